#pragma once

#include <cstddef>
#include <functional>

/// The bytes that the action asks of operator new, freed since or not.
std::size_t bytes_allocated_by(const std::function<void()>& action);

/// While it lives, the request to operator new after so many granted ones fails.
struct scarce_memory {
  static constexpr std::size_t plenty = -1;

  explicit scarce_memory(std::size_t granted);
  scarce_memory(const scarce_memory&) = delete;
  scarce_memory& operator=(const scarce_memory&) = delete;
  ~scarce_memory();
};
