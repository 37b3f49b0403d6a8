#include "support/allocations.hpp"
#include "support/arrangement.hpp"
#include "support/mapped_array.hpp"

namespace {

// Eigen calls malloc itself, so it is told to assert instead.
std::size_t bytes_allocated_without_eigen(const std::function<void()>& action) {
  Eigen::internal::set_is_malloc_allowed(false);
  const std::size_t bytes = bytes_allocated_by(action);
  Eigen::internal::set_is_malloc_allowed(true);
  return bytes;
}

psiac::mesh<double> stretched_cells(std::size_t cells) {
  std::vector<double> breaks(cells + 1);
  for (std::size_t i = 0; i <= cells; ++i) breaks[i] = std::pow(static_cast<double>(i + 20), 1.5);
  return psiac::nonuniform_mesh(breaks);
}

}  // namespace

TEST_CASE("a 1D plan allocates nothing when it is applied, not even the first time") {
  REQUIRE(bytes_allocated_by([] { ::operator delete(::operator new(24)); }) == 24);
  const std::vector points{0.1, 0.5, 0.9};
  const auto line = unit_cells<double>(2000);
  for (const int d : {0, 3, 8}) {
    const psiac::filter<double> filter(psiac::legendre(d));
    for (const auto& mesh : {line, psiac::periodic(line), psiac::periodic(unit_cells<double>(2)),
                             psiac::with_jumps(line, std::vector{100.0}), stretched_cells(40)}) {
      for (const psiac::layout layout : every_layout) {
        CAPTURE(d, mesh.cells(), mesh.is_periodic(), layout);
        const auto plan = filter.plan(mesh, points, {.components = {2, layout}});
        const auto block = filter.plan(
            mesh, points, {.components = {2, layout}, .block = psiac::cell_range{1, 2}});
        const std::vector<double> u(plan.input_size());
        const std::vector<double> own(block.input_size());
        const std::vector<double> ghosts(block.ghost_size());
        std::vector<double> out(plan.output_size());
        std::vector<double> own_out(block.output_size());
        CHECK(bytes_allocated_without_eigen([&] {
                plan.apply(u, out);
                plan.apply(u, out, psiac::cell_range{0, 1});
                block.apply(own, ghosts, own_out);
              }) == 0);
      }
    }
  }
}

TEST_CASE("a plan for a grid needs far less scratch memory than its data") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const auto check_scratch = [&](const auto& grid) {
    const std::vector<double> u(filter.plan(grid, std::vector{0.5}).input_size());
    std::vector<double> out(u.size());
    const std::size_t bytes = bytes_allocated_by([&] {
      filter.plan(grid, std::vector{0.2, 0.8}).apply(u, out);
    });
    CHECK(bytes < sizeof(double) * u.size() / 5);
  };
  const auto edge = unit_cells<double>(64);
  check_scratch(psiac::grid(unit_cells<double>(400), unit_cells<double>(400)));
  check_scratch(psiac::grid(edge, edge, edge));
}

TEST_CASE("a plan's memory is constant on uniform meshes and linear in the cells on others") {
  const psiac::filter<double> filter(psiac::legendre(2));
  const auto bytes_for = [&](const psiac::mesh<double>& mesh) {
    return bytes_allocated_by(
        [&] { CHECK(filter.plan(mesh, std::vector{0.5}).output_size() == mesh.cells()); });
  };
  CHECK(bytes_for(unit_cells<double>(1'000'000)) <= 2 * bytes_for(unit_cells<double>(100)));
  CHECK(bytes_for(stretched_cells(2000)) <= 11 * bytes_for(stretched_cells(200)));
}

TEST_CASE("indices past 2^31 and 2^32 reach the right cells") {
  const psiac::filter<double> filter(psiac::legendre(1));
  const std::vector points{0.25, 0.75};
  const std::size_t tail = 40;
  const std::vector<double> data = sampler(42).reals(2 * tail);
  const std::vector<double> small = applied(filter.plan(unit_cells<double>(tail), points), data);
  const std::vector expected(small.end() - 2 * 30, small.end());

  SECTION("in a block at the end of a mesh of 2^40 cells") {
    const std::size_t cells = std::size_t{1} << 40;
    const auto plan = filter.plan(unit_cells<double>(cells), points,
                                  {.block = psiac::cell_range{cells - 30, cells}});
    REQUIRE(plan.ghost_cells() == std::vector{cells - 32, cells - 31});
    std::vector<double> out(plan.output_size());
    plan.apply(std::span(data).last(2 * 30), std::span(data).subspan(2 * 8, 2 * 2), out);
    CHECK(largest_difference(out, expected) < 1e-14);
  }

  SECTION("in arrays of more than 2^31 values, of which only the last pages are touched") {
    const std::size_t cells = (std::size_t{1} << 30) + 25;
    const auto plan = filter.plan(unit_cells<double>(cells), points);
    REQUIRE(plan.input_size() == 2 * cells);
    std::optional<mapped_array<double>> input;
    std::optional<mapped_array<double>> output;
    try {
      input.emplace(2 * cells);
      output.emplace(2 * cells);
    } catch (const std::bad_alloc&) {
      WARN("not checked: this system does not lend 32 GiB of address space");
      return;
    }
    const std::span<double> u = input->all().last(2 * cells);
    const std::span<double> out = output->all().last(2 * cells);
    std::ranges::copy(data, u.last(data.size()).begin());
    plan.apply(u, out, psiac::cell_range{cells - 30, cells});
    CHECK(largest_difference(std::vector(out.end() - 2 * 30, out.end()), expected) < 1e-14);
  }

  SECTION("in the ghost cells of a grid of 2^40 cells") {
    const std::size_t edge = std::size_t{1} << 20;
    const auto ring = psiac::periodic(unit_cells<double>(edge));
    const psiac::cell_range last{edge - 1, edge};
    const auto plan =
        filter.plan(psiac::grid(ring, ring), points, {.block = std::array{last, last}});
    REQUIRE(plan.ghost_cells().size() == 24);
    CHECK(plan.ghost_cells().front() == 0);
    CHECK(plan.ghost_cells().back() == edge * edge - 2);
  }
}
