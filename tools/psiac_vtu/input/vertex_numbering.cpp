#include "vertex_numbering.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>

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
constexpr std::size_t recent_vertices = 65521;  // a prime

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
    : rounding_(rounding), recent_(recent_vertices, -1) {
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
  for (Index i = 0; i < vertices.rows(); ++i) numbers.push_back(number_of(vertices.row(i), reach));
}

vtkIdType vertex_numbering::number_of(const Eigen::Vector3d& vertex, double reach) {
  const auto distance_to = [&](vtkIdType known) {
    return known < 0 ? HUGE_VAL : (Eigen::Vector3d::Map(points_->GetPoint(known)) - vertex).norm();
  };
  // Most copies are exact and come soon, and searching the tree for them took a tenth of a run.
  vtkIdType& number = recent_[boost::hash_range(vertex.begin(), vertex.end()) % recent_.size()];
  if (distance_to(number) == 0) return number;
  number = locator_->FindClosestInsertedPoint(vertex.data());
  if (distance_to(number) > reach) number = locator_->InsertNextPoint(vertex.data());
  return number;
}

}  // namespace psiac_vtu
