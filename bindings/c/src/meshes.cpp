// The calls of psiac.h that build a mesh.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <variant>
#include <vector>

#include "boundary.hpp"

using namespace psiac::c;

namespace {

grid_axes& axes_of(psiac_mesh* mesh) {
  auto* const axes = std::get_if<grid_axes>(&required("the mesh", mesh).cells);
  if (!axes) fail("this call needs a grid, but the mesh is a sampled one");
  return *axes;
}

void append_axis(grid_axes& axes, const psiac::mesh<double>& axis, bool is_periodic) {
  if (axes.size() == 3) fail("a grid has at most 3 axes");
  axes.push_back(is_periodic ? psiac::periodic(axis) : axis);
}

/// Calls work(cells) for the sampled mesh of whichever dimension.
template <class Mesh, class Work>
int on_sampled_mesh(Mesh* mesh, const Work& work) noexcept {
  return guarded([&] {
    auto* const cells = std::get_if<any_sampled_mesh>(&required("the mesh", mesh).cells);
    if (!cells) fail("this call needs a sampled mesh, but the mesh is a grid");
    std::visit(work, *cells);
  });
}

template <std::size_t D>
using cells_in = psiac::sampled_mesh<double, D>;

psiac::cell_shape shape_named(int shape) {
  return static_cast<psiac::cell_shape>(
      psiac::detail::checked("the shape", shape, PSIAC_INTERVAL, PSIAC_PYRAMID));
}

/// Of the Lagrange cell with so many nodes.
template <std::size_t D>
int order_of(psiac::cell_shape shape, int nodes) {
  for (int order = 1;; ++order) {
    const auto needed = std::ssize(psiac::lagrange_nodes<double, D>(shape, order));
    if (needed == nodes) return order;
    if (needed > nodes) {
      fail("a cell has ", nodes, " nodes, but this shape has ", needed, " at order ", order,
           order > 1 ? " and fewer below" : "");
    }
  }
}

template <std::size_t D>
void give_rule(const psiac::quadrature_rule<double, D>& rule, double* points, double* weights) {
  if (weights) std::ranges::copy(rule.weights, weights);
  if (!points) return;
  for (const auto& x : rule.points) points = std::ranges::copy(x, points).out;
}

}  // namespace

int psiac_make_grid(psiac_mesh** mesh) {
  return make_handle(mesh, [] { return std::make_unique<psiac_mesh>(); });
}

int psiac_add_uniform_axis(psiac_mesh* mesh, int64_t cells, double left, double right,
                           int periodic) {
  return guarded(
      [&] { append_axis(axes_of(mesh), psiac::uniform_mesh(left, right, cells), periodic != 0); });
}

int psiac_add_axis(psiac_mesh* mesh, int64_t cells, const double* breaks, int periodic) {
  return guarded([&] {
    const auto count = static_cast<int64_t>(psiac::uniform_mesh(0, 1, cells).cells()) + 1;
    append_axis(axes_of(mesh), psiac::nonuniform_mesh(array_of("breaks", count, breaks)),
                periodic != 0);
  });
}

int psiac_add_jumps(psiac_mesh* mesh, int axis, int64_t count, const double* positions,
                    int keep_short_pieces) {
  return guarded([&] {
    grid_axes& axes = axes_of(mesh);
    if (axis < 0 || axis >= std::ssize(axes)) {
      fail<std::out_of_range>("there is no axis ", axis, " in a grid with ", axes.size());
    }
    using psiac::short_pieces;
    axes[axis] = psiac::with_jumps(
        axes[axis], array_of("positions", count, positions),
        keep_short_pieces ? short_pieces::leave_unfiltered : short_pieces::refuse);
  });
}

int psiac_make_sampled_mesh(int axes, psiac_mesh** mesh) {
  return make_handle(mesh, [&] {
    psiac::detail::checked("the number of axes", axes, 1, 3);
    any_sampled_mesh cells;
    if (axes == 2) cells = cells_in<2>();
    if (axes == 3) cells = cells_in<3>();
    return std::make_unique<psiac_mesh>(psiac_mesh{cells});
  });
}

int psiac_quadrature(int shape, int degree, int* count, double* points, double* weights) {
  const auto hand_over = [&](const auto& rule) {
    give(count, rule.weights.size());
    give_rule(rule, points, weights);
  };
  return guarded([&] {
    const psiac::cell_shape named = shape_named(shape);
    if (shape >= PSIAC_TETRAHEDRON) return hand_over(psiac::quadrature<double, 3>(named, degree));
    if (shape >= PSIAC_TRIANGLE) return hand_over(psiac::quadrature<double, 2>(named, degree));
    hand_over(psiac::quadrature<double, 1>(named, degree));
  });
}

int psiac_add_cells(psiac_mesh* mesh, int shape, int rule_degree, int64_t node_count,
                    const double* nodes, int64_t cells, int nodes_per_cell,
                    const int64_t* connectivity, const int64_t* regions) {
  return on_sampled_mesh(mesh, [&]<std::size_t D>(cells_in<D>& all) {
    const psiac::cell_shape named = shape_named(shape);
    const int order = order_of<D>(named, nodes_per_cell);
    const auto labels = array_of("regions", regions ? cells : 0, regions);
    all.add_cells(named, array_of("nodes", node_count, nodes, D),
                  array_of("connectivity", cells, connectivity, nodes_per_cell),
                  psiac::quadrature<double, D>(named, rule_degree),
                  {.order = order, .regions = {labels.begin(), labels.end()}});
  });
}

int psiac_add_sampled_cells(psiac_mesh* mesh, int64_t cells, int vertices_per_cell,
                            const int64_t* vertices, int samples_per_cell, const double* points,
                            const double* weights, const int64_t* regions) {
  return on_sampled_mesh(mesh, [&]<std::size_t D>(cells_in<D>& all) {
    if (array_of("vertices", cells, vertices).empty()) return;
    const std::size_t corners = array_of("a cell's vertices", vertices_per_cell, vertices).size();
    const std::size_t samples = array_of("a cell's weights", samples_per_cell, weights).size();
    const point_list positions{samples, &required("points", points), nullptr};
    std::vector<std::array<double, D>> in_cell(samples);
    for (int64_t cell = 0; cell < cells; ++cell) {
      for (std::size_t q = 0; q < samples; ++q) in_cell[q] = positions.at<D>(cell * samples + q);
      all.add_cell(std::span(vertices + cell * corners, corners), in_cell,
                   std::span(weights + cell * samples, samples), regions ? regions[cell] : 0);
    }
  });
}

int psiac_add_period(psiac_mesh* mesh, const double* period) {
  return on_sampled_mesh(mesh, [&]<std::size_t D>(cells_in<D>& all) {
    all.add_period(point_list{1, &required("the period", period), nullptr}.at<D>(0));
  });
}

int psiac_set_degrees(psiac_mesh* mesh, int64_t cells, const int* degrees) {
  return on_sampled_mesh(mesh, [&](auto& all) {
    const auto given = array_of("degrees", cells, degrees);
    if (given.size() != all.cells()) {
      fail("there are ", cells, " degrees, but the mesh has ", all.cells(), " cells");
    }
    for (std::size_t cell = 0; cell < given.size(); ++cell) all.set_degree(cell, given[cell]);
  });
}

int psiac_mesh_size(const psiac_mesh* mesh, int* axes, int64_t* cells, int64_t* samples) {
  const auto* const grid = mesh ? std::get_if<grid_axes>(&mesh->cells) : nullptr;
  if (!grid) {
    return on_sampled_mesh(mesh, [&]<std::size_t D>(const cells_in<D>& all) {
      give(axes, D);
      give(cells, all.cells());
      give(samples, all.samples());
    });
  }
  return guarded([&] {
    psiac::detail::index count = grid->empty() ? 0 : 1;
    for (const auto& axis : *grid) {
      count = psiac::detail::checked_product(count, static_cast<int64_t>(axis.cells()));
    }
    give(axes, grid->size());
    give(cells, count);
    give(samples, 0);
  });
}

int psiac_mesh_samples(const psiac_mesh* mesh, double* points, double* weights) {
  return on_sampled_mesh(mesh, [&]<std::size_t D>(const cells_in<D>& all) {
    give_rule<D>({all.points(), all.weights()}, points, weights);
  });
}

void psiac_destroy_mesh(psiac_mesh* mesh) { delete mesh; }
