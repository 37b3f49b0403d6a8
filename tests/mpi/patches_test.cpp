#include <limits>
#include <numbers>
#include <optional>

#include "mpi/parts.hpp"
#include "support/allocations.hpp"
#include "support/arrangement.hpp"
#include "support/noisy_projection.hpp"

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

TEST_CASE("the rungs of clusters keep the serial accuracy, also across periodic seams", "[slow]") {
  const world ranks;
  const bool is_periodic = GENERATE(false, true);
  const auto tiled = [](const point& x) {
    return std::sin(2 * std::numbers::pi * x[0] + 1) * std::cos(2 * x[1]);
  };
  const auto error_of = [&](const lattice::mesh& part, MPI_Comm comm) {
    const space own(part, 1);
    auto cells = own.sampled<2>();
    if (is_periodic) cells.add_period({1, 0});
    const numbers u = noisy_projection(own, tiled), exact = own.values_of(tiled);
    const psiac::mpi::patch_plan plan(comm, adaptive_patches, cells);
    return norm_over(comm, {own.distance(plan(u), exact)}) /
           norm_over(comm, {own.distance(u, exact)});
  };
  const lattice::mesh whole = triangles(64, 64);
  const double serial = ranks.rank == 0 ? error_of(whole, MPI_COMM_SELF) : 0;
  CHECK(serial < 1.0 / 16);
  for (const split kind : every_split) {
    CAPTURE(kind, is_periodic);
    const double error = error_of(share_of(whole, kind, ranks), ranks.comm);
    if (ranks.rank == 0) CHECK(error < 1.2 * serial);
  }
}

TEST_CASE("a cell's error bar heeds its neighbours on other ranks") {
  const world ranks;
  // Constants that are too few to fit leave the bar as the estimate: a step of 1 to the neighbour.
  const auto estimates = [](const lattice::mesh& part, MPI_Comm comm) {
    const space own(part, 0);
    const numbers u = own.values_of([](const point& x) { return x[0] < 0.5 ? 0 : 1; });
    return psiac::mpi::patch_plan(comm, psiac::patch_filter<double>(0), own.sampled<1>())
        .error_estimate(u);
  };
  const lattice::mesh pair = lattice::unit_mesh(1, lattice::shape::box, 2);
  const auto is_own = [&](const lattice::cell& cell) {
    return cell.vertices[0] * (ranks.size - 1) == ranks.rank;
  };
  // A jump counts a quarter, and the miss at a centre √12 deviations away 0.6/√12.
  for (const double estimate : estimates(cells_where(pair, is_own), ranks.comm)) {
    CHECK_THAT(estimate, WithinRel((0.25 + 0.6 / std::sqrt(12.0)) * std::sqrt(0.5), 1e-6));
  }
}

TEST_CASE("integrals over regions and bounds hold across the ranks") {
  const world ranks;
  lattice::mesh part = share_of(triangles(12, 10), split::strips, ranks);
  for (lattice::cell& cell : part.cells) cell.region = cell.centre()[0] < 0.5 ? 3 : 8;
  const space own(part, 1);
  const numbers u = noisy_projection(own, [](const point& x) { return std::pow(wave(x), 2); });
  const psiac::patch_filter<double> filter(1, {.conserve = true, .bounds = {{0, 1}}});
  const numbers out = psiac::mpi::patch_plan(ranks.comm, filter, own.sampled<2>())(u);
  std::array<double, 2> drifts{};
  for (std::size_t i = 0; i < u.size(); ++i) {
    drifts[own.points[i][0] < 0.5 ? 0 : 1] += own.weights[i] * (out[i] - u[i]);
  }
  MPI_Allreduce(MPI_IN_PLACE, drifts.data(), 2, MPI_DOUBLE, MPI_SUM, ranks.comm);
  for (const double drift : drifts) CHECK_THAT(drift, WithinAbs(0, 1e-16));
  CHECK(std::ranges::all_of(out, [](double value) { return value >= 0 && value <= 1; }));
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
