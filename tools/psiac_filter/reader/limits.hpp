#pragma once

#include <cstddef>
#include <cstdint>

namespace psiac_filter {

inline constexpr std::uintmax_t max_file_bytes = std::uintmax_t{4} << 30U;
inline constexpr std::size_t max_line_bytes = std::size_t{1} << 30U;
inline constexpr std::size_t max_numbers = 100'000'000;
inline constexpr std::size_t max_number_length = 1000;
inline constexpr std::size_t max_heading_lines = 1000;
inline constexpr std::size_t max_coefficients = 17;

inline constexpr int max_points = 1000;
inline constexpr int max_derivative = 64;
inline constexpr std::size_t max_results = 500'000'000;

}  // namespace psiac_filter
