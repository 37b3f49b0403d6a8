// Exceptions whose messages name the offending value.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <concepts>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>

#include "psiac/numbers/detail/precision.hpp"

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

// The two kinds of `fail` have different symbols, so that one program can hold both.
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
template <std::derived_from<std::exception> Error = std::invalid_argument, message_part... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts... parts) {
  std::string message = "psiac: ";
  (append(message, parts), ...);
  throw Error(message);
}
#else
inline namespace without_exceptions {
template <std::derived_from<std::exception> Error = std::invalid_argument, message_part... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts... parts) {
  std::string message;
  (append(message, parts), ...);
  std::fprintf(stderr, "psiac: %s\n", message.c_str());
  std::abort();
}
}  // namespace without_exceptions
#endif

template <number T>
constexpr const T& checked_point(const T& x) {
  if (!is_finite(x)) fail<std::domain_error>("the point is ", x, ", but must be finite");
  return x;
}

/// A point of the reference cell. One a rounding error outside counts as the end.
template <real_scalar T>
constexpr T checked_place(const T& xi) {
  const T slack = rounding_slack(T(1));
  if (!(xi >= -slack && xi <= T(1) + slack)) {
    fail<std::domain_error>("the point ", xi, " lies outside the reference cell [0, 1]");
  }
  return std::clamp(xi, T(0), T(1));
}

/// Returns `value` if it lies in [least, most].
constexpr int checked(const char* name, int value, int least, int most) {
  if (value < least || value > most) {
    fail(name, " is ", value, ", but must be between ", least, " and ", most);
  }
  return value;
}

/// a·b, if that many values can be addressed.
constexpr index checked_product(index a, index b) {
  if (b != 0 && a > (std::numeric_limits<index>::max)() / 64 / b) {
    fail<std::length_error>("the size ", a, " x ", b, " overflows what can be addressed");
  }
  return a * b;
}

constexpr int checked_threads(int threads) {
  return checked("the number of threads", threads, 1, 4096);
}

}  // namespace psiac::detail
