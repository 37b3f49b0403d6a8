#include "periods.hpp"

#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {

std::vector<Eigen::Vector3d> periods_of(const section_mesh& mesh, const periodicity& wanted) {
  constexpr double in_line = 1e-6;  // an angle
  std::vector<Eigen::Vector3d> periods;
  const auto add = [&](const Eigen::Vector3d& direction, const std::string& name,
                       std::optional<double> length) {
    const auto is_within = [&](const matrix& axes) {
      return (direction - axes * (axes.transpose() * direction)).norm() < in_line;
    };
    if (mesh.across() && is_within(mesh.across()->normalized().transpose())) return;
    if (!is_within(mesh.axes())) {
      throw input_error("--periodic names ", name, ", but the mesh does not extend that way");
    }
    periods.emplace_back(direction * (length ? *length : extent_along(mesh.whole(), direction)));
  };

  if (wanted.along_all) {
    const matrix& axes = mesh.grid() ? mesh.grid()->axes : mesh.axes();
    for (const auto& axis : axes.colwise()) add(axis, "all axes", std::nullopt);
    return periods;
  }
  for (int axis = 0; axis < 3; ++axis) {
    if (wanted.along[axis]) add(Eigen::Vector3d::Unit(axis), text("xyz"[axis]), std::nullopt);
  }
  for (const auto& [x, y, z] : wanted.translations) {
    const Eigen::Vector3d period(x, y, z);
    add(period.normalized(), text(x, ',', y, ',', z), period.norm());
  }
  return periods;
}

}  // namespace psiac_vtu
