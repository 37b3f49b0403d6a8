// The cells between ends or jumps, with a boundary filter at each end.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "psiac/dg/detail/geometry.hpp"
#include "psiac/filtering/detail/weights/filter_tables.hpp"

namespace psiac::detail {

template <real_scalar Real>
struct piece_end {
  using wide = wide_t<Real>;

  std::shared_ptr<const end_filter<wide>> filter;
  wide rate;  ///< ds/dx, where s is the distance from this end in the filter's own unit
  zones<wide> zone;
};

template <real_scalar Real>
struct piece {
  interval cells;
  std::optional<std::array<piece_end<Real>, 2>> ends;  ///< by `side`; none if left unfiltered

  [[nodiscard]] index end_break(side at) const {
    return at == left_side ? cells.first : cells.last;
  }

  /// The first cell under the boundary filter at that end.
  [[nodiscard]] index first_read(side at, index modes) const {
    return at == left_side ? cells.first
                           : cells.last - (*ends)[at].filter->inner_products.rows / modes;
  }
};

/// Fits boundary filters to the pieces of one mesh.
template <real_scalar Real>
struct piece_builder {
  using wide = wide_t<Real>;

  std::shared_ptr<const filter_tables<Real>> tables;
  const psiac::mesh<Real>& mesh;
  std::optional<wide> spacing;  ///< of the knots, if they are not on the breaks

  piece<Real> operator()(const interval& cells) const {
    const wide length =
        spacing ? wide(distance<wide>(data_of(mesh), cells.first, cells.last) / *spacing)
                : convert<wide>(cells.size());
    const wide needed = convert<wide>(tables->minimum_cells());
    if (length + needed * convert<wide>(rounding_slack(Real(spacing ? 1 : 0))) >= needed) {
      return {cells, {{end(cells, length, left_side), end(cells, length, right_side)}}};
    }
    if (data_of(mesh).when_short == short_pieces::refuse) refuse(cells, length);
    return {cells, {}};
  }

 private:
  [[noreturn]] void refuse(const interval& cells, const wide& length) const {
    const index count = data_of(mesh).cells;
    const bool is_whole = data_of(mesh).jumps.empty();
    fail(is_whole ? "the mesh [" : "the piece [", mesh.break_point(cells.first), ", ",
         mesh.break_point(wrapped(cells.last - 1, count) + 1), "] has ", convert<double>(length),
         spacing ? " kernel scales" : " cells", ", but ", tables->widest_kernel(),
         " needs at least ", tables->minimum_cells(), " at degree ", tables->degree(),
         is_whole ? "" : "; short_pieces::leave_unfiltered would pass it through");
  }

  [[nodiscard]] piece_end<Real> end(const interval& cells, const wide& length, side at) const {
    const auto& family = tables->ends[at];
    const int inward = at == left_side ? 1 : -1;
    const index edge = at == left_side ? cells.first : cells.last;
    const auto from_end = [&](index i) {
      return distance<wide>(data_of(mesh), edge, edge + inward * i);
    };
    const zones<wide> zone = zones_of(tables->alpha, tables->kernel_width(), length);
    if (!spacing && mesh.is_uniform())
      return {{tables, &family.uniform}, wide(1) / from_end(1), zone};

    const wide rate = spacing ? wide(wide(inward) / *spacing)
                              : wide(convert<wide>(family.cells) / from_end(family.cells));
    const auto fitted = [&](const prototype<wide>& kernel) {
      return std::make_shared<end_filter<wide>>(
          filter_in_basis(power_filter<wide>(kernel, tables->modes()), tables->basis, at));
    };
    std::vector<wide> breaks{wide(0)};
    const auto add_break = [&] { breaks.push_back(from_end(std::ssize(breaks)) * rate); };
    if (spacing) {
      prototype<wide> kernel = place_on_unit_cells(family.splines);
      while (breaks.back() < kernel.breaks.back() && std::ssize(breaks) <= cells.size()) {
        add_break();
      }
      kernel.breaks = breaks;
      return {fitted(kernel), rate, zone};
    }
    const wide interior = zone.reach + zone.width;
    while (std::ssize(breaks) <= (std::max)(family.cells, ceiling_of(interior))) add_break();
    const wide reach = landing(breaks, zone.reach);
    return {fitted(place_on_breaks(family.splines, breaks)),
            rate,
            {reach, landing(breaks, interior) - reach}};
  }
};

}  // namespace psiac::detail
