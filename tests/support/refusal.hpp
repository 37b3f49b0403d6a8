#pragma once

#include <functional>
#include <initializer_list>
#include <stdexcept>
#include <string>

#include "catch.hpp"

/// Checks that the action throws an Error whose message has all these words.
template <class Error = std::invalid_argument>
void check_refusal(const std::function<void()>& action, std::initializer_list<std::string> words) {
  std::string message = "(nothing was thrown)";
  try {
    action();
  } catch (const Error& error) {
    message = error.what();
  } catch (const std::exception& error) {
    FAIL_CHECK("another type of exception: " << error.what());
    return;
  }
  for (const std::string& word : words) CHECK_THAT(message, ContainsSubstring(word));
}
