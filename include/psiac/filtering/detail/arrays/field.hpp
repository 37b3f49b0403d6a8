// A function's own copy of the data, and its sum with the weights of one point.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "psiac/dg/detail/array_shape.hpp"
#include "psiac/filtering/detail/arrays/cell_shape.hpp"
#include "psiac/filtering/detail/weights/stencil.hpp"

namespace psiac::detail {

/// One component, as full tensors.
template <real_scalar Real>
struct field {
  index parts;               ///< 2 for complex data
  std::vector<Real> values;  ///< [cell][value][part]
};

template <real_scalar Real>
std::vector<field<Real>> copy_fields(const Real* data, const array_shape& array,
                                     const cell_shape& shape) {
  std::vector<field<Real>> fields;
  for (int component = 0; component < array.system.count; ++component) {
    fields.push_back({array.parts, zeros<Real>(array.cells * shape.tensor * array.parts)});
    for (index part = 0; part < array.parts; ++part) {
      const strided<const Real> from = array.view(data, component, part);
      const strided<Real> to{&fields.back().values[part], shape.tensor * array.parts, array.parts};
      for (index cell = 0; cell < array.cells; ++cell) {
        for (index v = 0; v < array.values; ++v) to(cell, shape.stored[v]) = from(cell, v);
      }
    }
  }
  return fields;
}

/// A copy of each component of `u`.
template <real_scalar Real, input_of<Real> Data>
std::vector<field<Real>> fields_of(const Data& u, std::size_t cells, const cell_shape& shape,
                                   const components& system) {
  const array_shape array{checked_components(system), static_cast<index>(cells), shape.values(),
                          parts<value_t<Data>>};
  checked_product(array.cells, system.count * shape.tensor);
  return copy_fields<Real>(array.checked("the input", u).data(), array, shape);
}

/// The weights of one point: a stencil along each axis.
template <real_scalar Real, std::size_t D>
struct point_stencils {
  index modes;
  std::array<index, D> cells{};  ///< of the domain
  std::array<stencil<Real>, D> along{};

  template <data_value Value>
  [[nodiscard]] Value value_of(const field<Real>& data) const {
    return from_parts<Value>(
        [&](index part) { return contract<D - 1>(&data.values[part], data.parts); });
  }

 private:
  /// Sums over axes A, .., 0, cell by cell: one long sum would gather more rounding.
  template <std::size_t A>
  Real contract(const Real* u, index parts) const {
    index mode_stride = parts, cell_stride = parts;
    for (std::size_t a = 0; a < D; ++a) cell_stride *= a < A ? modes * cells[a] : modes;
    for (std::size_t a = 0; a < A; ++a) mode_stride *= modes;
    const Real* weight = along[A].weights.data();
    Real total(0);
    for (index cell = along[A].cells.first; cell < along[A].cells.last; ++cell) {
      const Real* value = u + wrapped(cell, cells[A]) * cell_stride;
      Real sum(0);
      for (index m = 0; m < modes; ++m, ++weight) {
        if constexpr (A == 0) {
          sum += *weight * value[m * mode_stride];
        } else {
          sum += *weight * contract<A - 1>(value + m * mode_stride, parts);
        }
      }
      total += sum;
    }
    return total;
  }
};

}  // namespace psiac::detail
