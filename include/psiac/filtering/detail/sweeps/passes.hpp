// The pass for each number of axes, and its sharing among threads.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <type_traits>

#include "psiac/filtering/detail/sweeps/line_pass.hpp"
#include "psiac/filtering/detail/sweeps/plane_pass.hpp"
#include "psiac/filtering/detail/sweeps/volume_pass.hpp"
#include "psiac/simd/detail/threads.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

template <real_scalar Real, std::size_t D>
using pass_t = std::conditional_t<D == 1, line_pass<Real>,
                                  std::conditional_t<D == 2, plane_pass<Real>, volume_pass<Real>>>;

/// Calls work(part) for `threads` parts of the box, cut along its longest axis.
template <std::invocable<box> Work>
void share_box(const box& cells, int threads, const Work& work) {
  const auto is_shorter = [](const interval& a, const interval& b) { return a.size() < b.size(); };
  const auto a = std::max_element(cells.begin(), cells.end(), is_shorter) - cells.begin();
  share_among_threads(cells[a].size(), threads, [&](index first, index last) {
    box part = cells;
    part[a] = {cells[a].first + first, cells[a].first + last};
    work(part);
  });
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
