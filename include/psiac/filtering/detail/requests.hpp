// A caller's arguments, checked and put in the form that the engines take. Both filters on meshes
// and grids share this.
#pragma once

#include <array>
#include <cstddef>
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
  std::vector<mesh<Real>> meshes;
  if constexpr (dimensions<Domain> == 1) {
    meshes.emplace_back(domain);
  } else {
    for (std::size_t a = 0; a < dimensions<Domain>; ++a) meshes.emplace_back(domain.axis(a));
  }
  return meshes;
}

template <real_scalar Real, std::size_t D, number_range Points>
plan_request<Real, D> request_values(const mode_selection& modes, const Points& points,
                                     const plan_options<D>& options) {
  plan_request<Real, D> request{modes.on_axes(D), {}, {as_array<D>(options.derivative)}, options};
  for (const auto& xi : convert_all<mesh_scalar_t<element_t<Points>>>(points)) {
    request.places.push_back(convert<wide_t<Real>>(checked_place(xi)));
  }
  return request;
}

template <real_scalar Real, std::size_t D, number_range Points>
plan_request<Real, D> request_gradient(const mode_selection& modes, const Points& points,
                                       const plan_options<D>& options) {
  plan_request<Real, D> request = request_values<Real>(modes, points, options);
  request.derivatives.assign(D, as_array<D>(options.derivative));
  for (std::size_t a = 0; a < D; ++a) {
    request.derivatives[a][a] = checked_order(request.derivatives[a][a]) + 1;
  }
  return request;
}

}  // namespace psiac::detail
