#include "option_values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "messages.hpp"

namespace psiac_vtu {
namespace {

template <class Number>
requires std::is_arithmetic_v<Number> std::optional<Number> number_in(std::string_view letters) {
  Number value{};
  const char* const last = letters.data() + letters.size();
  const auto [end, error] = std::from_chars(letters.data(), last, value);
  if (error != std::errc{} || end != last || std::isnan(value)) return std::nullopt;
  return value;
}

bool names_axes(const std::string& value) {
  return value.find_first_not_of("xyz,") == value.npos && value.find_first_of("xyz") != value.npos;
}

std::optional<std::array<double, 3>> translation_in(std::string_view value) {
  std::array<double, 3> translation{};
  for (double& coordinate : translation) {
    const std::size_t comma = value.find(',');
    const auto number = number_in<double>(value.substr(0, comma));
    if (!number) break;
    coordinate = *number;
    if (comma == value.npos) return translation;
    value.remove_prefix(comma + 1);
  }
  return std::nullopt;
}

}  // namespace

bool is_period(const std::string& value) {
  return value == "all" || names_axes(value) || translation_in(value);
}

void add_period(const std::string& value, periodicity& periods) {
  if (value == "all") {
    periods.along_all = true;
  } else if (names_axes(value)) {
    for (int axis = 0; axis < 3; ++axis)
      periods.along[axis] |= value.find("xyz"[axis]) != value.npos;
  } else {
    const std::array<double, 3> step = translation_in(value).value_or(std::array<double, 3>{});
    if (!std::isnormal(std::hypot(step[0], step[1], step[2]))) {
      throw std::invalid_argument(
          text(std::quoted(value), " is neither axes, such as xy, nor a translation, such as 2,0"));
    }
    periods.translations.push_back(step);
  }
}

stated_bounds bounds_in(const std::string& value) {
  stated_bounds bounds;
  const std::size_t equals = value.rfind('=');
  if (equals != value.npos) bounds.field = value.substr(0, equals);
  if (const std::size_t open = bounds.field.rfind('[');
      bounds.field.ends_with(']') && open != value.npos) {
    bounds.component = number_in<int>(std::string_view(value).substr(open + 1, equals - open - 2));
    if (bounds.component < 0) bounds.component.reset();
    if (bounds.component) bounds.field.resize(open);
  }

  const std::string_view range =
      std::string_view(value).substr(equals == value.npos ? 0 : equals + 1);
  const std::size_t colon = range.find(':');
  const auto bound = [&](std::string_view letters, double otherwise) {
    const auto number = letters.empty() ? otherwise : number_in<double>(letters);
    if (number && colon != range.npos) return *number;
    throw std::invalid_argument(
        text(std::quoted(value), " is not of the form NAME=LOW:HIGH, such as rho=1e-6: or c=0:1"));
  };
  bounds.range = {bound(range.substr(0, colon), bounds.range.lower),
                  bound(range.substr(colon + 1), bounds.range.upper)};
  if (bounds.range.lower > bounds.range.upper)
    throw std::invalid_argument(
        text("the lower bound in ", std::quoted(value), " exceeds the upper"));
  return bounds;
}

}  // namespace psiac_vtu
