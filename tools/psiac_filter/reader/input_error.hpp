#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace psiac_filter {

/// Lines and columns count from 1; 0 leaves them out. A column is a field, not a character.
struct place {
  std::string_view file;
  std::size_t line = 0;
  std::size_t column = 0;
};

inline std::string located(const place& where, const std::string& text) {
  std::string result(where.file);
  if (where.line > 0) result += ", line " + std::to_string(where.line);
  if (where.column > 0) result += ", column " + std::to_string(where.column);
  return result + ": " + text;
}

class input_error : public std::runtime_error {
 public:
  input_error(const place& where, const std::string& cause)
      : std::runtime_error(located(where, cause)) {}
};

/// Text from a file, fit for a terminal: short, and with all but printable ASCII spelled out, which
/// also shows up look-alikes such as a no-break space.
inline std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 48;
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string result = "\"";
  for (const char c : text.substr(0, longest)) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= ' ' && byte <= '~') {
      result += c;
    } else {
      result += {'\\', 'x', hex[byte / 16U], hex[byte % 16U]};
    }
  }
  return result + (text.size() > longest ? "...\"" : "\"");
}

inline std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace psiac_filter
