#pragma once

#include <cstddef>
#include <optional>
#include <psiac/dg/basis.hpp>
#include <string>
#include <variant>
#include <vector>

#include "psiac_filter/reader/values.hpp"

namespace psiac_filter {

std::vector<std::string> basis_names();
psiac::basis named_basis(const std::string& name, int degree);

template <precision Real>
using any_basis = std::variant<psiac::basis, decltype(psiac::lagrange(std::vector<Real>{})),
                               decltype(psiac::polynomial_basis(std::vector<std::vector<Real>>{}))>;

/// A basis by name, for any degree, or the user's own nodes or polynomials.
struct basis_choice {
  std::string name;
  std::optional<table> own{};
  double left = 0;  ///< The ends of the cell on which `own` is given.
  double right = 1;

  [[nodiscard]] bool has_own_nodes() const { return own && own->holds == content::list; }

  /// The degree of the user's own basis. Throws if the file holds no basis.
  [[nodiscard]] std::size_t checked_degree() const;

  /// In [0, 1]. A modal basis has none, except that a constant is its value at the centre.
  template <precision Real>
  [[nodiscard]] std::vector<Real> nodes(int degree) const {
    std::vector<Real> places;
    if (has_own_nodes()) {
      for (const Real& node : values_of<Real>(*own))
        places.push_back((node - left) / (right - left));
    } else if (name == "gauss" || degree == 0) {
      places = psiac::gauss_nodes<Real>(degree + 1);
    } else if (name == "gauss-lobatto") {
      places = psiac::gauss_lobatto_nodes<Real>(degree + 1);
    } else if (name == "equispaced") {
      for (int i = 0; i <= degree; ++i) places.push_back(Real(i) / degree);
    }
    return places;
  }

  template <precision Real>
  [[nodiscard]] any_basis<Real> of_degree(int degree) const {
    if (!own) return named_basis(name, degree);
    if (has_own_nodes()) return psiac::lagrange(nodes<Real>(degree));
    const std::vector<Real>& values = values_of<Real>(*own);
    std::vector<std::vector<Real>> polynomials(own->rows());
    for (std::size_t i = 0; i < values.size(); ++i)
      polynomials[i / own->columns].push_back(values[i]);
    return psiac::polynomial_basis(polynomials, left, right);
  }

  /// The basis functions at ξ in [0, 1].
  [[nodiscard]] std::vector<double> values_at(int degree, double xi) const;
};

}  // namespace psiac_filter
