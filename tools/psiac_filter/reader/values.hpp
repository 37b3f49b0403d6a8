#pragma once

// Between text and a precision, without losing a digit.

#include <array>
#include <charconv>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <limits>
#include <string>
#include <vector>

#include "numbers.hpp"
#include "table.hpp"

namespace psiac_filter {

/// double, or a wider type that reads and writes its own digits.
template <class Real>
concept precision = std::same_as<Real, double> || requires(const char* text) {
  Real(text).str();
};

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
template <precision Real>
std::string to_text(const Real& value) {
  if constexpr (std::same_as<Real, double>) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
  } else {
    return value.str(std::numeric_limits<Real>::max_digits10);
  }
}

/// For messages.
inline std::string rounded_text(double value, int digits = 9) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value,
                                     std::chars_format::general, digits)
                           .ptr};
}

/// The table's numbers in the file's order. In double they are the table's own, and not a copy.
template <precision Real>
decltype(auto) values_of(const table& data) {
  if constexpr (std::same_as<Real, double>) {
    return (data.values);
  } else {
    std::vector<Real> values;
    values.reserve(data.values.size());
    for (const char* text = data.text.c_str(); *text != '\0'; text += std::strlen(text) + 1) {
      values.push_back(from_text<Real>(text));
    }
    return values;
  }
}

/// Those that the layout names, cell after cell.
template <precision Real>
std::vector<Real> values_of(const table& data, const cell_layout& at) {
  const std::vector<Real>& all = values_of<Real>(data);
  std::vector<Real> values;
  values.reserve(at.size());
  for (std::size_t cell = 0; cell < at.cells; ++cell) {
    for (std::size_t i = 0; i < at.per_cell; ++i) values.push_back(all[at(cell, i)]);
  }
  return values;
}

}  // namespace psiac_filter
