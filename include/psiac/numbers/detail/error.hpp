// Exceptions whose messages name the offending value.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <stdexcept>
#include <string>
#include <string_view>

#include "psiac/numbers/scalar.hpp"

namespace psiac::detail {

template <class Part>
concept message_part = std::convertible_to<Part, std::string_view> || number<Part>;

template <message_part Part>
void append(std::string& message, const Part& part) {
  if constexpr (std::convertible_to<Part, std::string_view>) {
    message += part;
  } else if constexpr (std::is_arithmetic_v<Part>) {
    std::array<char, 64> text{};
    message.append(text.data(), std::to_chars(text.data(), text.data() + text.size(), part).ptr);
  } else if constexpr (requires { part.str(); }) {
    message += part.str();
  } else {
    append(message, part.high);
  }
}

template <std::derived_from<std::exception> Error = std::invalid_argument, message_part... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts... parts) {
  std::string message = "psiac: ";
  (append(message, parts), ...);
  throw Error(message);
}

/// Returns `value` if it lies in [least, most].
constexpr int checked(const char* name, int value, int least, int most) {
  if (value < least || value > most) {
    fail(name, " is ", value, ", but must be between ", least, " and ", most);
  }
  return value;
}

}  // namespace psiac::detail
