#pragma once

#include <map>
#include <numeric>
#include <vector>

#include "support/samples.hpp"

/// Up to 13 points in no order, or in pairs xi and 1 - xi, for which plans have a loop of their
/// own.
inline std::vector<double> test_points(std::size_t count, bool mirrored) {
  const std::vector<double> sixteenths{2, 6, 16, 4, 1, 9, 8, 15, 10, 0, 12, 14, 7};
  std::vector<double> points(count, 0.5);
  for (std::size_t i = 0; i < (mirrored ? count / 2 : count); ++i) {
    points[i] = sixteenths[i] / 16;
    if (mirrored) points[count - 1 - i] = 1 - points[i];
  }
  return points;
}

/// The reference's weights for those points on a short mesh. A longer mesh repeats its middle cell.
class exact_weights {
 public:
  exact_weights(const reference::cell_basis& basis, bool periodic)
      : modes_(basis.size()),
        middle_(3 * (modes_ - 1) / 2 + (periodic ? 1 : 3)),
        periodic_(periodic) {
    const reference::whole_filter direct(
        {reference::even_breaks(0, cells(), cells()), basis, periodic});
    const auto centred = reference::moved(direct.symmetric, -direct.symmetric.back().back() / 2, 1);
    symmetric_sum_ = static_cast<double>(absolute_sum(reference::kernel_coefficients(centred)));
    for (std::size_t cell = 0; cell < cells(); ++cell) {
      auto& rows = weights_.emplace_back();
      if (periodic && cell != middle_) continue;
      for (const double xi : test_points(13, false)) {
        rows[xi] = converted<long double>(direct.weights(cell + rational(xi)));
      }
    }
  }

  [[nodiscard]] std::size_t cells() const { return 2 * middle_ + 1; }
  [[nodiscard]] bool is_periodic() const { return periodic_; }
  /// Of the symmetric kernel's coefficients, without their signs.
  [[nodiscard]] double symmetric_sum() const { return symmetric_sum_; }

  template <class Real>
  [[nodiscard]] std::vector<long double> filtered(const std::vector<Real>& u,
                                                  const std::vector<double>& points) const {
    const std::size_t length = u.size() / modes_;
    // A window wraps round a periodic mesh as often as it needs.
    std::vector<long double> repeated, out;
    while (repeated.size() < u.size() + cells() * modes_) {
      repeated.insert(repeated.end(), u.begin(), u.end());
    }
    for (std::size_t cell = 0; cell < length; ++cell) {
      std::size_t twin = middle_;
      if (!periodic_ && cell < middle_) twin = cell;
      if (!periodic_ && length - cell <= middle_) twin = cells() - (length - cell);
      const long double* const window =
          &repeated[(cell + length * cells() - twin) % length * modes_];
      for (const double xi : points) {
        const std::vector<long double>& row = weights_[twin].at(xi);
        out.push_back(std::inner_product(row.data(), row.data() + row.size(), window, 0.0L));
      }
    }
    return out;
  }

 private:
  std::size_t modes_;
  std::size_t middle_;
  bool periodic_;
  double symmetric_sum_;
  std::vector<std::map<double, std::vector<long double>>> weights_;  // by cell and point
};
