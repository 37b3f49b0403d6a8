// From the caller's cells to the lowest level of nodes, and back.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/mesh/cell_basis.hpp"
#include "psiac/patches/detail/mesh/numbering.hpp"
#include "psiac/simd/detail/threads.hpp"

namespace psiac::detail::patches {

/// A point of a cell, other than a weighted sample, at which the result is wanted.
template <std::floating_point Real>
struct place {
  vector3<Real> offset;  ///< from the cell's centre
  index number;          ///< among the cell's samples, or among the caller's points
};

/// What is asked of a cell's rule.
struct rule_demand {
  int degree;          ///< of the cell's data
  int moment_degree;   ///< that patches match
  int checked_degree;  ///< to which the rule must tell polynomials apart
};

struct cell_entry {
  index first_sample;  ///< in the caller's arrays
  index first_packet;  ///< in a field's rows of data
  int samples;         ///< of any weight
  id cell;             ///< the caller's number
  id region;           ///< its place among the regions
  short degree;
  bool is_simplex;
};

/// Counting each number once.
inline bool has_at_most(index count, std::span<const std::int64_t> vertices) {
  for (auto vertex = vertices.begin(); vertex != vertices.end(); ++vertex) {
    if (std::find(vertices.begin(), vertex, *vertex) == vertex && --count < 0) return false;
  }
  return true;
}

inline namespace PSIAC_INSTRUCTION_SET {

/// All is by node.
template <std::floating_point Real>
class cell_table {
 public:
  std::vector<cell_entry> entries;
  std::vector<id> node_of;            ///< by the caller's number
  ragged<place<Real>> unweighted;     ///< the samples of weight zero
  std::vector<std::int64_t> regions;  ///< ascending
  std::vector<term> terms;            ///< up to one degree above the data's
  Real epsilon = 0;                   ///< of the caller's scalar
  int top_degree = 0;                 ///< of the data
  index packets = 0;                  ///< of a field's rows of data

  cell_table() = default;

  /// Gives `nodes` the cells' extents and rules. Refuses a cell whose rule is too coarse.
  template <std::invocable<index> Demand>
  cell_table(const cell_samples<Real>& mesh, std::vector<std::int64_t> all_regions,
             const Demand& demand, int threads, level<Real>& nodes)
      : node_of(mesh.cells()), regions(std::move(all_regions)), epsilon(mesh.epsilon) {
    const index count = nodes.own = mesh.cells();
    std::vector<extent<Real>> extents(count);
    share_among_threads(count, threads, [&](index first, index last) {
      for (index cell = first; cell < last; ++cell) extents[cell] = extent_of(mesh, cell);
    });

    std::vector<rule_shape> shapes;
    entries.reserve(count);
    nodes.extents.reserve(count);
    for (const id cell : order_by_position<Real>(extents, mesh.dimension)) {
      const rule_demand wanted = demand(cell);
      const std::span<const Real> weights = mesh.weights[cell];
      const auto samples = static_cast<int>(weights.size());
      const auto region = std::ranges::lower_bound(regions, mesh.regions[cell]) - regions.begin();
      node_of[cell] = static_cast<id>(entries.size());
      entries.push_back({mesh.weights.start(cell), packets, samples, cell, static_cast<id>(region),
                         static_cast<short>(wanted.degree),
                         has_at_most(mesh.dimension + 1, mesh.vertices[cell])});
      nodes.extents.push_back(extents[cell]);
      shapes.push_back({samples - static_cast<int>(std::ranges::count(weights, Real(0))),
                        static_cast<int>(term_count(mesh.dimension, wanted.moment_degree))});
      packets += packets_for<Real>(shapes.back().samples);
      top_degree = (std::max)(top_degree, wanted.degree);
    }
    terms = graded_terms(mesh.dimension, top_degree + 1);
    nodes.add_rules(shapes);
    unweighted = {count, [&](index node) { return entries[node].samples - shapes[node].samples; }};

    // In the caller's order, so that the first bad cell is named.
    share_among_threads(count, threads, [&](index first, index last) {
      packet_array<Real> room(
          cell_basis<Real>::scratch(std::ssize(terms), nodes.most_packets(), 0));
      for (index cell = first; cell < last; ++cell) {
        copy_samples(mesh, cell, nodes);
        add_tests(cell, demand(cell), nodes, {room.data()});
      }
    });
  }

  [[nodiscard]] index size() const { return std::ssize(entries); }

  [[nodiscard]] std::span<const term> terms_to(int dimension, int degree) const {
    return std::span(terms).first(term_count(dimension, degree));
  }

  [[nodiscard]] std::size_t bytes() const {
    return bytes_of(entries) + bytes_of(node_of) + unweighted.bytes() + bytes_of(regions);
  }

  /// Calls action(lane, sample) for each weighted sample of a cell.
  template <std::invocable<index, index> Action>
  [[gnu::always_inline]] void for_each_weighted(index node, const Action& action) const {
    index lane = 0, sample = 0;
    for (const place<Real>& skipped : unweighted[node]) {
      while (sample < skipped.number) action(lane++, sample++);
      ++sample;
    }
    for (const index last = entries[node].samples; sample < last;) action(lane++, sample++);
  }

 private:
  void copy_samples(const cell_samples<Real>& mesh, index cell, level<Real>& nodes) {
    const index node = node_of[cell];
    const extent<Real>& body = nodes.extents[node];
    const rows<Real> rule = nodes.rows_of(node);
    const std::span<const Real> weights = mesh.weights[cell];
    const strided<const Real> points = mesh.points(cell);
    place<Real>* apart = unweighted[node].data();
    for (index q = 0, lane = 0; q < std::ssize(weights); ++q) {
      if (weights[q] == 0) {
        *apart++ = {point_of(mesh, cell, q) - body.centre, q};
        continue;
      }
      for (int a = 0; a < mesh.dimension; ++a) {
        reals<Real>(&rule(a, 0))[lane] = points(q, a) - body.centre[a];
      }
      reals<Real>(&rule(mesh.dimension, 0))[lane++] = weights[q] / body.volume;
    }
  }

  void add_tests(index cell, const rule_demand& wanted, level<Real>& nodes,
                 arena<Real> room) const {
    const index node = node_of[cell];
    const node_rule<Real> rule = nodes.rule(node);
    const extent<Real>& body = nodes.extents[node];
    const std::span<const term> checked = terms_to(rule.dimension, wanted.checked_degree);
    const Real blur =
        epsilon * (body.centre.cwiseAbs().sum() + 16 * std::sqrt(body.inertia.trace()));
    cell_basis<Real> basis(rule, std::ssize(checked), rule.packets, 0, room);
    basis.add_terms(checked, rule.points, blur, std::cbrt(epsilon));
    if (basis.size() < std::ssize(checked)) refuse(cell, rule, basis.size(), wanted.degree);
    for (index j = 1; j < rule.moments; ++j) {
      std::copy_n(basis.test(j), rule.packets, &nodes.rows_of(node)(rule.dimension + j, 0));
    }
  }

  [[noreturn]] static void refuse(index cell, const node_rule<Real>& rule, index found, int d) {
    if (found <= rule.dimension && rule.samples > rule.dimension) {
      fail("cell ", cell, " has no volume: the ", rule.samples, " points of its rule span only ",
           found - 1, " of ", rule.dimension, " dimensions, or rounding blurs them");
    }
    fail("cell ", cell, " has too coarse a rule: its ", rule.samples,
         " points determine polynomials only to degree ", degree_within(rule.dimension, found),
         ", but data of degree ", d, " need a rule that is exact to degree ", 2 * d + 2,
         " for the adaptive filter, and ", 2 * d, " for a fixed size");
  }
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
