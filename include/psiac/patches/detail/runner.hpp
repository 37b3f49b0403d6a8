// Takes the caller's arrays through the stages, one component after another.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "psiac/patches/detail/engine.hpp"
#include "psiac/patches/detail/mesh/finder.hpp"
#include "psiac/patches/detail/stages.hpp"
#include "psiac/patches/patch_options.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// More places in one cell are served in turns, to bound the scratch memory.
inline constexpr index places_at_once = 256;

/// The caller's arrays hold Data. The arithmetic is in double or wider, since a fit of high degree
/// would cost float most of its digits.
template <std::floating_point Data>
class runner {
  using real = working_t<Data>;

 public:
  runner(const cell_samples<real>& mesh, const patch_method& method, const patch_options& options,
         const output_points<real>* apart, lifetime use, peers<real>& others)
      : shape_(mesh, options.components, apart),
        bounds_(bounds_for(method.kept, shape_.system.count)),
        stages_(prepared(mesh, method, options, apart, use, others)) {}

  [[nodiscard]] const data_shape& shape() const { return shape_; }
  [[nodiscard]] const stages<real>& stages_of() const { return stages_; }

  [[nodiscard]] std::size_t bytes() const {
    return stages_.bytes() + (apart_ ? apart_->bytes() : 0);
  }

  /// With the bounds rounded inwards, so that the results keep them as Data too.
  [[nodiscard]] request<real> request_for(int component, bool has_gradients,
                                          bool has_verdicts) const {
    const auto [lower, upper] = bounds_[component];
    auto low = static_cast<Data>(lower), high = static_cast<Data>(upper);
    if (low < lower) low = std::nextafter(low, std::numeric_limits<Data>::infinity());
    if (high > upper) high = std::nextafter(high, -std::numeric_limits<Data>::infinity());
    return {{low, high}, has_gradients ? shape_.dimension : 0, has_verdicts};
  }

  /// `memory` is a field's.
  void apply(const patch_arrays<Data>& arrays, packet<real>* memory, peers<real>& others) const {
    const field<real> u = stages_.field_in(memory);
    require_room(arrays.u, u, others);
    for (int c = 0; c < shape_.system.count; ++c) {
      const request<real> wanted = request_for(c, arrays.gradients != nullptr, arrays.has_verdicts);
      gather(arrays.u, c, u);
      stages_.climb(u, wanted, others);
      write(arrays, c, u, wanted);
    }
  }

  void write(const patch_arrays<Data>& arrays, int component, const field<real>& u,
             const request<real>& wanted) const {
    stages_.for_each(cells().size(), [&](index node, arena<real> room) {
      write_cell(arrays, component, u, node, wanted, room);
    });
  }

  void gather(const Data* given, int component, const field<real>& u) const {
    stages_.for_each(cells().size(), [&](index node, arena<real> /*room*/) {
      const strided<const Data> from = view(given, node).from(component, 0);
      real* const to = reals<real>(u.data(node));
      cells().for_each_weighted(node, [&](index lane, index q) { to[lane] = from(0, q); });
      const index samples = u.steps.levels[0].shape(node).samples;
      std::fill(to + samples, to + packets_for<real>(samples) * lanes<real>, to[0]);
    });
  }

  /// No result can keep both the integral and the bounds of a region whose mean lies outside them.
  void require_room(const Data* given, const field<real>& u, peers<real>& others) const {
    if (!u.steps.method.kept.conserve || u.steps.method.kept.bounds.empty()) return;
    struct sums {
      real integral, magnitude, volume;
    };
    const level<real>& nodes = u.steps.levels[0];
    const std::span<sums> regions(reinterpret_cast<sums*>(u.region_balances()),
                                  cells().regions.size());
    for (int c = 0; c < shape_.system.count; ++c) {
      gather(given, c, u);
      std::ranges::fill(regions, sums{});
      for (index node = 0; node < cells().size(); ++node) {
        const real volume = nodes.extents[node].volume;
        const real integral = volume * nodes.rule(node).moment(0, u.data(node));
        if (!is_finite(integral)) continue;
        sums& region = regions[cells().entries[node].region];
        region = {region.integral + integral, region.magnitude + std::abs(integral),
                  region.volume + volume};
      }
      others.add_up({reinterpret_cast<real*>(regions.data()), 3 * regions.size()});
      for (const sums& region : regions) {
        const real mean = region.integral / region.volume;
        const real slack = 1000 * cells().epsilon * region.magnitude / region.volume;
        if (mean < bounds_[c].lower - slack || mean > bounds_[c].upper + slack) {
          refuse_bounds(c, &region - regions.data(), mean);
        }
      }
    }
  }

 private:
  [[nodiscard]] const cell_table<real>& cells() const { return stages_.steps().cells; }

  stages<real> prepared(const cell_samples<real>& mesh, const patch_method& method,
                        const patch_options& options, const output_points<real>* apart,
                        lifetime use, peers<real>& others) {
    progress_meter progress(options.progress, method.is_adaptive() ? 0.25 : 0.99);
    const bool defers = use != lifetime::many_calls;
    ladder<real> steps =
        ladder_builder<real>(mesh, method, options.threads, defers, progress, others).build();
    if (!defers) progress.finish();
    if (apart != nullptr) apart_ = placed(mesh, steps, *apart);
    index most = use == lifetime::one_field ? places_at_once : 1;
    for (index node = 0; node < mesh.cells(); ++node) {
      most = (std::max)(most, (apart_ ? *apart_ : steps.cells.unweighted).length(node));
    }
    return {std::move(steps), std::move(progress), (std::min)(most, places_at_once),
            options.threads};
  }

  static ragged<place<real>> placed(const cell_samples<real>& mesh, const ladder<real>& steps,
                                    const output_points<real>& wanted) {
    const finder<real> cells(mesh);
    std::vector<id> nodes;
    std::vector<index> counts(mesh.cells());
    for (std::size_t i = 0; i < wanted.points.size(); ++i) {
      const index cell =
          wanted.owners ? cells.checked_cell((*wanted.owners)[i]) : cells.cell_at(wanted.points[i]);
      ++counts[nodes.emplace_back(steps.cells.node_of[cell])];
    }
    ragged<place<real>> places(mesh.cells(), [&](index node) { return counts[node]; });
    for (index i = 0; i < std::ssize(nodes); ++i) {
      const id node = nodes[i];
      places[node][places.length(node) - counts[node]--] = {
          cells.offset(steps.cells.entries[node].cell, steps.levels[0].extents[node].centre,
                       wanted.points[i]),
          i};
    }
    return places;
  }

  /// One cell of one of the caller's arrays at the samples, as (component, sample).
  template <class Element>
  requires std::floating_point<Element>
  [[nodiscard]] strided<Element> view(Element* array, index node, int results = 1) const {
    const auto& entry = cells().entries[node];
    return shape_.view(array, shape_.samples, entry.first_sample, entry.samples, results);
  }

  void write_cell(const patch_arrays<Data>& arrays, int c, const field<real>& u, index node,
                  const request<real>& wanted, arena<real> room) const {
    std::span<const place<real>> rest = (apart_ ? *apart_ : cells().unweighted)[node];
    if (arrays.values == nullptr && arrays.gradients == nullptr) rest = {};
    if (apart_ && rest.empty() && !wanted.has_verdicts && arrays.sizes == nullptr) return;
    real* const given =
        reals<real>(room.take(packets_for<real>((std::min)(std::ssize(rest), places_at_once))));
    do {
      const auto places = rest.first((std::min)(std::ssize(rest), places_at_once));
      rest = rest.subspan(places.size());
      for (std::size_t i = 0; !apart_ && i < places.size(); ++i) {
        given[i] = view(arrays.u, node)(c, places[i].number);
      }
      const cell_results<real> found =
          stages_.results(u, node, places, apart_ ? nullptr : given, wanted, room);
      if (arrays.values != nullptr) scatter(arrays.values, 1, c, node, places, found, 0);
      for (int a = 0; a < wanted.slopes; ++a) {
        scatter(arrays.gradients, wanted.slopes, c * wanted.slopes + a, node, places, found, 1 + a);
      }
      if (rest.empty()) write_verdict(arrays, c, node, found.found);
    } while (!rest.empty());
  }

  /// A row of the results goes to one component of an array with `results` for each of the data's.
  void scatter(Data* array, int results, int component, index node,
               std::span<const place<real>> places, const cell_results<real>& found,
               index row) const {
    // Points apart are like cells of one sample.
    const strided<Data> to = !apart_ ? view(array, node, results)
                             : shape_.system.layout == layout::whole_arrays
                                 ? strided<Data>{array, shape_.outputs, 1}
                                 : strided<Data>{array, 1, index{shape_.system.count} * results};
    const real* const from = &found.rows(row, 0);
    const auto copy = [&](index lane, index q) {
      to(component, q) = static_cast<Data>(from[lane]);
    };
    if (!apart_) cells().for_each_weighted(node, copy);
    for (index i = 0; i < std::ssize(places); ++i) copy(found.first_place + i, places[i].number);
  }

  void write_verdict(const patch_arrays<Data>& arrays, int c, index node,
                     const verdict<real>& found) const {
    const index cell = cells().entries[node].cell, at = cell * shape_.system.count + c;
    if (arrays.sizes != nullptr) arrays.sizes[at] = found.size;
    if (arrays.suspects != nullptr && found.is_suspect) arrays.suspects[cell] = 1;
    if (arrays.estimates == nullptr) return;
    const real volume = stages_.steps().levels[0].extents[node].volume;
    arrays.estimates[at] = static_cast<Data>(std::sqrt(volume) * found.error);
  }

  [[noreturn]] void refuse_bounds(int component, index region, real mean) const {
    std::string example;
    for (const id node : cells().node_of) {
      if (cells().entries[node].region != region) continue;
      example = ", which holds cell " + std::to_string(cells().entries[node].cell) + ",";
      break;
    }
    fail("component ", component, " cannot keep both its integral and its bounds ",
         bounds_[component].lower, " and ", bounds_[component].upper, ": its mean over region ",
         cells().regions[region], example, " is ", mean);
  }

  data_shape shape_;
  std::vector<bounds> bounds_;
  std::optional<ragged<place<real>>> apart_;  ///< by node
  stages<real> stages_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
