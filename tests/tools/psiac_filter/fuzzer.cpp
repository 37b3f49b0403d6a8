// A libFuzzer target. Any bytes give either an input_error or a sound table, and the table is the
// same when the text is saved another way. Its cells lie within it. The first three bytes choose
// the options.

#include <algorithm>
#include <cassert>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <string>

#include "psiac_filter/reader/characters.hpp"
#include "psiac_filter/reader/limits.hpp"
#include "tables.hpp"

namespace {

using namespace psiac_filter;

table_format format_from(unsigned layout, unsigned start, unsigned cells) {
  constexpr separator separators[]{separator::comma, separator::semicolon, separator::tab,
                                   separator::space};
  table_format format{.holds = static_cast<content>(layout % 4), .keep_text = true};
  if (!format.holds_cells()) return format;
  if (layout / 4 % 8 >= 4) format.between = separators[layout / 4 % 4];
  if (start % 8 >= 5) format.first_line = start % 8 - 4;
  if (start / 8 % 8 >= 5) format.first_column = start / 8 % 8 - 4;
  if (cells % 8 >= 3) format.degree = cells % 8 - 3;
  if (cells / 8 % 4 > 0 && format.holds == content::cells_in_rows) format.column = cells / 8 % 4;
  return format;
}

template <std::invocable Step>
std::optional<std::invoke_result_t<Step>> attempt(Step step) {
  try {
    return step();
  } catch (const input_error& error) {
    const std::string_view message = error.what();
    assert(message.size() < 500);
    assert(std::ranges::all_of(message, [](char c) { return c >= ' ' && c <= '~'; }));
    return std::nullopt;
  }
}

void check_soundness(const table& data) {
  assert(!data.values.empty() && data.values.size() == data.rows() * data.columns);
  assert(data.digits.size() == data.values.size());
  const char* text = data.text.c_str();
  for (const double value : data.values) {
    assert(std::isfinite(value) && value == std::strtod(text, nullptr));
    text += std::strlen(text) + 1;
  }
  assert(text == data.text.c_str() + data.text.size());
}

void check_cells(table data, const table_format& format, unsigned choice) {
  constexpr const char* bases[]{"gauss-lobatto", "gauss", "equispaced", "legendre"};
  expectation expected{format, {bases[choice % 4]}};
  if (choice / 4 % 2 == 1 || !format.column)
    expected.mesh.emplace(*parse_number("0"), *parse_number("1"));
  const auto found = attempt([&] { return arrange(data, expected); });
  if (!found) return;
  const cell_layout& at = found->values;
  assert(at.per_cell <= max_coefficients &&
         at.per_cell == format.degree.value_or(at.per_cell - 1) + 1);
  assert(at.size() == (format.column ? data.rows() : data.values.size()));
  assert(at(at.cells - 1, at.per_cell - 1) < data.values.size());
  assert(expected.mesh || found->positions);
}

// No line of numbers is lost in silence.
void check_nothing_is_dropped(const std::string& text, const table& data) {
  std::istringstream input(text);
  std::size_t number = 1;
  for (std::string line; std::getline(input, line); ++number) {
    const bool is_numeric = line.find_first_not_of("0123456789+-.,; \t") == std::string::npos;
    const bool has_decimal = std::ranges::any_of(split(line, separator::space), [](auto field) {
      return std::ranges::count(field, '.') == 1 && leading_digits(field) > 0 &&
             is_digit(field.back()) && field.find_first_of("+-") == std::string_view::npos;
    });
    if (is_numeric && has_decimal) assert(std::ranges::count(data.lines, number) == 1);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  if (size < 3) return 0;
  const table_format format = format_from(bytes[0], bytes[1], bytes[2]);
  const std::string text(bytes + 3, bytes + size);
  const auto data = attempt([&] { return read_text(text, format); });
  if (!data) return 0;
  check_soundness(*data);
  if (format.holds_cells()) check_cells(*data, format, bytes[2] / 32U);

  const auto is_plain = [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'; };
  if (!std::ranges::all_of(text, is_plain)) return 0;
  if (!format.first_line && !format.first_column) check_nothing_is_dropped(text, *data);
  for (const std::string& other :
       {replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"), "\xEF\xBB\xBF" + text,
        as_utf16(text, std::endian::big), text + "\n\n# end\n"}) {
    const auto again = attempt([&] { return read_text(other, format); });
    assert(again && again->values == data->values && again->lines == data->lines);
  }
  return 0;
}
