#pragma once

// Between text and the two precisions, without losing a digit.

#include <array>
#include <charconv>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <limits>
#include <psiac/psiac.hpp>
#include <string>
#include <vector>

#include "reader/numbers.hpp"
#include "reader/table.hpp"

namespace psiac_filter {

template <class Real>
concept precision = std::same_as<Real, double> || std::same_as<Real, psiac::quad>;

/// `text` is a number's text, as parse_number gives it.
template <precision Real>
Real from_text(const char* text) {
  if constexpr (std::same_as<Real, double>) {
    return parse_number(text).value().value;
  } else {
    return Real(text);
  }
}

/// Enough digits to read the same value back.
inline std::string to_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

inline std::string to_text(const psiac::quad& value) {
  return value.str(std::numeric_limits<psiac::quad>::max_digits10);
}

/// The table's numbers cell after cell; those of a list in their order.
template <precision Real>
std::vector<Real> values_of(const table& data) {
  std::vector<Real> values(data.values.size());
  const char* text = data.text.c_str();
  for (std::size_t i = 0; i < values.size(); ++i) {
    Real& value =
        values[data.is_by_column() ? i % data.columns * data.rows() + i / data.columns : i];
    if constexpr (std::same_as<Real, double>) {
      value = data.values[i];
    } else {
      value = from_text<Real>(text);
      text += std::strlen(text) + 1;
    }
  }
  return values;
}

}  // namespace psiac_filter
