// Plans for one block of a mesh, and plans applied to a range of cells, against the whole result.
#include "support/arrangement.hpp"

namespace {

using ranges = std::vector<psiac::cell_range>;

template <std::size_t D>
psiac::block<D> as_block(const ranges& along) {
  if constexpr (D == 1) {
    return along[0];
  } else {
    psiac::block<D> block{};
    std::ranges::copy(along, block.begin());
    return block;
  }
}

// A system with a value or a few in each cell, from which any cells can be taken in any layout.
struct system_values {
  std::vector<cell_values<double>> components;

  [[nodiscard]] std::vector<double> taken(const std::vector<std::size_t>& cells,
                                          psiac::layout layout) const {
    std::vector<std::vector<double>> parts;
    for (const auto& component : components) {
      auto& part = parts.emplace_back();
      for (const std::size_t cell : cells)
        std::ranges::copy(component.in(cell), std::back_inserter(part));
    }
    return interleaved(parts, cells.size(), layout);
  }

  [[nodiscard]] system_values zero_outside(const std::vector<std::size_t>& cells) const {
    system_values result = *this;
    for (auto& component : result.components) {
      for (std::size_t i = 0; i < component.values.size(); ++i) {
        if (!std::ranges::binary_search(cells, i / component.in(0).size())) component.values[i] = 0;
      }
    }
    return result;
  }
};

template <std::size_t D, class Domain>
void check_blocks(const psiac::filter<double>& filter, const Domain& domain,
                  const std::vector<std::size_t>& extents, int trials) {
  sampler random(38);
  const std::vector points{0.0, 0.7};
  const auto whole = filter.plan(domain, points);
  CHECK(whole.ghost_cells().empty());
  system_values u;
  system_values expected;
  for (int component = 0; component < 2; ++component) {
    u.components.push_back({domain.cells(), random.reals(whole.input_size())});
    expected.components.push_back({domain.cells(), applied(whole, u.components.back().values)});
  }
  std::vector<std::size_t> all(domain.cells());
  std::iota(all.begin(), all.end(), 0);

  for (int trial = 0; trial < trials; ++trial) {
    ranges along;
    for (const std::size_t extent : extents) {
      const int one = random.integer(0, static_cast<int>(extent));
      const int other = random.integer(0, static_cast<int>(extent));
      along.push_back({std::size_t(std::min(one, other)), std::size_t(std::max(one, other))});
    }
    const psiac::layout layout = every_layout[trial % 3];
    const std::vector<std::size_t> own = cells_in(along, extents);
    CAPTURE(extents, trial, own);

    const auto plan =
        filter.plan(domain, points, {.components = {2, layout}, .block = as_block<D>(along)});
    const std::vector<std::size_t> ghosts = plan.ghost_cells();
    CHECK(std::ranges::adjacent_find(ghosts, std::greater_equal{}) == ghosts.end());
    CHECK(std::ranges::find_first_of(ghosts, own) == ghosts.end());
    CHECK(plan.ghost_size() == 2 * ghosts.size() * plan.values_per_cell());
    if (own.empty()) CHECK(ghosts.empty());
    std::vector<double> out(plan.output_size());
    plan.apply(u.taken(own, layout), u.taken(ghosts, layout), out);
    CHECK(largest_difference(out, expected.taken(own, layout)) < 1e-10);

    out.assign(2 * whole.output_size(), 0);
    filter.plan(domain, points, {.components = {2, layout}})
        .apply(u.taken(all, layout), out, as_block<D>(along));
    CHECK(largest_difference(out, expected.zero_outside(own).taken(all, layout)) < 1e-10);
  }
}

psiac::mesh<double> uneven_cells(std::size_t cells) {
  return psiac::nonuniform_mesh(converted<double>(sampler(39).breaks(cells)));
}

}  // namespace

TEST_CASE("a block with its ghost cells, or a range of cells, gives its part of the 1D result") {
  const auto even = unit_cells<double>(40);
  for (const auto& filter :
       {psiac::filter<double>(psiac::legendre(2), psiac::srv, psiac::np0),
        psiac::filter<double>(psiac::gauss(1), {.scale = psiac::largest_cell()})}) {
    for (const auto& mesh : {even, unit_cells<double>(11), psiac::periodic(even),
                             psiac::periodic(unit_cells<double>(3)), uneven_cells(30),
                             psiac::periodic(uneven_cells(9)),
                             psiac::with_jumps(psiac::periodic(even), std::vector{5.0, 22.0})}) {
      CAPTURE(filter.degree(), mesh.is_uniform(), mesh.is_periodic());
      check_blocks<1>(filter, mesh, {mesh.cells()}, 24);
    }
  }
}

TEST_CASE("so do blocks of 2D and 3D grids") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const auto even = unit_cells<double>(14);
  const auto ring = psiac::periodic(unit_cells<double>(9));
  const auto tight_ring = psiac::periodic(unit_cells<double>(2));
  check_blocks<2>(filter, psiac::grid(even, ring), {14, 9}, 18);
  check_blocks<2>(filter, psiac::grid(ring, uneven_cells(12)), {9, 12}, 18);
  check_blocks<2>(psiac::filter<double>(psiac::total_degree(psiac::legendre(2))),
                  psiac::grid(tight_ring, even), {2, 14}, 12);
  check_blocks<3>(filter, psiac::grid(ring, uneven_cells(8), even), {9, 8, 14}, 12);
  check_blocks<3>(filter, psiac::grid(even, tight_ring, ring), {14, 2, 9}, 12);
}

TEST_CASE("a block far from the ends asks only for the cells that the symmetric kernel covers") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const std::vector points{0.1, 0.9};
  const auto line = unit_cells<double>(1000);
  CHECK(filter.plan(line, points, {.block = psiac::cell_range{500, 510}}).ghost_cells() ==
        std::vector<std::size_t>{498, 499, 510, 511});
  CHECK(filter.plan(psiac::periodic(line), points, {.block = psiac::cell_range{0, 10}})
            .ghost_cells() == std::vector<std::size_t>{10, 11, 998, 999});
  const auto plan =
      filter.plan(psiac::grid(line, line), points, {.block = as_block<2>({{50, 60}, {70, 73}})});
  CHECK(plan.ghost_cells().size() == 14 * 7 - 10 * 3);
}
