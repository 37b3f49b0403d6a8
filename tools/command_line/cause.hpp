#pragma once

#include <exception>
#include <string>
#include <string_view>

namespace psiac_command_line {

/// The message without the library's prefix, in whose place a program puts its own name.
inline std::string cause_of(const std::exception& error) {
  constexpr std::string_view prefix = "psiac: ";
  const std::string_view message = error.what();
  return std::string(message.substr(message.starts_with(prefix) ? prefix.size() : 0));
}

}  // namespace psiac_command_line
