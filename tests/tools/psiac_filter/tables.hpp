#pragma once

#include <bit>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "psiac_filter/layout/layout.hpp"
#include "psiac_filter/reader/read_table.hpp"

inline psiac_filter::table read_text(const std::string& text,
                                     const psiac_filter::table_format& format = {}) {
  std::istringstream input(text);
  return psiac_filter::read_table(input, "u.txt", format);
}

struct cells_read {
  psiac_filter::table data;
  psiac_filter::arrangement found;

  [[nodiscard]] std::vector<double> values() const {
    return psiac_filter::values_of<double>(data, found.values);
  }
};

inline cells_read read_cells(const std::string& text, const psiac_filter::expectation& expected) {
  psiac_filter::table data = read_text(text, expected.format);
  const psiac_filter::arrangement found = arrange(data, expected);
  return {std::move(data), found};
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto i = text.find(from); i != std::string::npos; i = text.find(from, i + to.size())) {
    text.replace(i, from.size(), to);
  }
  return text;
}

inline std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

/// With a byte-order mark, from Latin-1.
inline std::string as_utf16(std::string_view text, std::endian order) {
  const bool is_big = order == std::endian::big;
  std::string result = is_big ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : text) result += is_big ? std::string{'\0', c} : std::string{c, '\0'};
  return result;
}
