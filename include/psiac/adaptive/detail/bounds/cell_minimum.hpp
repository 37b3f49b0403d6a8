// The least value of a polynomial in its cell.
//
// A lattice finds the hollows, and a descent along one axis after another finds their bottoms. A
// sure bound from Bernstein's coefficients would need thousands of subdivisions where smooth data
// touch a bound along a slanted line.
#pragma once

#include <algorithm>
#include <array>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

#include "psiac/dg/nodes.hpp"
#include "psiac/filtering/detail/changes.hpp"

namespace psiac::detail {

template <floating_scalar Real>
class cell_minimum {
  using point = std::array<Real, 3>;  ///< in [−1, 1] along each axis

  /// Lattice points along a level line are all hollows, and only the deepest are followed.
  static constexpr index most_hollows = 8;
  static constexpr int most_sweeps = 16;

 public:
  /// For `terms` Legendre coefficients along each axis.
  cell_minimum(index terms, std::size_t axes)
      : terms_(terms), nodes_(2 * terms), axes_(axes), on_lattice_(lattice_table(), axes) {}

  Real operator()(const std::vector<Real>& modes) {
    const std::vector<Real>& values = on_lattice_(modes.data());
    std::vector<std::pair<Real, index>> hollows;
    for (index i = 0; i < std::ssize(values); ++i) {
      if (is_hollow(values, i)) hollows.emplace_back(values[i], i);
    }
    std::sort(hollows.begin(), hollows.end());
    Real least = hollows[0].first;
    for (index n = 0; n < (std::min)(most_hollows, std::ssize(hollows)); ++n) {
      least = (std::min)(least, descend(modes, hollows[n].second, hollows[n].first));
    }
    return least;
  }

 private:
  [[nodiscard]] double spacing() const {
    return std::numbers::pi / static_cast<double>(nodes_ - 1);
  }

  /// Chebyshev's, ends included.
  [[nodiscard]] Real node(index i) const {
    return Real(std::cos(spacing() * static_cast<double>(i)));
  }

  [[nodiscard]] table<Real> lattice_table() const {
    auto rows = zero_table<Real>(nodes_, terms_);
    for (index i = 0; i < nodes_; ++i) legendre_values(node(i), terms_, rows[i]);
    return rows;
  }

  [[nodiscard]] bool is_hollow(const std::vector<Real>& values, index i) const {
    for (std::size_t a = 0; a < axes_; ++a) {
      const index step = tensor_size(nodes_, a), place = i / step % nodes_;
      if (place > 0 && values[i - step] < values[i]) return false;
      if (place + 1 < nodes_ && values[i + step] < values[i]) return false;
    }
    return true;
  }

  /// From the lattice point `start`, where the value is `least`.
  [[nodiscard]] Real descend(const std::vector<Real>& modes, index start, Real least) const {
    point x{};
    for (std::size_t a = 0; a < axes_; ++a) x[a] = node(start / tensor_size(nodes_, a) % nodes_);
    const Real reach(spacing());
    std::vector<Real> basis = zeros<Real>(terms_);
    for (int sweep = 0; sweep < most_sweeps; ++sweep) {
      const Real before = least;
      for (std::size_t a = 0; a < axes_; ++a) {
        const std::vector<Real> line = along(modes, x, a);
        const auto value = [&](const Real& t) {
          legendre_values(t, terms_, basis.data());
          return std::inner_product(line.begin(), line.end(), basis.begin(), Real(0));
        };
        const Real left = (std::max)(Real(-1), Real(x[a] - reach)),
                   right = (std::min)(Real(1), Real(x[a] + reach));
        const Real inner = boost::math::tools::brent_find_minima(value, left, right,
                                                                 std::numeric_limits<Real>::digits)
                               .first;
        for (const Real& t : {inner, left, right}) {
          if (const Real found = value(t); found < least) least = found, x[a] = t;
        }
      }
      if (before - least <= rounding_slack(magnitude(least))) break;
    }
    return least;
  }

  /// The Legendre coefficients on the line through x along an axis.
  [[nodiscard]] std::vector<Real> along(const std::vector<Real>& modes, const point& x,
                                        std::size_t axis) const {
    std::vector<Real> rest = modes, basis = zeros<Real>(terms_);
    for (std::size_t a = axes_; a-- > 0;) {
      if (a == axis) continue;
      legendre_values(x[a], terms_, basis.data());
      const index step = tensor_size(terms_, a), slabs = std::ssize(rest) / (step * terms_);
      std::vector<Real> summed = zeros<Real>(slabs * step);
      for (index row = 0; row < slabs * terms_; ++row) {
        add_multiple(&summed[row / terms_ * step], basis[row % terms_], &rest[row * step], step);
      }
      rest = std::move(summed);
    }
    return rest;
  }

  index terms_;
  index nodes_;  ///< of the lattice, along each axis
  std::size_t axes_;
  tensor_map<Real> on_lattice_;
};

}  // namespace psiac::detail
