#pragma once

#include <concepts>
#include <map>
#include <string>
#include <vector>

namespace psiac_command_line {

template <std::copyable Value>
std::vector<std::string> names_in(const std::map<std::string, Value>& choices) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& choice : choices) names.push_back(choice.first);
  return names;
}

}  // namespace psiac_command_line
