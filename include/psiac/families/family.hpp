// A family chosen at run time, and its kernels at the two ends.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "psiac/dg/basis.hpp"
#include "psiac/dg/detail/breaks.hpp"
#include "psiac/families/family_rule.hpp"
#include "psiac/numbers/rational.hpp"
#include "psiac/symbolic/prototype.hpp"

namespace psiac {
namespace detail {

template <number T>
spline_set<rational> exact_splines(const spline_set<T>& splines) {
  return spline_set<rational>(splines);
}

}  // namespace detail

/// Holds `np0`, `rlkv`, .., any other `family_rule`, or one `spline_set` for every degree.
class family {
 public:
  template <family_rule Rule>
  requires(!std::same_as<Rule, family>) family(Rule rule);

  template <number T>
  family(const spline_set<T>& from_end) : family([from_end](int) { return from_end; }) {}

  /// For messages: the rule's member `name`, if it has one.
  [[nodiscard]] const std::string& name() const { return name_; }

  /// The B-splines for data of this degree, with knots counted in cells from the end.
  spline_set<rational> operator()(int degree) const {
    return splines_(detail::checked_degree(degree));
  }

 private:
  std::function<spline_set<rational>(int)> splines_;
  std::string name_ = "the user's family";
};

template <family_rule Rule>
requires(!std::same_as<Rule, family>) family::family(Rule rule)
    : splines_([rule](int degree) { return detail::exact_splines(rule(degree)); }) {
  if constexpr (requires { std::string(rule.name); }) name_ = rule.name;
}

namespace detail {

template <real_scalar T>
prototype<T> rounded(const prototype<rational>& exact) {
  return {spline_set<T>(exact.splines), round_to<T>(exact.lambda), convert_all<T>(exact.breaks)};
}

template <number_range Breaks>
std::vector<rational> exact_breaks(const Breaks& breaks) {
  check_breaks(convert_all<element_t<Breaks>>(breaks));
  return convert_all<rational>(breaks);
}

}  // namespace detail

/// The kernel at the left end, x = 0, of cells of width 1.
template <real_scalar T>
prototype<T> left_prototype(const family& splines, int degree) {
  return detail::rounded<T>(detail::place_on_unit_cells(splines(degree)));
}

/// The kernel at the right end, x = 0, of cells of width 1.
template <real_scalar T>
prototype<T> right_prototype(const family& splines, int degree) {
  return detail::mirrored(left_prototype<T>(splines, degree));
}

/// The kernel with its knots on the first of any increasing breaks.
template <real_scalar T, detail::number_range Breaks = std::vector<T>>
prototype<T> left_prototype(const family& splines, int degree, const Breaks& breaks) {
  return detail::rounded<T>(detail::place_on_breaks(splines(degree), detail::exact_breaks(breaks)));
}

/// The kernel with its knots on the last of any increasing breaks.
template <real_scalar T, detail::number_range Breaks = std::vector<T>>
prototype<T> right_prototype(const family& splines, int degree, const Breaks& breaks) {
  return detail::mirrored(
      left_prototype<T>(splines, degree, detail::mirrored(detail::exact_breaks(breaks))));
}

}  // namespace psiac
