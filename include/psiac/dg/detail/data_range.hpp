// The caller's arrays: any contiguous range of real or complex values.
#pragma once

#include <algorithm>
#include <complex>
#include <concepts>
#include <functional>
#include <iterator>
#include <span>
#include <type_traits>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/numbers/detail/precision.hpp"

namespace psiac::detail {

template <class Range>
using pointee_t = std::remove_pointer_t<decltype(std::data(std::declval<Range&>()))>;

template <class Range>
using value_t = std::remove_const_t<pointee_t<Range>>;

template <class Value>
concept complex_value = std::same_as<Value, std::complex<typename Value::value_type>>;

template <class Value>
concept data_value = real_scalar<Value> || complex_value<Value>;

template <data_value Value>
struct real_part {
  using type = Value;
};

template <real_scalar Real>
struct real_part<std::complex<Real>> {
  using type = Real;
};

template <data_value Value>
using real_t = typename real_part<Value>::type;

/// The value whose real part, and then imaginary part if it has one, `part` gives.
template <data_value Value, std::invocable<index> Part>
Value from_parts(const Part& part) {
  if constexpr (complex_value<Value>) {
    return {part(0), part(1)};
  } else {
    return part(0);
  }
}

/// A complex array is filtered as two interleaved real ones.
template <data_value Value>
inline constexpr index parts = complex_value<Value> ? 2 : 1;

/// Eigen's vectors count too, though their iterators are not contiguous ones.
template <class Range, class Real>
concept input_of = std::same_as<real_t<value_t<Range>>, Real> && requires(Range& range) {
  std::size(range);
};

template <class Range, class Input>
concept input_like =
    std::same_as<value_t<Range>, value_t<Input>> && input_of<Range, real_t<value_t<Input>>>;

template <class Range, class Input>
concept output_for = input_like<Range, Input> && !std::is_const_v<pointee_t<Range>>;

/// False for an Eigen view with gaps, such as a row of a matrix.
template <class Range>
requires data_value<value_t<Range>>
constexpr bool is_contiguous(const Range& range) {
  if constexpr (requires { range.innerStride(); }) {
    return range.size() <= 1 ||
           (range.innerStride() == 1 &&
            (range.outerSize() == 1 || range.outerStride() == range.innerSize()));
  }
  return true;
}

/// The range's real numbers, if it holds `cells` × `per_cell` values without gaps.
template <class Range>
requires data_value<value_t<Range>>
auto checked_reals(const char* name, Range& range, index cells, index per_cell,
                   bool is_cell_after_cell = false) {
  using real = real_t<value_t<Range>>;
  using element = std::conditional_t<std::is_const_v<pointee_t<Range>>, const real, real>;
  const auto size = static_cast<index>(std::size(range));
  if (size != cells * per_cell) {
    fail(name, " has ", size, " values, but ", cells, " cells with ", per_cell, " each need ",
         cells * per_cell);
  }
  if (!is_contiguous(range)) fail(name, " is a view with gaps, but must be contiguous");
  if constexpr (requires { range.innerSize(); }) {
    if (is_cell_after_cell && cells != per_cell && (std::min)(cells, per_cell) > 1 &&
        range.innerSize() == cells) {
      fail(name, " is a ", range.rows(), " x ", range.cols(),
           " matrix stored value after value, but must be stored cell after cell: transpose it");
    }
  }
  return std::span(reinterpret_cast<element*>(std::data(range)),
                   static_cast<std::size_t>(size * parts<value_t<Range>>));
}

template <class Element>
requires data_value<Element>
bool overlaps(std::span<const Element> a, std::span<const Element> b) {
  const std::less<> before;
  return !a.empty() && !b.empty() && before(a.data(), b.data() + b.size()) &&
         before(b.data(), a.data() + a.size());
}

template <data_value Element>
void check_apart(std::span<const Element> input, std::span<const Element> output) {
  if (overlaps(input, output)) {
    fail("the output overlaps the input, but a filter cannot work in place");
  }
}

}  // namespace psiac::detail
