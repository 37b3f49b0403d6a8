// The way from data to results: the cells' moments, the patches' coefficients, the cells' findings,
// and the blend at the samples.
//
// Each stage reads only the caller's data of its own cell and what earlier stages left in a
// `patch_state`. So threads share a stage in any way, and ranks exchange the state between stages.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <new>
#include <optional>
#include <vector>

#include "psiac/patches/detail/cell_tables.hpp"
#include "psiac/patches/detail/findings.hpp"
#include "psiac/patches/detail/own_polynomial.hpp"
#include "psiac/patches/detail/patch_engine.hpp"
#include "psiac/patches/detail/patch_layer.hpp"
#include "psiac/patches/detail/patch_weights.hpp"
#include "psiac/patches/detail/size_choice.hpp"
#include "psiac/patches/detail/surroundings.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

/// What one call keeps between its stages.
template <std::floating_point Real>
struct patch_state {
  strided<Real> moments;  ///< (cell, moment·components + component)
  std::array<packet<Real>*, fitted_sizes.size()> coefficients;  ///< for each layer, patch by patch
  strided<findings<Real>> found;                                ///< (cell, component)
};

/// The caller's arrays hold Data. The arithmetic is in double or wider, since a fit of high degree
/// would cost float most of its digits.
template <std::floating_point Data>
struct patch_stages {
  using real = working_t<Data>;

  patch_method method;
  data_shape shape;  ///< of the first cells of the tables, which are all unless there is a halo
  cell_tables<real> tables;
  std::vector<patch_layer<real>> layers{};  ///< one for each of the method's sizes
  surroundings nearby{};                    ///< only for the adaptive method

  [[nodiscard]] index components() const { return shape.system.count; }

  [[nodiscard]] index state_packets() const {
    index packets = moment_packets() + finding_packets();
    for (const auto& layer : layers) packets += std::ssize(layer.frames) * layer.patch_packets();
    return packets;
  }

  [[nodiscard]] patch_state<real> state_in(packet<real>* memory) const {
    arena<real> room{memory};
    patch_state<real> state{
        {reals<real>(room.take(moment_packets())), tables.moments() * components(), 1},
        {},
        {reinterpret_cast<findings<real>*>(room.take(finding_packets())), components(), 1}};
    for (std::size_t i = 0; i < layers.size(); ++i) {
      state.coefficients[i] = room.take(std::ssize(layers[i].frames) * layers[i].patch_packets());
    }
    return state;
  }

  /// The packets of scratch memory that a stage needs for one cell.
  [[nodiscard]] index scratch() const {
    const index rows_of_fits =
        components() * std::max<index>(rows_per_fit * fitted_sizes.size(), 1 + max_axes);
    index most = method.is_adaptive() ? own_polynomial<real>::scratch(tables) : 0;
    for (const auto& layer : layers) most += layer.scratch();
    return most + (components() + rows_of_fits + 2) * tables.most_packets();
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t sum = tables.bytes() + nearby.bytes();
    for (const auto& layer : layers) sum += layer.bytes();
    return sum;
  }

  /// The first stage.
  void measure(const Data* u, index cell, const patch_state<real>& state, arena<real> room) const {
    const cell_rule<real> rule = tables.rule(cell);
    const rows<real> data = gather(u, cell, rule, room);
    const strided<real> moments{&state.moments(cell, 0), components(), 1};
    for (index k = 0; k < tables.moments(); ++k) {
      for (index c = 0; c < components(); ++c) {
        moments(k, c) = rule.inner(&rule.basis(k, 0), &data(c, 0));
      }
    }
  }

  /// The second stage. `room` has `weights.scratch(components())` packets.
  void solve(std::size_t layer, index patch, const patch_weights<real>& weights,
             const patch_state<real>& state, arena<real> room) const {
    weights.solve({state.moments.data, state.moments.first, 1}, components(),
                  layers[layer].polynomials(state.coefficients[layer], patch),
                  layers[layer].fields(), room);
  }

  /// The third stage, only for the adaptive method.
  void weigh(const Data* u, index cell, const patch_state<real>& state, arena<real> room) const {
    const cell_rule<real> rule = tables.rule(cell);
    const rows<real> data = gather(u, cell, rule, room);
    std::array<rows<real>, fitted_sizes.size()> fits{};
    for (std::size_t i = 0; i < layers.size(); ++i) {
      fits[i] = room.take(rows_per_fit * components(), rule.weighted);
      layers[i].blend(state.coefficients[i], cell, rule,
                      {0, layers[i].fields(), rule.weighted, 0, components()}, fits[i], room);
    }
    for (index c = 0; c < components(); ++c) {
      typename findings<real>::samples sampled{&data(c, 0)};
      for (std::size_t i = 0; i < layers.size(); ++i) {
        const int place = fit_number(layers[i].rule.size);
        sampled.fits[place] = &fits[i](c, 0);
        sampled.doubts[place] = &fits[i](components() + c, 0);
        sampled.spreads[place] = &fits[i](2 * components() + c, 0);
      }
      new (&state.found(cell, c)) findings<real>(rule, method, sampled, room.next);
    }
  }

  /// The last stage.
  void write(const patch_arrays<Data>& arrays, index cell, const patch_state<real>& state,
             arena<real> room) const {
    if (!method.is_adaptive()) {
      return write_fit(arrays, cell, 0, components(), *method.fixed_size, state, room);
    }
    for (index c = 0; c < components(); ++c) {
      const patch_size size = choice(cell, c, state);
      if (size != patch_size::none) {
        write_fit(arrays, cell, c, 1, size, state, room);
        continue;
      }
      // Such a cell needs refining most, so the nearest fit still gives it an estimate.
      const patch_size nearest = state.found(cell, c).nearest(method.sizes());
      patch_arrays<Data> rest = arrays;
      if (arrays.estimates != nullptr && nearest != patch_size::none) {
        write_fit({.u = arrays.u, .estimates = arrays.estimates}, cell, c, 1, nearest, state, room);
        rest.estimates = nullptr;
      }
      write_own(rest, cell, c, room);
    }
  }

 private:
  /// When a cell is weighed: the fit, its doubt and its spread.
  static constexpr index rows_per_fit = 3;

  [[nodiscard]] patch_size choice(index cell, index c, const patch_state<real>& state) const {
    findings<real> around = state.found(cell, c);
    for (const index other : nearby.witnesses(cell)) around.include(state.found(other, c));
    size_choice<real> judged{around, method, shape.dimension, nearby.is_exposed(cell)};
    for (const auto& layer : layers) {
      judged.shares[fit_number(layer.rule.size)] =
          real(layer.rule.cells) / real(nearby.cells_in_part(cell));
    }
    const patch_size size = judged.size();
    return size == patch_size::none || is_continued(cell, c, size, state) ? patch_size::none : size;
  }

  /// Whether many neighbours share the cell's `leading_part`, as beside a step or kink. Smooth data
  /// differ from cell to cell by more than their error, but for those along a contour.
  [[nodiscard]] bool is_continued(index cell, index c, patch_size size,
                                  const patch_state<real>& state) const {
    if (method.degree > leading_part<real>::max_degree) return false;
    constexpr real negligible = 0.125;
    constexpr index one_in = 3;
    const findings<real>& own = state.found(cell, c);
    const typename leading_part<real>::scale scale(tables.rule(cell), method.degree);
    const auto neighbours = nearby.neighbours(cell);
    const index continuing = std::ranges::count_if(neighbours, [&](index other) {
      return scale.distance(own.leading, state.found(other, c).leading) <
             negligible * own.change(size);
    });
    return one_in * continuing > std::ssize(neighbours);
  }

  [[nodiscard]] index moment_packets() const {
    return packets_for<real>(tables.cells() * tables.moments() * components());
  }

  [[nodiscard]] index finding_packets() const {
    constexpr index each = sizeof(findings<real>) / sizeof(real);
    return method.is_adaptive() ? packets_for<real>(tables.cells() * components() * each) : 0;
  }

  /// One cell of one of the caller's arrays, as (component, sample).
  template <class Element>
  requires std::floating_point<Element>
  [[nodiscard]] strided<Element> view(Element* array, index cell, int results = 1) const {
    return shape.view(array, tables[cell].first, tables[cell].samples, results);
  }

  /// A row for each component, with zeros where the weight is zero.
  rows<real> gather(const Data* u, index cell, const cell_rule<real>& rule,
                    arena<real>& room) const {
    const strided<const Data> from = view(u, cell);
    const rows<real> data = room.take(components(), rule.weighted);
    const index last = tables[cell].samples - 1;
    for (index c = 0; c < components(); ++c) {
      for (index p = 0; p < rule.weighted; ++p) {
        const packet<real> values = packet_from<real>(
            [&](int lane) { return from(c, (std::min)(p * lanes<real> + lane, last)); });
        data(c, p) = rule.weights[p] != 0 ? values : packet<real>{};
      }
    }
    return data;
  }

  /// `results` has the rows that `patch_layer::blend` gives for `count` components.
  void scatter(const patch_arrays<Data>& arrays, index cell, index first, index count,
               rows<real> results) const {
    const auto copy = [&](index row, strided<Data> to) {
      const real* const from = reals<real>(&results(row, 0));
      for (index q = 0; q < tables[cell].samples; ++q) to(0, q) = static_cast<Data>(from[q]);
    };
    const int dimension = shape.dimension;
    for (index c = 0; c < count; ++c) {
      if (arrays.values != nullptr) copy(c, view(arrays.values, cell).from(first + c, 0));
      for (int a = 0; a < slopes(arrays); ++a) {
        copy((1 + a) * count + c,
             view(arrays.gradients, cell, dimension).from((first + c) * dimension + a, 0));
      }
    }
  }

  [[nodiscard]] int slopes(const patch_arrays<Data>& arrays) const {
    return arrays.gradients != nullptr ? shape.dimension : 0;
  }

  void write_estimate(Data* estimates, index cell, index component, real mean_error) const {
    estimates[cell * components() + component] =
        static_cast<Data>(std::sqrt(tables[cell].volume) * mean_error);
  }

  void write_fit(const patch_arrays<Data>& arrays, index cell, index first, index count,
                 patch_size size, const patch_state<real>& state, arena<real> room) const {
    if (arrays.sizes != nullptr)
      std::fill_n(arrays.sizes + cell * components() + first, count, size);
    const cell_rule<real> rule = tables.rule(cell);
    const int layer = fit_number(size) - fit_number(layers[0].rule.size);
    const rows<real> fits = room.take(count * (1 + slopes(arrays)), rule.packets);
    layers[layer].blend(state.coefficients[layer], cell, rule,
                        {first, count, rule.packets, slopes(arrays)}, fits, room);
    scatter(arrays, cell, first, count, fits);
    if (arrays.estimates == nullptr) return;
    const rows<real> data = gather(arrays.u, cell, rule, room);
    for (index c = 0; c < count; ++c) {
      const auto error = [&](index p) { return fits(c, p) - data(first + c, p); };
      write_estimate(arrays.estimates, cell, first + c, rule.template norm<true>(error));
    }
  }

  /// Gives the data back. At a sample of weight zero the caller may have put any number, so one
  /// that cannot be u_h's value gives way to the cell's polynomial.
  void write_own(const patch_arrays<Data>& arrays, index cell, index c, arena<real> room) const {
    if (arrays.sizes != nullptr) arrays.sizes[cell * components() + c] = patch_size::none;
    const cell_rule<real> rule = tables.rule(cell);
    const index samples = tables[cell].samples;
    const auto is_weighted = [&](index q) {
      return q < rule.weighted * lanes<real> && reals<real>(rule.weights)[q] != 0;
    };
    bool needs_polynomial = arrays.gradients != nullptr || arrays.estimates != nullptr;
    for (index q = 0; q < samples; ++q) needs_polynomial = needs_polynomial || !is_weighted(q);

    const rows<real> results = room.take(1 + slopes(arrays), rule.packets);
    real tolerance = 0;
    if (needs_polynomial) {
      const packet<real>* const data = &gather(arrays.u, cell, rule, room)(c, 0);
      const own_polynomial<real> own(tables, cell, slopes(arrays), room);
      own.project(data, results.data);
      tolerance = own.tolerance(data, results.data, tables.epsilon());
      if (arrays.estimates != nullptr) {
        const index lower = term_count(shape.dimension, (std::max)(method.degree - 1, 0));
        write_estimate(arrays.estimates, cell, c, own.tail(data, lower));
      }
    }
    const strided<const Data> given = view(arrays.u, cell);
    real* const values = reals<real>(results.data);
    for (index q = 0; q < samples; ++q) {
      if (is_weighted(q) || !is_finite(tolerance) ||
          std::abs(given(c, q) - values[q]) <= tolerance) {
        values[q] = given(c, q);
      }
    }
    scatter(arrays, cell, c, 1, results);
  }
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
