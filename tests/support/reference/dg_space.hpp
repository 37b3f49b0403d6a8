// Piecewise polynomials on a mesh, from the textbook definitions of the bases.
#pragma once

#include <cstddef>
#include <vector>

#include "polynomial.hpp"

namespace reference {

using cell_basis = std::vector<polynomial>;  // on [0, 1]

cell_basis monomial(int degree);
cell_basis legendre(int degree);
cell_basis bernstein(int degree);
cell_basis lagrange(const rationals& nodes);

/// The breaks that cut [from, to] into equal cells.
rationals even_breaks(const rational& from, const rational& to, std::size_t cells);

struct dg_space {
  rationals breaks;
  cell_basis basis;
  bool periodic = false;

  [[nodiscard]] std::size_t cells() const { return breaks.size() - 1; }
  [[nodiscard]] std::size_t size() const { return cells() * basis.size(); }
  [[nodiscard]] rational position(std::size_t cell, const rational& xi) const;
  /// The function with coefficients u on one cell, as a polynomial in x.
  [[nodiscard]] polynomial piece(const rationals& u, std::size_t cell) const;
  /// The coefficients of the L2 projection of one polynomial in x per cell, or of one for all.
  [[nodiscard]] rationals project(const std::vector<polynomial>& pieces) const;
  [[nodiscard]] rationals project(const polynomial& p) const;
};

}  // namespace reference
