#include <limits>
#include <optional>

#include "mpi/parts.hpp"
#include "support/allocations.hpp"
#include "support/arrangement.hpp"

namespace {

using lattice::point;
using lattice::space;
using psiac::patch_size;
using numbers = std::vector<double>;

double wave(const point& x) { return std::sin(4 * x[0] + 3 * x[1] - 2 * x[2] + 0.4); }

/// DG's moments are good but not exact, so a little of the error is given one sign.
numbers dg_wave(const space& cells) {
  numbers u = cells.projection_of(wave);
  for (std::size_t i = 0; i < u.size(); ++i) u[i] += 0.05 * std::abs(u[i] - wave(cells.points[i]));
  return u;
}

double norm_over(MPI_Comm comm, const numbers& parts) {
  double sum = std::inner_product(parts.begin(), parts.end(), parts.begin(), 0.0);
  MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_DOUBLE, MPI_SUM, comm);
  return std::sqrt(sum);
}

/// The error may well be lower than in serial, as more patches overlap near the ranks' borders.
template <std::size_t D>
void check_error(const psiac::patch_filter<double>& filter, const lattice::mesh& whole) {
  const world ranks;
  double serial_error = 0, serial_estimate = 0;
  if (ranks.rank == 0) {
    const space all(whole, filter.degree());
    const numbers u = dg_wave(all), exact = all.values_of(wave);
    const auto serial = filter.analyze(all.sampled<D>(), u);
    serial_error = all.distance(serial.values, exact);
    serial_estimate = norm_over(MPI_COMM_SELF, serial.error_estimate);
    CHECK(serial_error < 0.5 * all.distance(u, exact));
  }
  for (const split kind : every_split) {
    CAPTURE(D, kind);
    const space own(share_of(whole, kind, ranks), filter.degree());
    const numbers u = dg_wave(own);
    const psiac::mpi::patch_plan plan(ranks.comm, filter, own.sampled<D>());
    const double error =
        norm_over(ranks.comm, {own.distance(applied(plan, u), own.values_of(wave))});
    const double estimate = norm_over(ranks.comm, plan.error_estimate(u));
    if (ranks.rank > 0) continue;
    CHECK(error < 1.2 * serial_error);
    CHECK_THAT(estimate, WithinRel(serial_estimate, 0.2));
  }
}

/// For degree 1, with a triangle's corners as its last samples.
lattice::rule rule_with_corners(lattice::shape form) {
  lattice::rule rule = lattice::gauss_rule(2, form, 3);
  rule.points.insert(rule.points.end(), {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}});
  rule.weights.resize(rule.points.size());
  return rule;
}

/// The most by which the triangles at a vertex differ in one of `results` numbers, over all ranks.
double largest_gap(MPI_Comm comm, const lattice::mesh& own, int vertices, const numbers& out,
                   int results) {
  const int count = vertices * results;
  numbers highs(count, std::numeric_limits<double>::lowest()), negated_lows = highs;
  auto value = out.begin();
  for (const lattice::cell& cell : own.cells) {
    value += std::ssize(out) / std::ssize(own.cells) - std::ssize(cell.vertices) * results;
    for (const std::int64_t vertex : cell.vertices) {
      for (auto at = vertex * results; at < (vertex + 1) * results; ++at, ++value) {
        highs[at] = std::max(highs[at], *value);
        negated_lows[at] = std::max(negated_lows[at], -*value);
      }
    }
  }
  for (numbers* each : {&highs, &negated_lows}) {
    MPI_Allreduce(MPI_IN_PLACE, each->data(), count, MPI_DOUBLE, MPI_MAX, comm);
  }
  double gap = 0;
  for (int i = 0; i < count; ++i) gap = std::max(gap, std::abs(highs[i] + negated_lows[i]));
  return gap;
}

template <std::floating_point Real>
bool are_within(double tolerance, const std::vector<Real>& found, const numbers& expected) {
  return std::ranges::equal(found, expected,
                            [&](double a, double b) { return std::abs(a - b) < tolerance; });
}

const psiac::patch_filter<double> compact_filter(1, patch_size::compact), adaptive_patches(1);

}  // namespace

TEST_CASE("a patch plan's error is at most 20% above the serial one", "[slow]") {
  check_error<1>({2, patch_size::medium}, lattice::unit_mesh(1, lattice::shape::box, 50, 0.2));
  check_error<2>({2, patch_size::medium}, triangles(14, 12));
  check_error<2>(adaptive_patches, triangles(14, 12));
  check_error<3>(compact_filter, lattice::make_mesh(3, lattice::shape::simplex, {6, 4, 3}, 0.1));
}

TEST_CASE("values and gradients have no seam between ranks, even on noise") {
  const world ranks;
  const int vertices = 13 * 11;
  const psiac::patch_filter<double> filter(1, patch_size::medium);
  for (const split kind : every_split) {
    CAPTURE(kind);
    const lattice::mesh own = share_of(triangles(12, 10), kind, ranks);
    const auto cells = space(own, 1, rule_with_corners).sampled<2>();
    const psiac::mpi::patch_plan values(ranks.comm, filter, cells);
    const auto gradients = psiac::mpi::gradient_plan(ranks.comm, filter, cells);
    const numbers u = noise(values.input_size());
    CHECK(largest_gap(ranks.comm, own, vertices, u, 1) > 1);
    CHECK(largest_gap(ranks.comm, own, vertices, applied(values, u), 1) < 1e-12);
    CHECK(largest_gap(ranks.comm, own, vertices, applied(gradients, u), 2) < 1e-11);
  }
}

TEST_CASE("systems of polynomials are reproduced with their gradients, in every layout") {
  const world ranks;
  const space own(share_of(triangles(9, 8), split::strips, ranks), 1);
  const auto cells = own.sampled<2>();
  const std::vector fields{own.values_of([](const point& x) { return x[0] * x[0] * x[1]; }),
                           own.values_of([](const point& x) { return x[1] * x[1] - x[0]; })};
  const std::vector slopes{own.values_of([](const point& x) { return 2 * x[0] * x[1]; }),
                           own.values_of([](const point& x) { return x[0] * x[0]; }),
                           numbers(cells.samples(), -1.0),
                           own.values_of([](const point& x) { return 2 * x[1]; })};
  for (const psiac::layout order : every_layout) {
    CAPTURE(order);
    const auto plan =
        psiac::mpi::gradient_plan(ranks.comm, compact_filter, cells, {.components = {2, order}});
    CHECK(are_within(1e-11, applied(plan, interleaved(fields, cells.cells(), order)),
                     interleaved(slopes, cells.cells(), order)));
  }
  const psiac::mpi::patch_plan narrow(
      ranks.comm, psiac::patch_filter<float>(1, patch_size::compact), own.sampled<2, float>());
  CHECK(are_within(1e-5, applied(narrow, std::vector<float>(fields[1].begin(), fields[1].end())),
                   fields[1]));
}

TEST_CASE("no patch crosses a region's border or a slit, whoever owns the cells") {
  const world ranks;
  const bool is_slit = GENERATE(false, true);
  lattice::mesh part = share_of(triangles(12, 8), split::scattered, ranks);
  for (lattice::cell& cell : part.cells) {
    const bool is_left = cell.centre()[0] < 0.5;
    cell.region = is_left && !is_slit ? 1 : 0;
    for (std::int64_t& vertex : cell.vertices) {  // Any numbers will do.
      vertex = (is_left && is_slit ? -1 - vertex : vertex) * (std::int64_t{1} << 50);
    }
  }
  const space own(part, 1);
  const numbers u = own.values_of([](const point& x) { return x[0] < 0.5 ? x[0] * x[1] : -x[1]; });
  const psiac::mpi::patch_plan plan(ranks.comm, compact_filter, own.sampled<2>());
  CHECK(are_within(1e-12, applied(plan, u), u));
}

TEST_CASE("a cell's choice heeds its neighbours on other ranks, for each component") {
  const world ranks;
  const lattice::mesh whole = triangles(10, 9), part = share_of(whole, split::scattered, ranks);
  const std::vector<std::int64_t>& spoiled = whole.cells[90].vertices;
  const space own(part, 1);

  // A wiggle without moments leaves all fits alone, so only the choice can tell others of it.
  const auto bowl = [](const point& x) { return x[0] * x[0] + x[1] * x[1]; };
  const numbers clean = own.projection_of(bowl);
  numbers wiggly = clean;
  for (std::size_t cell = 0; cell < part.cells.size(); ++cell) {
    if (part.cells[cell].vertices != spoiled) continue;
    for (std::size_t i = own.starts[cell]; i < own.starts[cell + 1]; ++i) {
      wiggly[i] += 1000 * (bowl(own.points[i]) - clean[i]);
    }
  }
  const psiac::mpi::patch_plan plan(ranks.comm, adaptive_patches, own.sampled<2>(),
                                    {.components = {2}});
  const auto sizes = plan.sizes(
      interleaved<double>({clean, wiggly}, part.cells.size(), psiac::layout::component_fastest));
  for (std::size_t cell = 0; cell < part.cells.size(); ++cell) {
    const bool is_near =
        std::ranges::find_first_of(spoiled, part.cells[cell].vertices) != spoiled.end();
    CHECK(sizes[2 * cell] != patch_size::none);
    CHECK((sizes[2 * cell + 1] == patch_size::none) == is_near);
  }
}

TEST_CASE("a rank with all cells, among empty ones, gives the serial bits") {
  const world ranks;
  const space own(ranks.rank == ranks.size / 2 ? triangles(8, 7) : lattice::mesh{2}, 1);
  const numbers u = dg_wave(own);
  const auto serial = adaptive_patches.analyze(own.sampled<2>(), u);
  const psiac::mpi::patch_plan plan(ranks.comm, adaptive_patches, own.sampled<2>());
  CHECK((applied(plan, u) == serial.values));
  CHECK((plan.sizes(u) == serial.sizes));
  CHECK((plan.error_estimate(u) == serial.error_estimate));
  CHECK(plan.ghost_size() == 0);
}

TEST_CASE("a rank's memory follows its own part, and applying a patch plan allocates nothing") {
  const world ranks;
  if (ranks.size == 1) return;
  const auto memory_with = [&](int squares) {  // in a column, of which rank 0 has only the first
    const auto is_own = [&](const lattice::cell& cell) {
      const int square = static_cast<int>(cell.centre()[1]);
      return ranks.rank == (square == 0 ? 0 : 1 + (square - 1) % (ranks.size - 1));
    };
    const auto cells = space(cells_where(triangles(8, 8 * squares), is_own), 1).sampled<2>();
    std::optional<psiac::mpi::patch_plan<double>> plan;
    const std::size_t set_up =
        bytes_allocated_by([&] { plan.emplace(ranks.comm, compact_filter, cells); });
    numbers u(plan->input_size()), out(plan->output_size());
    CHECK(bytes_allocated_by([&] { plan->apply(u, out); }) == 0);
    if (ranks.rank == 0) CHECK(plan->ghost_size() < plan->input_size() / 2);  // No samples travel.
    return std::array{set_up, plan->bytes(), plan->ghost_size()};
  };
  const auto few = memory_with(3), many = memory_with(30);
  if (ranks.rank > 0) return;
  for (std::size_t i = 0; i < few.size(); ++i) CHECK(many[i] < few[i] * 5 / 4);
}
