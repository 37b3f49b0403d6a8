#include "frame.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>
#include <algorithm>

#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

constexpr double moved_by_rounding = 4;  // in rounding errors
constexpr double mesher_noise = 2e-11;   // of the coordinates: Gmsh is no more exact than this.
constexpr double flatness = 4;           // The thickness of a flat mesh, in tolerances.

Eigen::AlignedBox3d box_along(const dg_mesh& mesh, const Eigen::Matrix3d& axes) {
  Eigen::AlignedBox3d box;
  for (const dg_cell& cell : mesh.cells()) {
    const matrix coordinates = mesh.positions(cell) * axes;
    for (const auto& point : coordinates.rowwise()) box.extend(Eigen::Vector3d(point));
  }
  return box;
}

/// The columns are orthonormal, from the thinnest direction to the longest.
Eigen::Matrix3d principal_axes(const dg_mesh& mesh) {
  const Eigen::RowVector3d inside = mesh.positions(mesh.cells().front()).row(0);
  Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
  for (const dg_cell& cell : mesh.cells()) {
    const matrix offsets = mesh.positions(cell).rowwise() - inside;
    moments += offsets.transpose() * offsets;
  }
  return Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(moments).eigenvectors();
}

/// The mesh's longest axes among `all`, if it has no extent along the others.
std::optional<matrix> axes_filled(const Eigen::Matrix3d& all, const Eigen::Vector3d& extent,
                                  int dimension, double tolerance) {
  std::vector<int> kept{0, 1, 2};
  while (std::ssize(kept) > dimension) {
    const auto thinnest = std::ranges::min_element(kept, {}, [&](int a) { return extent[a]; });
    if (extent[*thinnest] > flatness * tolerance) return std::nullopt;
    kept.erase(thinnest);
  }
  return all(Eigen::indexing::all, kept);
}

}  // namespace

frame frame_of(const dg_mesh& mesh) {
  const Eigen::Matrix3d xyz = Eigen::Matrix3d::Identity();
  const Eigen::AlignedBox3d box = box_along(mesh, xyz);
  const Eigen::Vector3d sizes = box.max().cwiseMax(-box.min());
  const double tolerance =
      std::max(moved_by_rounding * mesh.coordinate_rounding().error, mesher_noise) *
      sizes.maxCoeff();
  const double distance = sizes.maxCoeff() / box.sizes().maxCoeff();
  // Coordinates keep their bits unless the mesh lies far from the origin.
  const Eigen::RowVector3d origin = distance > 2 ? box.min() : Eigen::Vector3d::Zero().eval();
  if (const auto axes = axes_filled(xyz, box.sizes(), mesh.dimension(), tolerance))
    return {origin, *axes, tolerance, distance};

  const Eigen::Matrix3d principal = principal_axes(mesh);
  if (const auto axes =
          axes_filled(principal, box_along(mesh, principal).sizes(), mesh.dimension(), tolerance))
    return {origin, *axes, tolerance, distance};
  throw input_error("the ", plural_name(mesh.kinds().front().form()),
                    mesh.dimension() == 1
                        ? " form a curve in space, but must lie on a straight line"
                        : " form a curved surface in 3D, but must lie in a plane");
}

double extent_along(const dg_mesh& mesh, const Eigen::Vector3d& direction) {
  return box_along(mesh, direction.replicate<1, 3>()).sizes()[0];
}

}  // namespace psiac_vtu
