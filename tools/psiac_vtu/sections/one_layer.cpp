#include "one_layer.hpp"

#include <algorithm>
#include <vector>

namespace psiac_vtu {
namespace {

/// The reference axes of a cell that belong to a line, and not to a triangle or a tetrahedron.
std::vector<int> line_axes(const cell_form& form) {
  std::vector<int> axes;
  int first = 0;
  for (const simplex& factor : form.space) {
    if (factor.dimension == 1 && !form.is_pyramid) axes.push_back(first);
    first += factor.dimension;
  }
  return axes;
}

/// Makes `axis` the last, and keeps the cell's handedness.
cell_turn to_last(int axis, bool flip, int dimension) {
  cell_turn turn;
  const int last = dimension - 1;
  std::swap(turn.from[axis], turn.from[last]);
  turn.flipped[last] = flip;
  if ((axis != last) == flip) return turn;
  if (dimension == 2) {
    turn.flipped[0] = true;
  } else {
    std::swap(turn.from[0], turn.from[1]);
  }
  return turn;
}

class layer_test {
 public:
  layer_test(const dg_mesh& mesh, double tolerance) : mesh_(mesh), tolerance_(tolerance) {
    for (const cell_kind& kind : mesh.kinds()) lattices_.push_back(nodes_of(kind.space()));
  }

  /// The step along an axis, if it is the same all over the cell.
  std::optional<Eigen::RowVector3d> step_along(const dg_cell& cell, int axis) const {
    const cell_space& space = mesh_.kind_of(cell).space();
    const auto factor = space.end() - (mesh_.dimension() - axis);
    const Index stride = node_count(cell_space(space.begin(), factor));
    const matrix positions = mesh_.positions(cell);
    Eigen::RowVector3d step = positions.row(stride * factor->degree) - positions.row(0);
    for (Index node = 0; node < positions.rows(); ++node) {
      if (lattices_[cell.kind](node, axis) == 0) continue;
      const Eigen::RowVector3d rise = positions.row(node) - positions.row(node - stride);
      if ((rise - step / factor->degree).norm() > 2 * tolerance_) return std::nullopt;
    }
    return step;
  }

  /// The mean step of all cells, and how to turn each, if they make one layer with this step.
  std::optional<Eigen::RowVector3d> mean_step(const Eigen::RowVector3d& step,
                                              std::vector<cell_turn>& turns) const {
    Eigen::RowVector3d sum = Eigen::RowVector3d::Zero();
    turns.clear();
    for (const dg_cell& cell : mesh_.cells()) {
      const auto agrees = [&](int axis) {
        const auto own = step_along(cell, axis);
        const double sign = own && own->dot(step) < 0 ? -1 : 1;
        if (!own || (sign * *own - step).norm() > 2 * tolerance_) return false;
        sum += sign * *own;
        turns.push_back(to_last(axis, sign < 0, mesh_.dimension()));
        return true;
      };
      if (!std::ranges::any_of(line_axes(mesh_.kind_of(cell).form()), agrees)) return std::nullopt;
    }
    return sum / static_cast<double>(turns.size());
  }

  /// Whether all cells stand on one plane across the step.
  bool is_one_deep(const Eigen::RowVector3d& step, const std::vector<cell_turn>& turns) const {
    constexpr double level = 0.01;  // of the thickness, beyond rounding
    const Eigen::Vector3d up = step.normalized();
    double bottom = 0;
    for (std::size_t i = 0; i < turns.size(); ++i) {
      const dg_cell& cell = mesh_.cells()[i];
      const Eigen::VectorXd heights =
          mesh_.positions(cell) * up - turns[i](lattices_[cell.kind]).rightCols(1) * step.norm();
      if (i == 0) bottom = heights[0];
      if ((heights.array() - bottom).abs().maxCoeff() > 2 * tolerance_ + level * step.norm())
        return false;
    }
    return true;
  }

 private:
  const dg_mesh& mesh_;
  double tolerance_;
  std::vector<matrix> lattices_;
};

}  // namespace

std::optional<Eigen::RowVector3d> find_layer(dg_mesh& mesh, double tolerance) {
  if (mesh.dimension() == 1 || mesh.cells().size() == 1) return std::nullopt;
  const layer_test test(mesh, tolerance);
  const dg_cell& first = mesh.cells().front();
  std::vector<cell_turn> turns;
  for (const int axis : line_axes(mesh.kind_of(first).form())) {
    auto step = test.step_along(first, axis);
    if (step && step->norm() > 0) step = test.mean_step(*step, turns);
    if (!step || step->norm() == 0 || !test.is_one_deep(*step, turns)) continue;
    for (std::size_t cell = 0; cell < turns.size(); ++cell) mesh.turn(cell, turns[cell]);
    return step;
  }
  return std::nullopt;
}

}  // namespace psiac_vtu
