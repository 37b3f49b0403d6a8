// All that the mesh decides before any data are seen: the levels of nodes, and the rungs of patches
// on them.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "psiac/patches/detail/fits/clusters.hpp"
#include "psiac/patches/detail/fits/cover.hpp"
#include "psiac/patches/detail/fits/fitter.hpp"
#include "psiac/patches/detail/mesh/contacts.hpp"
#include "psiac/patches/detail/peers.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Real>
struct ladder {
  patch_method method;
  int dimension;
  cell_table<Real> cells{};
  std::vector<contact> contacts{};
  std::vector<level<Real>> levels{};    ///< the cells first
  std::vector<ascent<Real>> ascents{};  ///< from each level to the next
  std::vector<rung<Real>> rungs{};      ///< narrowest first

  [[nodiscard]] std::size_t bytes() const {
    std::size_t sum = cells.bytes() + bytes_of(contacts);
    for (const auto& each : levels) sum += each.bytes();
    for (const auto& each : ascents) sum += each.bytes();
    for (const auto& each : rungs) sum += each.bytes();
    return sum;
  }
};

template <std::floating_point Real>
class ladder_builder {
 public:
  /// If it `defers`, patches are left to be factored once the data show a use for them.
  ladder_builder(const cell_samples<Real>& mesh, const patch_method& method, int threads,
                 bool defers, progress_meter& progress, peers<Real>& others)
      : mesh_(mesh),
        threads_(checked_threads(threads)),
        defers_(defers),
        progress_(progress),
        others_(others),
        built_{method, mesh.dimension},
        table_(mesh.dimension, highest_degree(), method.fixed_size) {}

  ladder<Real> build() && {
    add_cells();
    std::vector<bool> is_spent = add_rungs(table_.on_cells());
    built_.contacts = contacts_of(built_.levels[0], built_.cells, threads_);
    const index all_cells = others_.sum(mesh_.cells());
    while (const auto rule =
               table_.on_clusters(static_cast<int>(built_.levels.size()), all_cells)) {
      add_clusters(is_spent, *rule);
      is_spent = add_rungs({*rule});
    }
    return std::move(built_);
  }

 private:
  [[nodiscard]] int degree_of(index cell) const {
    return mesh_.degrees[cell] == no_degree ? built_.method.degree : mesh_.degrees[cell];
  }

  /// The distinct numbers that `of_cell` gives on all ranks, ascending.
  template <std::invocable<index> OfCell>
  std::vector<std::int64_t> distinct(const OfCell& of_cell) const {
    std::vector<std::int64_t> found;
    for (index cell = 0; cell < mesh_.cells(); ++cell) {
      if (found.empty() || found.back() != of_cell(cell)) found.push_back(of_cell(cell));
    }
    std::sort(found.begin(), found.end());
    return others_.united({found.begin(), std::unique(found.begin(), found.end())});
  }

  [[nodiscard]] int highest_degree() const {
    const auto degrees = distinct([&](index cell) { return degree_of(cell); });
    return degrees.empty() ? built_.method.degree : static_cast<int>(degrees.back());
  }

  void add_cells() {
    if (mesh_.vertices.items() > (std::numeric_limits<id>::max)()) {
      fail<std::length_error>("the mesh has ", mesh_.cells(), " cells, too many for one rank");
    }
    const fit_rule narrowest = table_.on_cells().front();
    level<Real>& nodes = built_.levels.emplace_back(
        mesh_.dimension, periodicity<Real>(mesh_.periods), narrowest.moments);
    const auto demand = [&](index cell) {
      const int d = degree_of(cell);
      return rule_demand{d, degrees_of(narrowest.size, d).moments, narrowest.is_fixed ? d : d + 1};
    };
    built_.cells = {mesh_, distinct([&](index cell) { return mesh_.regions[cell]; }), demand,
                    threads_, nodes};

    std::vector<id> order;
    for (const auto& entry : built_.cells.entries) order.push_back(entry.cell);
    ragged<id> groups = nodes_at_vertices<Real>(mesh_, order);
    for (const auto& [a, b] : others_.seams(mesh_)) {
      const auto [first, second] = std::minmax(built_.cells.node_of[a], built_.cells.node_of[b]);
      if (first != second) groups.add(std::array{first, second});
    }
    nodes.neighbours = neighbours_in(groups, nodes.own);
    others_.link_cells(mesh_, built_.cells, nodes);
  }

  void add_clusters(const std::vector<bool>& is_spent, const fit_rule& rule) {
    if (!proxies_) proxies_.emplace(mesh_.dimension, table_.top_degree());
    level<Real> above(mesh_.dimension, built_.levels[0].repeats, rule.moments);
    const level<Real>& below = built_.levels.back();
    ascent<Real>& way_up = built_.ascents.emplace_back(
        ascent<Real>{group_nodes(below, is_spent, rule.cells * rule.moments / rule.equations),
                     built_.rungs.back().rule.moments});
    cluster_builder<Real>(below, *proxies_, way_up, above).build(threads_);
    others_.link_clusters(way_up.groups, above);
    built_.levels.push_back(std::move(above));
  }

  /// On the top level. Returns which of its nodes no wider rung can serve.
  std::vector<bool> add_rungs(const std::vector<fit_rule>& rules) {
    level<Real>& nodes = built_.levels.back();
    for (const fit_rule& rule : rules) {
      built_.rungs.push_back({rule, std::ssize(built_.levels) - 1,
                              fit_record<Real>::width + term_count(mesh_.dimension, rule.degree)});
    }
    const std::span<rung<Real>> steps = std::span(built_.rungs).last(rules.size());
    const bool is_deferred = defers_ && built_.method.is_adaptive();
    const std::vector<id> order = seeding_order(nodes);
    std::vector<std::vector<bool>> is_spent(steps.size());
    others_.widen(nodes, rules.back(), true);
    do {  // How far a patch grows shows only as it is placed and fitted.
      do {
        share_among_threads(std::ssize(steps), threads_, [&](index first, index last) {
          for (index i = first; i < last; ++i) {
            is_spent[i] = cover_builder<Real>(nodes, built_.cells, rules[i]).build(order, steps[i]);
          }
        });
      } while (others_.widen(nodes, rules.back(), false));
      for (index i = 0; !is_deferred && i < std::ssize(steps); ++i) {
        factor_rung(nodes, steps[i], threads_, progress_,
                    [](const patch<Real>& /*any*/) { return true; });
      }
    } while (others_.widen(nodes, rules.back(), false));

    for (rung<Real>& step : steps) {
      if (step.rule.is_fixed) require_fits(step);
      step.own = std::ssize(step.patches);
      step.is_deferred = is_deferred;
      others_.share(nodes, step);
      step.transpose_reach(nodes.nodes());
      if (!is_deferred) step.reach = {};
    }
    others_.settle(nodes, steps);
    return std::move(is_spent.back());
  }

  void require_fits(const rung<Real>& step) const {
    for (const patch<Real>& each : step.patches) {
      if (each.degree >= 0) continue;
      fail("cell ", built_.cells.entries[each.members[0].node].cell,
           " lies in a part of the mesh that is too small or too thin: the cells around it "
           "determine no polynomial of degree ",
           step.rule.least_degree, " or more. The adaptive filter accepts such parts");
    }
  }

  const cell_samples<Real>& mesh_;
  int threads_;
  bool defers_;
  progress_meter& progress_;
  peers<Real>& others_;
  ladder<Real> built_;
  rung_table table_;
  std::optional<proxy_points<Real>> proxies_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
