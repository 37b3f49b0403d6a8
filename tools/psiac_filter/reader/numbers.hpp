#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace psiac_filter {

struct number {
  std::string text;         ///< As C writes it, with every digit kept.
  double value = 0;         ///< Correctly rounded, and finite.
  char decimal_mark = 0;    ///< '.', ',' or none.
  bool is_bare = true;      ///< Written with neither decimal mark nor exponent.
  std::uint8_t digits = 0;  ///< The significant ones, with trailing zeros; at most 255.
};

/// Reads the whole field as one decimal number, whatever the locale: with a point or a comma, and
/// with Fortran's exponents 1.0D-03, 1.0Q-03 and 1.0-100.
std::optional<number> parse_number(std::string_view field);

/// What 1 in the last of so many significant digits of `value` is worth; 0 for the value 0.
double last_place(double value, int digits);

/// NaN, infinity, or what a program writes in place of a value: NA, #DIV/0!, Fortran's ****.
bool marks_missing_value(std::string_view field);

/// Why parse_number refuses the field.
std::string why_not_a_number(std::string_view field);

}  // namespace psiac_filter
