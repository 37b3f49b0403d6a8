#include <algorithm>
#include <cmath>

#include "pass.hpp"
#include "psiac/psiac.hpp"
#include "psiac_vtu/cells/cell_rule.hpp"

namespace psiac_vtu {
namespace {

/// Which axes are periodic, if each period is the grid's length along one of them.
std::optional<std::vector<bool>> periodic_axes(const tensor_grid& grid,
                                               const std::vector<Eigen::Vector3d>& periods) {
  std::vector<bool> is_periodic(grid.breaks.size());
  for (const Eigen::Vector3d& period : periods) {
    Eigen::VectorXd along = (grid.axes.transpose() * period).cwiseAbs();
    Index axis = 0;
    along.maxCoeff(&axis);
    along[axis] -= grid.breaks[axis].back();
    if (along.norm() > 2 * grid.tolerance) return std::nullopt;
    is_periodic[axis] = true;
  }
  return is_periodic;
}

template <int D>
auto domain_of(const tensor_grid& grid, const std::vector<bool>& is_periodic) {
  const auto line = [&](std::size_t axis) {
    const std::vector<double>& breaks = grid.breaks[axis];
    const psiac::mesh<double> mesh =
        grid.is_uniform[axis] ? psiac::uniform_mesh(0.0, breaks.back(), breaks.size() - 1)
                              : psiac::nonuniform_mesh(breaks);
    std::vector<double> jumps;
    for (const std::size_t border : grid.borders[axis]) {
      if (border > 0 || is_periodic[axis]) jumps.push_back(mesh.break_point(border));
    }
    return psiac::with_jumps(is_periodic[axis] ? psiac::periodic(mesh) : mesh, jumps);
  };
  if constexpr (D == 1) return line(0);
  if constexpr (D == 2) return psiac::grid(line(0), line(1));
  if constexpr (D == 3) return psiac::grid(line(0), line(1), line(2));
}

/// For each kind of cell, from the values at its nodes to those at the Gauss nodes of a degree.
std::vector<matrix> to_gauss_nodes(const section_mesh& mesh, int degree) {
  std::vector<matrix> tables;
  for (const cell_space& space : mesh.spaces()) {
    const matrix nodes = nodes_of(with_degree(space, degree), node_family::gauss);
    tables.push_back(degree_of(space) <= degree
                         ? lagrange_basis(space, nodes)
                         : cell_rule(space, degree_of(space) + degree).projection(degree, nodes));
  }
  return tables;
}

template <int D>
prepared_filter prepare_on(const section_mesh& mesh, const pass_shape& shape,
                           const pass_options& options, const std::vector<bool>& is_periodic) {
  const psiac::adaptive_filter<double> filter(psiac::gauss(shape.degree));
  const auto domain = domain_of<D>(*mesh.grid(), is_periodic);
  const matrix line = nodes_of(cell_space{{1, shape.node_degree}});
  const std::vector<double> points(line.data(), line.data() + line.size());
  const psiac::plan_options<D> how{.components = {shape.columns}, .threads = options.threads};
  const auto plan = filter.plan(domain, points, how);

  return [=, &mesh, tables = to_gauss_nodes(mesh, shape.degree)](const cell_data& data) {
    std::vector<double> u;
    u.reserve(plan.input_size());
    for (const std::size_t cell : mesh.grid()->cells)
      append_rows(u, interpolated(tables[mesh.cells()[cell].kind], data(cell)));
    pass_result result(mesh, shape, mesh.grid()->cells);
    result.is_on_grid = true;
    result.axes = mesh.grid()->axes;
    if (options.gradient) {
      result.take(plan.analyze(u));
    } else {
      result.values = plan(u);
      result.sizes = plan.sizes(u);
      if (options.estimate) result.error_estimate = plan.error_estimate(u);
    }
    return result;
  };
}

}  // namespace

std::optional<prepared_filter> prepare_grid(const section_mesh& mesh, const pass_shape& shape,
                                            const pass_options& options) {
  const auto has_the_degree = [&](int degree) { return degree == shape.degree; };
  if (!mesh.grid() || options.size || !std::ranges::all_of(shape.degrees, has_the_degree))
    return std::nullopt;
  const auto is_periodic = periodic_axes(*mesh.grid(), options.periods);
  if (!is_periodic) return std::nullopt;
  constexpr std::array in_dimension{prepare_on<1>, prepare_on<2>, prepare_on<3>};
  return in_dimension[mesh.dimension() - 1](mesh, shape, options, *is_periodic);
}

}  // namespace psiac_vtu
