// Rows of cells in the caller's arrays. Layouts, ghost cells, periodic wrapping and total-degree
// bases end here: the passes see one bundle, as full tensors, cell after cell.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "psiac/filtering/detail/arrays/cell_shape.hpp"
#include "psiac/filtering/detail/arrays/halo.hpp"
#include "psiac/simd/detail/transpose.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// The memory of those of the `wanted` cells that an array holds. They lie in one plane along x.
template <class Element>
requires real_scalar<std::remove_const_t<Element>> memory_rows
rows_of(const strided<Element>& array, const box& held, box wanted) {
  for (int a = 0; a < 3; ++a) {
    wanted[a] = overlap(wanted[a], held[a]);
    if (wanted[a].size() <= 0) return {};
  }
  const index cell_bytes = array.first * index{sizeof(Element)};
  const index row_bytes = held[0].size() * cell_bytes;
  return {&array(place_in(held, {wanted[0].first, wanted[1].first, wanted[2].first}), 0),
          wanted[0].size() * cell_bytes,
          wanted[2].size() > 1 ? held[1].size() * row_bytes : row_bytes,
          (std::max)(wanted[1].size(), wanted[2].size())};
}

template <real_scalar Real>
struct cell_reader {
  const halo& cells;
  const cell_shape& shape;
  strided<const Real> own;
  strided<const Real> ghosts;

  /// `count` cells along x: in place if they lie that way already, else copied to `staging`.
  const Real* row(const cell_number& first, index count, Real* staging) const {
    for (index done = 0; done < count;) {
      const stretch found = cells.find({first[0] + done, first[1], first[2]});
      const strided<const Real> from = (found.is_ghost ? ghosts : own).from(found.place, 0);
      const index taken = (std::min)(found.cells, count - done);
      Real* const to = staging + done * shape.tensor;
      if (from.second != 1 || from.first != shape.tensor || !shape.is_tensor()) {
        shape.gather(from, taken, to);
      } else if (taken == count) {
        return from.data;
      } else {
        std::copy_n(from.data, taken * shape.tensor, to);
      }
      done += taken;
    }
    return staging;
  }

  [[nodiscard]] memory_rows memory(const box& wanted) const {
    return rows_of(own, cells.own, wanted);
  }
};

template <real_scalar Real>
struct cell_writer {
  box cells;
  index values;
  strided<Real> out;

  [[nodiscard]] strided<Real> at(const cell_number& cell) const {
    return out.from(place_in(cells, cell), 0);
  }

  [[nodiscard]] memory_rows memory(const box& wanted) const { return rows_of(out, cells, wanted); }

  /// Writes `count` cells from `cell` on. Each lane of `results` holds `length` of them.
  void write(const packet<Real>* results, const cell_number& cell, index count, index length,
             Real* staging, lookahead& ahead) const {
    const strided<Real> to = at(cell);
    const bool is_direct = to.second == 1 && to.first == values;
    store_lanes<Real>(results, length * values,
                      {is_direct ? to.data : staging, length * values, (count - length) * values},
                      ahead);
    for (index i = 0; !is_direct && i < count; ++i) {
      for (index v = 0; v < values; ++v) to(i, v) = staging[i * values + v];
    }
  }
};

template <real_scalar Real>
bool is_worth_prefetching(const cell_reader<Real>& in, const cell_writer<Real>& out) {
  return volume(out.cells) * (in.shape.tensor + out.values) > cached_bytes / index{sizeof(Real)};
}

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
