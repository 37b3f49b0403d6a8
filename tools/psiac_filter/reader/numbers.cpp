#include "numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "characters.hpp"
#include "input_error.hpp"
#include "limits.hpp"

namespace psiac_filter {
namespace {

// Each take_ function moves what it recognises from the front of `rest` to the end of `text`.

bool take_sign(std::string_view& rest, std::string& text) {
  constexpr std::string_view typographic_minus = "\xE2\x88\x92";
  const bool is_typographic = rest.starts_with(typographic_minus);
  if (!is_typographic && !rest.starts_with('-') && !rest.starts_with('+')) return false;
  if (rest.front() != '+') text += '-';
  rest.remove_prefix(is_typographic ? typographic_minus.size() : 1);
  return true;
}

std::size_t take_digits(std::string_view& rest, std::string& text) {
  const std::size_t count = leading_digits(rest);
  text += rest.substr(0, count);
  rest.remove_prefix(count);
  return count;
}

bool take_exponent(std::string_view& rest, std::string& text, bool after_decimal_mark) {
  text += 'e';
  if (is_one_of(to_lower(rest.front()), "edq")) {
    rest.remove_prefix(1);
    take_sign(rest, text);
    return take_digits(rest, text) > 0;
  }
  // Fortran drops the letter to make room for a third digit, and only then.
  return after_decimal_mark && take_sign(rest, text) && !rest.starts_with('0') &&
         take_digits(rest, text) == 3;
}

std::uint8_t significant_digits(std::string_view mantissa) {
  mantissa = without_leading(mantissa, "-0.");
  const std::size_t count = mantissa.size() - (is_one_of('.', mantissa) ? 1 : 0);
  return static_cast<std::uint8_t>(
      std::min<std::size_t>(count, std::numeric_limits<std::uint8_t>::max()));
}

// The value is infinite if the number is too large.
std::optional<number> scan_number(std::string_view rest) {
  if (rest.size() > max_number_length) return std::nullopt;
  number result;
  result.text.reserve(rest.size());
  take_sign(rest, result.text);
  const std::size_t whole = take_digits(rest, result.text);
  std::size_t fraction = 0;
  result.is_bare = rest.empty();
  if (rest.starts_with('.') || rest.starts_with(',')) {
    result.decimal_mark = rest.front();
    result.text += '.';
    rest.remove_prefix(1);
    fraction = take_digits(rest, result.text);
  }
  if (whole + fraction == 0) return std::nullopt;
  result.digits = significant_digits(result.text);
  // A comma without a digit on both sides is a separator.
  if (result.decimal_mark == ',' && (whole == 0 || fraction == 0)) return std::nullopt;
  if (!rest.empty() && !take_exponent(rest, result.text, result.decimal_mark != 0)) {
    return std::nullopt;
  }
  if (!rest.empty()) return std::nullopt;

  const char* first = result.text.c_str();
  if (std::from_chars(first, first + result.text.size(), result.value).ec != std::errc{}) {
    // from_chars does not tell underflow, which is only rounding, from overflow.
    result.value = std::strtod(first, nullptr);
  }
  return result;
}

}  // namespace

std::optional<number> parse_number(std::string_view field) {
  auto result = scan_number(field);
  if (result && !std::isfinite(result->value)) return std::nullopt;
  return result;
}

double last_place(double value, int digits) {
  return value == 0 ? 0 : std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - digits);
}

bool marks_missing_value(std::string_view field) {
  constexpr std::array<std::string_view, 12> words{"nan", "nanq", "snan", "inf",  "infinity", "na",
                                                   "n/a", "<na>", "null", "none", "missing",  "?"};
  if (field.empty()) return false;
  if (field.starts_with('#') || field.find_first_not_of('*') == std::string_view::npos) return true;
  std::string word(without_leading(field, "+-").substr(0, 16));
  std::ranges::transform(word, word.begin(), to_lower);
  return std::ranges::find(words, word) != words.end() || word.starts_with("nan(") ||
         word.starts_with("1.#") || word.starts_with("err:");
}

std::string why_not_a_number(std::string_view field) {
  if (field.empty()) return "the cell is empty; write 0 if that is meant";
  const std::string shown = excerpt(field);
  if (field.size() > max_number_length) {
    return shown + " is longer than the limit of " + counted(max_number_length, "character");
  }
  if (scan_number(field)) return shown + " is beyond the limit of 1.79e308; rescale the data";
  const bool runs_together = std::ranges::count(field, '.') > 1 && is_one_of('-', field.substr(1));
  if (field.starts_with("**") || runs_together)
    return shown + " is not one number; widen the Fortran format";
  if (marks_missing_value(field)) {
    return shown + " is not a finite number; the filter needs every value";
  }
  if (field.starts_with('(') ||
      (is_one_of(field.back(), "ij") && field.size() > 1 && is_digit(field[field.size() - 2]))) {
    return shown + " is not a plain real number; write negatives as -1.5, and save real and " +
           "imaginary parts apart";
  }
  return shown + " is not a number; write it like -1234.5 or 1.2e-3";
}

}  // namespace psiac_filter
