// A caller's arguments, checked and put in the form that the engines take. Both filters on meshes
// and grids share this.
#pragma once

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/arrays/field.hpp"
#include "psiac/filtering/detail/plan_engine.hpp"

namespace psiac::detail {

template <class Domain>
inline constexpr std::size_t dimensions = 0;

template <real_scalar Real>
inline constexpr std::size_t dimensions<mesh<Real>> = 1;

template <real_scalar Real, std::size_t D>
inline constexpr std::size_t dimensions<grid<Real, D>> = D;

template <class Domain>
concept mesh_or_grid = (dimensions<Domain> > 0);

/// The domain's mesh along each axis.
template <real_scalar Real, mesh_or_grid Domain>
std::vector<mesh<Real>> meshes_of(const Domain& domain) {
  if constexpr (dimensions<Domain> == 1) {
    return {mesh<Real>(domain)};
  } else {
    std::vector<mesh<Real>> meshes;
    for (std::size_t a = 0; a < dimensions<Domain>; ++a) meshes.emplace_back(domain.axis(a));
    return meshes;
  }
}

template <real_scalar Real, real_scalar Given>
std::vector<wide_t<Real>> checked_places(const std::vector<Given>& points) {
  std::vector<wide_t<Real>> places;
  for (const Given& xi : points) places.push_back(convert<wide_t<Real>>(checked_place(xi)));
  return places;
}

/// What does not depend on the caller's containers; see filter_core.hpp for the pattern.
template <real_scalar Real, std::size_t D>
struct request_core {
  static cell_shape cell(const mode_selection& modes);
  static plan_request<Real, D> values(const mode_selection& modes, std::vector<wide_t<Real>> places,
                                      const plan_options<D>& options);
};

template <real_scalar Real, std::size_t D>
cell_shape request_core<Real, D>::cell(const mode_selection& modes) {
  return modes.on_axes(D);
}

template <real_scalar Real, std::size_t D>
plan_request<Real, D> request_core<Real, D>::values(const mode_selection& modes,
                                                    std::vector<wide_t<Real>> places,
                                                    const plan_options<D>& options) {
  return {cell(modes), std::move(places), {as_array<D>(options.derivative)}, options};
}

template <real_scalar Real, std::size_t D, number_range Points>
plan_request<Real, D> request_values(const mode_selection& modes, const Points& points,
                                     const plan_options<D>& options) {
  using given = mesh_scalar_t<element_t<Points>>;
  return request_core<Real, D>::values(modes, checked_places<Real>(convert_all<given>(points)),
                                       options);
}

}  // namespace psiac::detail
