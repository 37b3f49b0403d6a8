#include "octave.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <utility>

#include "characters.hpp"

namespace psiac_filter {
namespace {

std::optional<std::string_view> comment_value(std::string_view line, std::string_view key) {
  if (!line.starts_with(key)) return std::nullopt;
  return trimmed(line.substr(key.size()));
}

std::optional<std::size_t> parse_count(std::string_view text) {
  std::size_t count = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), count).ec != std::errc{}) {
    return std::nullopt;
  }
  return count;
}

// Lists what to refuse, since "# type:" can also start a comment of the user's own.
bool is_other_octave_type(std::string_view type) {
  constexpr std::array<std::string_view, 11> endings{"range",
                                                     "complex matrix",
                                                     "complex scalar",
                                                     "sparse matrix",
                                                     "sparse bool matrix",
                                                     "diagonal matrix",
                                                     "permutation matrix",
                                                     "struct",
                                                     "cell",
                                                     "string",
                                                     "function handle"};
  return std::ranges::any_of(endings, [&](auto ending) { return type.ends_with(ending); });
}

}  // namespace

void octave_header::read(std::string_view line, const place& where) {
  const bool after_name = std::exchange(after_name_, line.starts_with("# name:"));
  if (const auto type = comment_value(line, "# type:"); type && after_name) {
    if (std::exchange(in_variable_, true)) {
      throw input_error(where, "a second Octave variable starts; save one variable per file");
    }
    if (is_other_octave_type(*type)) {
      throw input_error(where, "Octave's type " + excerpt(*type) +
                                   " is not a plain table; write a full real matrix with "
                                   "save -ascii -double");
    }
  }
  if (!in_variable_) return;
  if (const auto rows = comment_value(line, "# rows:")) rows_ = parse_count(*rows);
  if (const auto columns = comment_value(line, "# columns:")) columns_ = parse_count(*columns);
  if (line.starts_with("# ndims:")) {
    throw input_error(where,
                      "Octave saved this array as a flat list; write a two-dimensional matrix of "
                      "doubles with save -ascii -double");
  }
}

void octave_header::check_size(std::size_t rows, std::size_t columns, std::string_view file) const {
  if (rows_ && columns_ && (rows != *rows_ || columns != *columns_)) {
    throw input_error({file}, "Octave's header announces " + counted(*rows_, "row") + " of " +
                                  counted(*columns_, "number") + ", but there are " +
                                  std::to_string(rows) + " of " + std::to_string(columns) +
                                  "; the file was cut short or edited, so save it again");
  }
}

}  // namespace psiac_filter
