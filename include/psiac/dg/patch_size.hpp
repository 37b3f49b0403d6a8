// The sizes of the least-squares fits that `adaptive_filter` and `patch_filter` are made of.
//
// DG's low moments are far more accurate than its values. A fit is the polynomial that best matches
// the moments up to some degree on a patch of cells. More moments on fewer cells gain less on a
// fine mesh, but need much less resolution.
#pragma once

#include <algorithm>
#include <array>

namespace psiac {

/// From narrowest to widest. `none` stands for DG's own polynomial.
enum class patch_size : unsigned char { none, compact, medium, wide };

namespace detail {

// With a deduced type, g++ 12 would not fold the entries into a loop over them.
inline constexpr std::array<patch_size, 3> fitted_sizes{patch_size::compact, patch_size::medium,
                                                        patch_size::wide};

/// Its place among `fitted_sizes`; −1 for `none`.
constexpr int fit_number(patch_size size) { return static_cast<int>(size) - 1; }

struct fit_degrees {
  int moments;     ///< the highest that is matched in each cell
  int polynomial;  ///< r, where the patch has cells enough
};

/// For data of degree d, and any size but `none`.
constexpr fit_degrees degrees_of(patch_size size, int d) {
  if (size == patch_size::compact)
    return {(std::min)(d, (std::max)(d - 1, 1)), (std::max)(2 * d, 3)};
  if (size == patch_size::medium) return {(std::min)(d, (std::max)(d / 2, 1)), 2 * d + 2};
  return {0, 3 * d + 1};
}

}  // namespace detail
}  // namespace psiac
