#include "vertex_numbering.hpp"

#include <algorithm>

namespace psiac_vtu {
namespace {

// Shares of the cell's shortest edge.
constexpr double usual_reach = 1e-4;    // A gap any wider is a wall.
constexpr double guessed_reach = 0.01;  // From nodes inside a curved cell to its vertices.
constexpr double longest_reach = 0.25;  // However coarse the coordinates are.

constexpr double rounding_reach = 4;  // in rounding errors: two copies, and up to three axes
constexpr double collapsed = 1e-9;    // An edge this share of the longest has no length.
constexpr double flattest = 1e-3;     // Nor has one up to this share, if rounding explains it.
constexpr int points_per_leaf = 16;

double shortest_edge(const matrix& vertices, double noise) {
  std::vector<double> lengths;
  for (Index i = 0; i < vertices.rows(); ++i) {
    for (Index j = 0; j < i; ++j) lengths.push_back((vertices.row(i) - vertices.row(j)).norm());
  }
  std::ranges::sort(lengths);
  return *std::ranges::lower_bound(
      lengths, std::clamp(noise, collapsed * lengths.back(), flattest * lengths.back()));
}

}  // namespace

vertex_numbering::vertex_numbering(const Eigen::AlignedBox3d& box, double rounding)
    : rounding_(rounding) {
  // Vertices that are not nodes may lie outside the box. VTK lists both ends of x, then of y and z.
  Eigen::Matrix<double, 2, 3> wider;
  wider << box.min().transpose().array() - box.diagonal().norm(),
      box.max().transpose().array() + box.diagonal().norm();
  points_->SetDataTypeToDouble();
  locator_->SetMaxPointsPerLeaf(points_per_leaf);
  locator_->InitPointInsertion(points_, wider.data());
}

void vertex_numbering::number(const matrix& vertices, bool are_extrapolated,
                              std::vector<vtkIdType>& numbers) {
  const double noise = rounding_reach * rounding_ * vertices.cwiseAbs().maxCoeff();
  const double edge = shortest_edge(vertices, noise);
  const double reach = std::clamp(noise, (are_extrapolated ? guessed_reach : usual_reach) * edge,
                                  longest_reach * edge);
  for (Index i = 0; i < vertices.rows(); ++i) {
    const Eigen::Vector3d vertex = vertices.row(i);
    const vtkIdType nearest = locator_->FindClosestInsertedPoint(vertex.data());
    const bool is_copy =
        nearest >= 0 && (Eigen::Vector3d::Map(points_->GetPoint(nearest)) - vertex).norm() <= reach;
    numbers.push_back(is_copy ? nearest : locator_->InsertNextPoint(vertex.data()));
  }
}

}  // namespace psiac_vtu
