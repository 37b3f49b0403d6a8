// Rows of cells in the caller's arrays. Layouts, ghost cells, periodic wrapping and total-degree
// bases end here: the passes see one component, as full tensors, cell after cell.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "psiac/filtering/detail/halo.hpp"
#include "psiac/filtering/detail/kernels.hpp"
#include "psiac/filtering/plan_options.hpp"

namespace psiac::detail {

constexpr index tensor_size(index per_axis, std::size_t dimensions) {
  index size = 1;
  for (std::size_t a = 0; a < dimensions; ++a) size = checked_product(size, per_axis);
  return size;
}

/// Which of a cell's tensor-product modes the caller stores.
struct cell_shape {
  index tensor;
  std::vector<index> stored;  ///< each stored value's place in the tensor

  cell_shape(index modes, std::size_t dimensions, bool is_total_degree)
      : tensor(tensor_size(modes, dimensions)) {
    for (index place = 0; place < tensor; ++place) {
      const index degree = place % modes + place / modes % modes + place / modes / modes;
      if (!is_total_degree || degree < modes) stored.push_back(place);
    }
  }

  [[nodiscard]] index values() const { return std::ssize(stored); }

  /// Copies `count` cells of `from`, which is (cell, value), as full tensors.
  template <real_scalar Real>
  void gather(strided<const Real> from, index count, Real* to) const {
    const index size = values();
    if (size != tensor) std::fill_n(to, count * tensor, Real(0));
    for (index i = 0; i < count; ++i, to += tensor) {
      for (index v = 0; v < size; ++v) to[stored[v]] = from(i, v);
    }
  }
};

inline const components& checked_components(const components& system) {
  if (system.count < 1) fail("there are ", system.count, " components, but at least 1 is needed");
  return system;
}

/// One of the caller's arrays, counted in real numbers.
struct array_shape {
  components system;
  index cells;
  index values;
  index parts;

  /// One part (real or imaginary) of one component, as (cell, value).
  template <class Element>
  requires real_scalar<std::remove_const_t<Element>>
  [[nodiscard]] strided<Element> view(Element* data, index component, index part) const {
    if (cells == 0) return {data, 0, 0};
    const index count = system.count, cell = values * parts;
    switch (system.layout) {
      case layout::per_cell:
        return {data + component * cell + part, count * cell, parts};
      case layout::whole_arrays:
        return {data + component * cells * cell + part, cell, parts};
      case layout::component_fastest:
        break;
    }
    return {data + component * parts + part, count * cell, count * parts};
  }
};

template <real_scalar Real>
struct cell_reader {
  const halo& cells;
  const cell_shape& shape;
  strided<const Real> own;
  strided<const Real> ghosts;

  /// `count` cells along x: in place if they lie that way already, else copied to `staging`.
  const Real* row(cell_number cell, index count, Real* staging) const {
    for (index done = 0; done < count;) {
      const stretch found = cells.find(cell);
      const strided<const Real> from = (found.is_ghost ? ghosts : own).from(found.place, 0);
      const index taken = std::min(found.cells, count - done);
      Real* const to = staging + done * shape.tensor;
      if (from.second != 1 || from.first != shape.tensor || shape.values() != shape.tensor) {
        shape.gather(from, taken, to);
      } else if (taken == count) {
        return from.data;
      } else {
        std::copy_n(from.data, taken * shape.tensor, to);
      }
      done += taken;
      cell[0] += taken;
    }
    return staging;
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

  /// Lane l of `results` holds `count` cells, which start starts[l] cells after `cell`. Only the
  /// first `used` lanes are written.
  void write(const packet<Real>* results, const cell_number& cell, index count,
             const std::array<index, lanes<Real>>& starts, index used, Real* staging) const {
    const strided<Real> to = at(cell);
    const bool is_direct = to.second == 1 && (count == 1 || to.first == values);
    lane_rows<Real> rows;
    for (int lane = 0; lane < lanes<Real>; ++lane) {
      rows[lane] =
          is_direct && lane < used ? &to(starts[lane], 0) : staging + lane * count * values;
    }
    store_lanes<Real>(results, count * values, rows);
    for (int lane = 0; !is_direct && lane < used; ++lane) {
      for (index v = 0; v < values; ++v) {
        for (index i = 0; i < count; ++i) to(starts[lane] + i, v) = rows[lane][i * values + v];
      }
    }
  }
};

}  // namespace psiac::detail
