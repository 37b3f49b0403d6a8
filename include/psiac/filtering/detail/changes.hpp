// Filtered minus DG, at the points of a quadrature rule in every cell.
#pragma once

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "psiac/dg/nodes.hpp"
#include "psiac/filtering/detail/arrays/cell_array.hpp"
#include "psiac/filtering/detail/arrays/field.hpp"
#include "psiac/filtering/detail/plan_engine.hpp"

namespace psiac::detail {

/// As the input of an engine on the whole domain.
template <real_scalar Real>
plan_arrays<Real> arrays_of(const field<Real>& data) {
  return {data.values.data(), nullptr, nullptr, data.parts, {}};
}

/// A matrix applied along every axis of one cell's tensor.
template <real_scalar Real>
class tensor_map {
 public:
  tensor_map(table<Real> matrix, std::size_t axes) : matrix_(std::move(matrix)), axes_(axes) {}

  /// The tensor's values lie `step` apart. The result is good until the next call.
  const std::vector<Real>& operator()(const Real* tensor, index step = 1) {
    values_.resize(tensor_size(matrix_.columns, axes_));
    for (index i = 0; i < std::ssize(values_); ++i) values_[i] = tensor[i * step];
    // Each round contracts the fastest index and makes the new one the slowest.
    for (std::size_t a = 0; a < axes_; ++a) {
      const index lines = std::ssize(values_) / matrix_.columns;
      const strided<const Real> from{values_.data(), matrix_.columns, 1};
      next_.resize(matrix_.rows * lines);
      Real* to = next_.data();
      for (index row = 0; row < matrix_.rows; ++row) {
        for (index line = 0; line < lines; ++line) {
          Real sum(0);
          for (index k = 0; k < matrix_.columns; ++k) sum += matrix_[row][k] * from(line, k);
          *to++ = sum;
        }
      }
      values_.swap(next_);
    }
    return values_;
  }

 private:
  table<Real> matrix_;
  std::size_t axes_;
  std::vector<Real> values_, next_;
};

template <floating_scalar Real, std::size_t D>
class cell_changes {
  using wide = wide_t<Real>;

 public:
  /// With `count` Gauss points along each axis, in each of `sections` equal parts of a cell.
  cell_changes(const table<wide>& basis, int count, int sections = 1)
      : request_{mode_selection{basis.rows}.on_axes(D), {}, {{}}, {}},
        weights_{1, count * sections},
        basis_{count * sections, basis.rows} {
    const std::vector<Real> nodes = gauss_nodes<Real>(count), weights = gauss_weights<Real>(count);
    for (int i = 0; i < sections * count; ++i) {
      const wide xi = (wide(i / count) + convert<wide>(nodes[i % count])) / wide(sections);
      request_.places.push_back(xi);
      weights_.entries.push_back(weights[i % count] / Real(sections));
      for (const wide& value : basis_derivatives(basis, xi, 0, wide(1))) {
        basis_.entries.push_back(convert<Real>(value));
      }
    }
  }

  /// For the engine that `for_each` takes: on a `field`, or on the arrays that `like` is for.
  [[nodiscard]] const plan_request<Real, D>& request() const { return request_; }
  [[nodiscard]] plan_request<Real, D> request(const plan_request<Real, D>& like) const {
    return {like.cell, request_.places, request_.derivatives, like.options};
  }

  /// One row, for an axis of length 1.
  [[nodiscard]] const table<Real>& weights() const { return weights_; }

  /// Calls action(changes, component) for boxes that cover the engine's block, which keeps the
  /// filtered values from outgrowing the data. A cell's changes are [point][part].
  template <std::invocable<const cell_array<Real>&, index> Action>
  void for_each(const plan_engine<Real>& engine, const plan_arrays<Real>& arrays,
                const Action& action) const {
    constexpr index edge = D == 1 ? 4096 : D == 2 ? 64 : 8;
    const plan_shape& shape = engine.shape();
    const index parts = arrays.parts;
    tensor_map<Real> dg_values(basis_, D);
    std::vector<Real> filtered, memory, tensor = zeros<Real>(shape.cell.tensor);
    for_each_box(shape.neighbourhood.own, {edge, edge, edge}, [&](const box& cells) {
      filtered.resize(volume(cells) * shape.output_per_cell() * parts);
      engine.apply({arrays.u, arrays.ghosts, filtered.data(), parts, cells}, cells);
      memory.resize(volume(cells) * shape.results * parts);
      const cell_array<Real> changes{cells, shape.results * parts, memory.data()};
      for (index component = 0; component < shape.system.count; ++component) {
        for (index part = 0; part < parts; ++part) {
          const auto u = shape.input(parts).view(arrays.u, component, part);
          const auto smooth = shape.output(parts, cells).view(filtered.data(), component, part);
          for_each_cell(cells, [&](const cell_number& cell) {
            shape.cell.gather(u.from(place_in(shape.neighbourhood.own, cell), 0), 1, tensor.data());
            const std::vector<Real>& dg = dg_values(tensor.data());
            const strided<Real> from = smooth.from(place_in(cells, cell), 0),
                                to{changes[cell], parts, 1};
            for (index p = 0; p < shape.results; ++p) to(p, part) = from(0, p) - dg[p];
          });
        }
        action(changes, component);
      }
    });
  }

 private:
  plan_request<Real, D> request_;
  table<Real> weights_;
  table<Real> basis_;  ///< [point][mode]
};

}  // namespace psiac::detail
