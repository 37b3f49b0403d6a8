#include "splitting.hpp"

#include <algorithm>

#include "characters.hpp"
#include "limits.hpp"
#include "numbers.hpp"

namespace psiac_filter {
namespace {

std::string_view unquoted(std::string_view field) {
  field = trimmed(field);
  if (field.size() >= 2 && is_one_of(field.front(), "\"'") && field.back() == field.front()) {
    return trimmed(field.substr(1, field.size() - 2));
  }
  return field;
}

// Calls take(field) for each field, still in its quotes, while that returns true.
template <class Take>
void for_each_field(std::string_view line, separator between, Take take) {
  const bool at_blanks = between == separator::space;
  std::size_t start = 0;
  bool in_quotes = false;
  for (std::size_t i = 0; i <= line.size(); ++i) {
    if (i < line.size()) {
      if (line[i] == '"') in_quotes = !in_quotes;
      const bool separates = at_blanks ? is_blank(line[i]) : line[i] == static_cast<char>(between);
      if (in_quotes || !separates) continue;
    }
    if ((i > start || !at_blanks) && !take(line.substr(start, i - start))) return;
    start = i + 1;
  }
}

// Like "12 345,6", which must not fall apart into two numbers.
bool has_spaced_thousands(std::string_view field) {
  field = without_leading(field, "+-");
  const std::size_t digits = leading_digits(field);
  return digits >= 1 && digits <= 3 && field.substr(digits).starts_with(' ') &&
         leading_digits(field.substr(digits + 1)) == 3;
}

std::size_t count_numbers(const field_list& fields, std::size_t skipped) {
  std::size_t count = 0;
  for (std::size_t i = skipped; i < fields.size(); ++i) count += parse_number(fields[i]) ? 1U : 0U;
  return count;
}

}  // namespace

field_list split(std::string_view line, separator between) {
  field_list fields;
  for_each_field(line, between, [&](std::string_view field) {
    fields.push_back(unquoted(field));
    return fields.size() <= max_numbers;
  });
  return fields;
}

field_list split_row(std::string_view line, separator between) {
  if (between != separator::tab) return split(line, between);
  field_list fields;
  const auto add = [&](std::string_view field) {
    fields.push_back(unquoted(field));
    return fields.size() <= max_numbers;
  };
  for_each_field(line, between, [&](std::string_view field) {
    field = trimmed(field);
    if (field.empty() || has_spaced_thousands(field)) return add(field);
    for_each_field(field, separator::space, add);
    return fields.size() <= max_numbers;
  });
  return fields;
}

separator find_separator(std::string_view line, std::size_t skipped) {
  separator best = separator::space;
  std::size_t most = 0;
  const bool has_tabs = is_one_of('\t', trimmed(line));
  for (const separator candidate :
       {separator::semicolon, separator::tab, separator::comma, separator::space}) {
    const bool occurs = candidate == separator::space
                            ? !has_tabs
                            : is_one_of(static_cast<char>(candidate), trimmed(line));
    if (!occurs) continue;
    const field_list fields = split_row(line, candidate);
    if (fields.size() < 2 && candidate != separator::space) continue;  // It stood in quotes.
    if (holds_only_numbers(fields, skipped)) return candidate;
    // Next to semicolons or tabs, the commas of a damaged row are decimal commas.
    if (candidate == separator::comma && most > 0) continue;
    if (const std::size_t count = count_numbers(fields, skipped); count > most) {
      most = count;
      best = candidate;
    }
  }
  return best;
}

std::size_t filled_width(const field_list& fields) {
  std::size_t width = fields.size();
  while (width > 0 && fields[width - 1].empty()) --width;
  return width;
}

bool holds_only_numbers(const field_list& fields, std::size_t skipped) {
  for (std::size_t i = skipped; i < fields.size(); ++i) {
    if (!fields[i].empty() && !parse_number(fields[i])) return false;
  }
  return filled_width(fields) > skipped;
}

bool pairs_up(std::string_view line) {
  line = trimmed(line);
  while (!line.empty()) {
    const std::size_t mark = line.find(',');
    if (mark == std::string_view::npos) return false;
    const std::size_t end = std::min(line.find(',', mark + 1), line.size());
    if (!parse_number(trimmed(line.substr(0, end)))) return false;
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  return true;
}

}  // namespace psiac_filter
