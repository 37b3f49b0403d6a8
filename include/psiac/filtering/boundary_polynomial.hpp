// The one polynomial that a boundary filter makes of the data near an end.
#pragma once

#include <utility>
#include <vector>

#include "psiac/dg/basis.hpp"
#include "psiac/dg/detail/data_range.hpp"
#include "psiac/numbers/detail/polynomial.hpp"

namespace psiac {

/// Handed out by `filtered_function`. It can be evaluated anywhere, and does so with twice the
/// scalar's digits, so it is more accurate than a sum over its rounded `coefficients()`.
template <detail::data_value Value>
class boundary_polynomial {
  using real = detail::real_t<Value>;
  using wide = detail::wide_t<real>;

 public:
  /// `parts` has a row for the real and any imaginary part, in powers of (x − center)·rate.
  boundary_polynomial(detail::table<wide> parts, wide center, wide rate)
      : parts_(std::move(parts)), center_(std::move(center)), rate_(std::move(rate)) {}

  [[nodiscard]] int degree() const { return static_cast<int>(parts_.columns) - 1; }

  /// λ, in the mesh's coordinates.
  [[nodiscard]] real center() const { return detail::convert<real>(center_); }

  /// In powers of x − center(), constant term first.
  [[nodiscard]] std::vector<Value> coefficients() const {
    std::vector<Value> taylor;
    for (int n = 0; n <= degree(); ++n) {
      taylor.push_back(scaled_derivative(center(), n, detail::falling_factorial<wide>(n, n)));
    }
    return taylor;
  }

  Value operator()(const real& x) const { return derivative(x, 0); }

  [[nodiscard]] Value derivative(const real& x, int order = 1) const {
    return scaled_derivative(detail::checked_point(x), detail::checked_order(order), wide(1));
  }

 private:
  [[nodiscard]] Value scaled_derivative(const real& x, int order, const wide& divisor) const {
    const wide t = (detail::convert<wide>(x) - center_) * rate_;
    const std::vector<wide> values =
        product(parts_, detail::monomials(parts_.columns, t, order, rate_));
    return detail::from_parts<Value>(
        [&](detail::index part) { return detail::convert<real>(wide(values[part] / divisor)); });
  }

  detail::table<wide> parts_;
  wide center_;
  wide rate_;
};

}  // namespace psiac
