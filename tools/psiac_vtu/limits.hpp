#pragma once

#include <cstdint>

namespace psiac_vtu {

// Of a file and all its pieces together.
inline constexpr std::int64_t max_gibibytes = 16;
inline constexpr std::int64_t max_cells = 20'000'000;
inline constexpr std::int64_t max_points = 200'000'000;

inline constexpr int max_cell_degree = 16;
inline constexpr int max_cell_points = 13 * 13 * 13;  ///< Their matrix is factorised whole.
inline constexpr int max_threads = 1024;

}  // namespace psiac_vtu
