#include "gradients.hpp"

#include <cmath>

#include "psiac_vtu/cells/derivatives.hpp"

namespace psiac_vtu {
namespace {

// Where a cell collapses, as at a pyramid's apex, the gradient is taken a step further inside.
constexpr double no_volume = 1e-4;  // of the cell's largest Jacobian
constexpr double inward = 0.01;     // of the way to the centre

}  // namespace

own_gradients::own_gradients(const dg_mesh& mesh, const frame& along, const result_grid& result)
    : mesh_(mesh), frame_(along) {
  for (const cell_kind& kind : mesh.kinds()) {
    const matrix& nodes = result.nodes(kinds_.size());
    const matrix near = ((1 - inward) * nodes).rowwise() + inward * nodes.colwise().mean();
    kinds_.push_back({lagrange_slopes(kind.space(), nodes), lagrange_slopes(kind.space(), near)});
  }
}

matrix own_gradients::operator()(const dg_cell& cell, const matrix& values) const {
  const tables& kind = kinds_[cell.kind];
  const matrix coordinates = frame_(mesh_.positions(cell));
  const derivatives map(kind.at_nodes, coordinates), slopes(kind.at_nodes, values);
  Eigen::VectorXd volumes(kind.at_nodes.front().rows());
  matrix gradients(volumes.size(), coordinates.cols());
  for (Index i = 0; i < volumes.size(); ++i) {
    volumes[i] = std::abs(map.determinant_at(i));
    gradients.row(i) = (map.inverse_at(i) * slopes.at(i)).transpose();
  }
  const double least = no_volume * volumes.maxCoeff();
  if (volumes.minCoeff() <= least) {
    const derivatives near_map(kind.near_nodes, coordinates), near(kind.near_nodes, values);
    for (Index i = 0; i < volumes.size(); ++i) {
      if (volumes[i] <= least) gradients.row(i) = (near_map.inverse_at(i) * near.at(i)).transpose();
    }
  }
  return gradients * frame_.axes.transpose();
}

}  // namespace psiac_vtu
