#include "tensor_grid.hpp"

#include <Eigen/SVD>
#include <algorithm>
#include <cmath>
#include <limits>

namespace psiac_vtu {
namespace {

constexpr double well_aligned = 0.9;    // a cosine; the nodes' places are tested afterwards
constexpr double loosest_fit = 0.1;     // of the narrowest cell, however coarse the coordinates
constexpr std::size_t least_piece = 5;  // cells between borders, on average: a medium window

/// (axis of the cell, axis of the frame): the edges from its first vertex.
matrix edges_of(const dg_mesh& mesh, const dg_cell& cell, const frame& section) {
  const matrix vertices = section(mesh.kind_of(cell).at_vertices(mesh.positions(cell)));
  matrix edges(vertices.cols(), vertices.cols());
  for (Index axis = 0; axis < edges.rows(); ++axis)
    edges.row(axis) = vertices.row(Index{1} << axis) - vertices.row(0);
  return edges;
}

/// How to turn each cell so that it lies like the first, and the frame along their mean edges.
std::optional<frame> aligned(const dg_mesh& mesh, frame section, std::vector<cell_turn>& turns) {
  const matrix directions = edges_of(mesh, mesh.cells().front(), section).rowwise().normalized();
  matrix sums = matrix::Zero(directions.rows(), directions.cols());
  for (const dg_cell& cell : mesh.cells()) {
    const matrix edges = edges_of(mesh, cell, section);
    const matrix cosines = edges.rowwise().normalized() * directions.transpose();
    cell_turn& turn = turns.emplace_back();
    for (Index axis = 0; axis < edges.rows(); ++axis) {
      if (!(cosines.col(axis).cwiseAbs().maxCoeff(&turn.from[axis]) > well_aligned))
        return std::nullopt;
      turn.flipped[axis] = cosines(turn.from[axis], axis) < 0;
      sums.row(axis) += (turn.flipped[axis] ? -1 : 1) * edges.row(turn.from[axis]);
    }
    if (!std::ranges::is_permutation(turn.from, cell_turn{}.from)) return std::nullopt;
  }
  // U·Vᵀ is the nearest orthogonal matrix.
  const Eigen::JacobiSVD<matrix, Eigen::NoQRPreconditioner> parts(
      sums.transpose(), Eigen::ComputeFullU | Eigen::ComputeFullV);
  section.axes *= parts.matrixU() * parts.matrixV().transpose();
  return section;
}

/// The means of the groups of `ends` that lie within `reach` of each other.
std::vector<double> distinct(std::vector<double> ends, double reach) {
  std::ranges::sort(ends);
  std::vector<double> means;
  for (auto first = ends.begin(); first != ends.end();) {
    const auto last = std::upper_bound(first, ends.end(), *first + reach);
    means.push_back(*first + (Eigen::ArrayXd::Map(&*first, last - first) - *first).mean());
    first = last;
  }
  return means;
}

/// The breaks, and the tolerance that the narrowest cell allows.
tensor_grid lines_of(const dg_mesh& mesh, const frame& along) {
  tensor_grid grid{along.axes, {}, {}, {}, 2 * along.tolerance};
  const Index dimension = along.axes.cols();
  std::vector<std::vector<double>> ends(dimension);
  Eigen::ArrayXd narrowest =
      Eigen::ArrayXd::Constant(dimension, std::numeric_limits<double>::max());
  for (const dg_cell& cell : mesh.cells()) {
    const matrix vertices = along(mesh.kind_of(cell).at_vertices(mesh.positions(cell)));
    for (Index axis = 0; axis < dimension; ++axis) {
      const double low = vertices.col(axis).minCoeff(), high = vertices.col(axis).maxCoeff();
      ends[axis].insert(ends[axis].end(), {low, high});
      narrowest[axis] = std::min(narrowest[axis], high - low);
    }
  }
  grid.tolerance = std::min(grid.tolerance, loosest_fit * narrowest.minCoeff());
  for (Index axis = 0; axis < dimension; ++axis)
    grid.breaks.push_back(distinct(std::move(ends[axis]), narrowest[axis] / 2));
  return grid;
}

/// Lists the cells in the grid's order, if each box holds one, with its nodes in their places.
bool fill(tensor_grid& grid, const dg_mesh& mesh, const frame& along,
          const std::vector<cell_turn>& turns) {
  const std::size_t count = mesh.cells().size();
  double boxes = 1;
  for (const auto& breaks : grid.breaks) boxes *= static_cast<double>(breaks.size() - 1);
  if (boxes != static_cast<double>(count)) return false;
  std::vector<matrix> lattices;
  for (const cell_kind& kind : mesh.kinds()) lattices.push_back(nodes_of(kind.space()));

  grid.cells.assign(count, count);
  for (std::size_t number = 0; number < count; ++number) {
    const dg_cell& cell = mesh.cells()[number];
    const matrix nodes = along(mesh.positions(cell)),
                 reference = turns[number](lattices[cell.kind]);
    std::size_t box = 0;
    for (Index axis = nodes.cols(); axis-- > 0;) {
      const std::vector<double>& breaks = grid.breaks[axis];
      const auto high =
          std::upper_bound(breaks.begin() + 1, breaks.end() - 1, nodes.col(axis).mean());
      const auto expected = high[-1] + reference.col(axis).array() * (high[0] - high[-1]);
      if ((nodes.col(axis).array() - expected).abs().maxCoeff() > grid.tolerance) return false;
      box = box * (breaks.size() - 1) + (high - breaks.begin() - 1);
    }
    if (std::exchange(grid.cells[box], number) != count) return false;
  }
  return true;
}

/// Lists the borders, if they leave pieces that a filter along the axes has room in. An oblique
/// border would cut the whole grid to shreds.
bool find_borders(tensor_grid& grid, const dg_mesh& mesh) {
  const auto region_of = [&](std::size_t box) { return mesh.cells()[grid.cells[box]].region; };
  std::size_t stride = 1;
  for (const std::vector<double>& breaks : grid.breaks) {
    const std::size_t count = breaks.size() - 1;
    std::set<std::size_t>& borders = grid.borders.emplace_back();
    for (std::size_t box = 0; box < grid.cells.size(); ++box) {
      const std::size_t place = box / stride % count;
      const std::size_t before = place > 0 ? box - stride : box + (count - 1) * stride;
      if (region_of(box) != region_of(before)) borders.insert(place);
    }
    const std::size_t inner = borders.size() - borders.count(0);
    if (inner > 0 && count < least_piece * (inner + 1)) return false;
    stride *= count;
  }
  return true;
}

}  // namespace

std::optional<tensor_grid> find_grid(dg_mesh& mesh, const frame& section) {
  const auto could_be_box = [&](const dg_cell& cell) {
    const cell_form& form = mesh.kind_of(cell).form();
    return is_box(form.space) && !form.is_pyramid;
  };
  if (!std::ranges::all_of(mesh.cells(), could_be_box)) return std::nullopt;
  std::vector<cell_turn> turns;
  const std::optional<frame> along = aligned(mesh, section, turns);
  if (!along) return std::nullopt;
  tensor_grid grid = lines_of(mesh, *along);
  if (!fill(grid, mesh, *along, turns)) return std::nullopt;
  if (!find_borders(grid, mesh)) return std::nullopt;

  for (std::size_t cell = 0; cell < turns.size(); ++cell) mesh.turn(cell, turns[cell]);
  for (std::vector<double>& breaks : grid.breaks) {
    auto all = Eigen::ArrayXd::Map(breaks.data(), std::ssize(breaks));
    all -= double{all[0]};
    const auto even = Eigen::ArrayXd::LinSpaced(all.size(), 0, breaks.back());
    grid.is_uniform.push_back((all - even).abs().maxCoeff() <= grid.tolerance);
  }
  return grid;
}

}  // namespace psiac_vtu
