// One run of a filter, on some components of some fields.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "psiac/dg/patch_size.hpp"
#include "psiac_vtu/sections/section_mesh.hpp"

namespace psiac_vtu {

/// To the solver's, in the cells written. Each lowers the error between the nodes by the order of
/// h.
inline constexpr int added_degrees = 2;

/// What a filter's set-up depends on, beside the mesh and the options.
struct pass_shape {
  int degree;
  int node_degree;           ///< The result is wanted at the equispaced nodes of this degree.
  int columns;               ///< The components times the levels.
  std::vector<int> degrees;  ///< Of each cell, or `passed_over`.
  bool operator==(const pass_shape&) const = default;
};

/// The same for all passes on a mesh.
struct pass_options {
  std::optional<psiac::patch_size> size;
  std::vector<Eigen::Vector3d> periods;
  bool gradient;
  bool estimate;
  bool is_reused;  ///< Then a plan pays, however large the mesh.
  int threads;
  std::function<void(double share)> progress;
};

/// The arrays are in the library's order, with the cells as the filter had them.
struct pass_result {
  using block =
      Eigen::Map<const Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>>;

  Index columns = 0;
  matrix axes;  ///< (x y z, axis) of the gradients
  bool is_on_grid = false;
  std::vector<Index> places;             ///< Of each cell of the mesh among the filter's, or −1.
  std::vector<Index> first_nodes{0};     ///< Of each of the filter's cells, and the count of all.
  std::vector<double> values;            ///< [node][column]
  std::vector<double> gradients;         ///< [node][column][axis]
  std::vector<double> error_estimate;    ///< [cell][column]
  std::vector<psiac::patch_size> sizes;  ///< [cell][column]

  /// Lays the arrays out for these cells of the mesh.
  pass_result(const section_mesh& mesh, const pass_shape& shape,
              const std::vector<std::size_t>& cells)
      : columns(shape.columns), axes(mesh.axes()), places(mesh.cells().size(), -1) {
    for (const std::size_t cell : cells) {
      places[cell] = std::ssize(first_nodes) - 1;
      first_nodes.push_back(first_nodes.back() +
                            node_count(with_degree(mesh.space_of(cell), shape.node_degree)));
    }
  }

  /// What a plan's `analyze` returns.
  void take(auto analysis) {
    values = std::move(analysis.values);
    gradients = std::move(analysis.gradients);
    error_estimate = std::move(analysis.error_estimate);
    sizes = std::move(analysis.sizes);
  }

  /// (node, column)
  block values_in(std::size_t cell) const { return rows_of(values, cell, columns); }

  /// (node, axis + axes·column)
  block gradients_in(std::size_t cell) const {
    return rows_of(gradients, cell, columns * axes.cols());
  }

  psiac::patch_size size_in(std::size_t cell, Index column) const {
    return places[cell] < 0 ? psiac::patch_size::none : sizes[places[cell] * columns + column];
  }

 private:
  block rows_of(const std::vector<double>& array, std::size_t cell, Index width) const {
    const Index first = first_nodes[places[cell]], last = first_nodes[places[cell] + 1];
    return {array.data() + first * width, last - first, width};
  }
};

/// (equispaced node, column) of a cell's section.
using cell_data = std::function<matrix(std::size_t cell)>;

/// A filter whose set-up is done. The mesh must outlive it.
using prepared_filter = std::function<pass_result(const cell_data&)>;

/// `psiac::patch_filter`.
prepared_filter prepare_patches(const section_mesh& mesh, const pass_shape& shape,
                                const pass_options& options);

/// `psiac::adaptive_filter`, if the mesh is a tensor grid and the pass asks nothing that it lacks.
std::optional<prepared_filter> prepare_grid(const section_mesh& mesh, const pass_shape& shape,
                                            const pass_options& options);

/// Appends the rows of `more`, as the library takes its data.
inline void append_rows(std::vector<double>& all, const matrix& more) {
  for (const auto& row : more.rowwise()) all.insert(all.end(), row.begin(), row.end());
}

}  // namespace psiac_vtu
