#pragma once

#include <concepts>
#include <cstddef>
#include <optional>

namespace psiac_filter {

/// The length of the blocks, if rows start one at equal distances. The last may be cut short.
template <std::predicate<std::size_t> Starts>
std::optional<std::size_t> block_length(std::size_t rows, Starts starts_block) {
  std::size_t length = 1;
  while (length < rows && !starts_block(length)) ++length;
  if (length == 1 || length >= rows) return std::nullopt;
  for (std::size_t row = length; row < rows; ++row) {
    if (starts_block(row) != (row % length == 0)) return std::nullopt;
  }
  return length;
}

}  // namespace psiac_filter
