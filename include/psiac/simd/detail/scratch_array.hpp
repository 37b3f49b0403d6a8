// Arrays within a workspace, whose types name their extents from slowest to fastest:
//
//     scratch_array<row, cell> tile(layout, {padded(rows), cells});
//     tile.at(workspace, y, x);  tile.stride<row>();
#pragma once

#include <concepts>
#include <cstddef>

#include "psiac/numbers/detail/error.hpp"

namespace psiac::detail {

/// The room that a workspace's arrays take so far.
struct workspace_layout {
  index packets = 0;

  /// The offset of a new part.
  index add(index size) { return (packets += size) - size; }
};

struct extent_size {
  index size;
  bool has_odd_stride = false;

  constexpr extent_size(index count) : size(count) {}
};

/// An extent with an odd stride, which keeps its slices out of each other's cache sets.
constexpr extent_size padded(extent_size extent) {
  extent.has_odd_stride = true;
  return extent;
}

/// Fills in the strides, and returns the size of the whole.
inline index set_strides(const extent_size* extents, index* strides, std::size_t rank) {
  index size = 1;
  for (std::size_t i = rank; i-- > 0;) {
    strides[i] = extents[i].has_odd_stride ? size | 1 : size;
    size = checked_product(strides[i], extents[i].size);
  }
  return size;
}

template <auto... Extents>
class scratch_array {
  static constexpr std::size_t rank = sizeof...(Extents);

 public:
  scratch_array(workspace_layout& layout, const extent_size (&extents)[rank])
      : offset_(layout.add(set_strides(extents, strides_, rank))) {}

  /// From the start of the workspace. Indices left out at the end are zero.
  template <std::integral... Indices>
  requires(sizeof...(Indices) <= rank) [[nodiscard, gnu::always_inline]] index
      place(Indices... indices) const {
    index sum = offset_;
    [[maybe_unused]] const index* stride = strides_;
    ((sum += indices * *stride++), ...);
    return sum;
  }

  template <class Element, std::integral... Indices>
  [[nodiscard, gnu::always_inline]] Element* at(Element* workspace, Indices... indices) const {
    return workspace + place(indices...);
  }

  template <auto Extent>
  requires((Extent == Extents) || ...) [[nodiscard, gnu::always_inline]] index stride() const {
    constexpr decltype(Extent) names[]{Extents...};
    std::size_t position = 0;
    while (names[position] != Extent) ++position;
    return strides_[position];
  }

 private:
  index strides_[rank];
  index offset_;
};

}  // namespace psiac::detail
