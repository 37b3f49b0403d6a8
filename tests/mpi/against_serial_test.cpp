#include <complex>
#include <numeric>
#include <set>

#include "mpi/ranks.hpp"
#include "quad/compiled.hpp"
#include "support/arrangement.hpp"

namespace {

template <std::size_t D>
using box = std::array<psiac::cell_range, D>;

/// Cuts boxes in two at random until each rank has one. The blocks are uneven, do not line up, come
/// in no order, and are often thinner than the halo or empty.
template <std::size_t D>
box<D> random_block(const world& ranks, const std::array<std::size_t, D>& cells, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<box<D>> boxes(1);
  for (std::size_t a = 0; a < D; ++a) boxes[0][a] = {0, cells[a]};
  while (std::ssize(boxes) < ranks.size) {
    box<D>& lower = boxes[random() % boxes.size()];
    box<D> upper = lower;
    const std::size_t a = random() % D;
    upper[a].first += random() % (upper[a].last - upper[a].first + 1);
    lower[a].last = upper[a].first;
    boxes.push_back(upper);
  }
  std::ranges::shuffle(boxes, random);
  return boxes[ranks.rank];
}

/// The entries of a whole field that lie in the block. `arrays` fields may follow one another.
template <class Value, std::size_t D>
std::vector<Value> restricted(const std::vector<Value>& whole, std::array<std::size_t, D> cells,
                              const box<D>& block, std::size_t arrays) {
  const std::size_t per_cell =
      whole.size() / std::accumulate(cells.begin(), cells.end(), arrays, std::multiplies());
  std::vector<Value> part;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    bool inside = true;
    for (std::size_t a = 0, rest = i / per_cell; a < D; rest /= cells[a++]) {
      inside = inside && block[a].first <= rest % cells[a] && rest % cells[a] < block[a].last;
    }
    if (inside) part.push_back(whole[i]);
  }
  return part;
}

/// In the basis `gauss(degree)`. Each component has its own phase, and a step near the first end.
template <class Value, std::size_t D>
std::vector<Value> wave_with_step(int degree, const std::array<std::size_t, D>& cells,
                                  const psiac::components& system) {
  const std::vector<double> nodes = psiac::gauss_nodes<double>(degree + 1);
  const std::size_t count = std::accumulate(cells.begin(), cells.end(), 1U, std::multiplies());
  const auto per_cell = static_cast<std::size_t>(std::pow(nodes.size(), D));
  std::vector<std::vector<Value>> fields(system.count);
  for (int c = 0; c < system.count; ++c) {
    for (std::size_t i = 0; i < count * per_cell; ++i) {
      double phase = c;
      for (std::size_t a = 0, cell = i / per_cell, node = i % per_cell; a < D; ++a) {
        phase += 0.2 * (static_cast<double>(cell % cells[a]) + nodes[node % nodes.size()]);
        cell /= cells[a];
        node /= nodes.size();
      }
      fields[c].push_back(std::sin(phase) + (phase > c + 0.7 ? 1 : 0));
    }
  }
  return interleaved(fields, count, system.layout);
}

unsigned splits_made = 0;  // Seeds the next one.

enum class output { values, gradient };

/// Every rank filters the whole field in serial, and must find the same bits in its own block.
template <class Value, output Output, template <class> class Filter, class Real, class Domain,
          std::size_t D>
void check_with_point(double middle_point, const Filter<Real>& filter, const Domain& domain,
                      const std::array<std::size_t, D>& cells, psiac::plan_options<D> options) {
  const world ranks;
  constexpr bool gradient = Output == output::gradient;
  const std::vector<Real> points{Real(0), Real(middle_point), Real(1)};
  const auto serial = gradient ? filter.gradient_plan(domain, points, options)
                               : filter.plan(domain, points, options);
  const std::vector<double> numbers = noise(serial.input_size() + 1);
  std::vector<Value> u(numbers.begin() + 1, numbers.end()), expected(serial.output_size());
  if constexpr (!std::same_as<Value, Real>) {
    for (std::size_t i = 0; i < u.size(); ++i) u[i].imag(numbers[i]);
  }
  constexpr bool is_adaptive = requires { serial.sizes(u); };
  if constexpr (is_adaptive) {  // On noise it would never read a neighbour.
    u = wave_with_step<Value>(filter.degree(), cells, options.components);
    const std::vector<psiac::patch_size> taken = serial.sizes(u);
    CHECK(std::set(taken.begin(), taken.end()).size() > 1);
  }
  serial.apply(u, expected);

  const bool is_split = options.components.layout == psiac::layout::whole_arrays;
  const std::size_t arrays = is_split ? options.components.count : 1;
  for (int split = 0; split < 4; ++split) {
    CAPTURE(ranks.rank, middle_point, splits_made);
    const box<D> block = random_block(ranks, cells, ++splits_made);
    if constexpr (D == 1) {
      options.block = block[0];
    } else {
      options.block = block;
    }
    const auto plan = gradient
                          ? psiac::mpi::gradient_plan(ranks.comm, filter, domain, points, options)
                          : psiac::mpi::plan(ranks.comm, filter, domain, points, options);
    std::vector<Value> out(plan.output_size());
    plan.apply(std::vector<Value>(plan.input_size(), Value(7)), out);  // Must leave no trace.
    plan.apply(restricted(u, cells, block, arrays), out);
    CHECK((out == restricted(expected, cells, block, is_split && gradient ? arrays * D : arrays)));
    if constexpr (is_adaptive) {
      CHECK((plan.sizes(restricted(u, cells, block, arrays)) ==
             restricted(serial.sizes(u), cells, block, 1)));
    }
  }
}

/// Points that are their own mirror image take another kernel, so both kinds are tried.
template <class Value = double, output Output = output::values, template <class> class Filter,
          class Real, class Domain, std::size_t D>
void check_against_serial(const Filter<Real>& filter, const Domain& domain,
                          const std::array<std::size_t, D>& cells,
                          const psiac::plan_options<D>& options = {}) {
  for (const double middle_point : {0.375, 0.5}) {
    check_with_point<Value, Output>(middle_point, filter, domain, cells, options);
  }
}

template <std::convertible_to<std::size_t>... Counts>
std::array<std::size_t, sizeof...(Counts)> extent(Counts... counts) {
  return {static_cast<std::size_t>(counts)...};
}

auto unit_mesh(std::size_t cells) { return psiac::uniform_mesh(0.0, 1.0, cells); }

auto graded_mesh(std::size_t cells) {
  std::vector<double> breaks;
  for (std::size_t i = 0; i <= cells; ++i) breaks.push_back(static_cast<double>(i * (i + 40)));
  return psiac::nonuniform_mesh(breaks);
}

}  // namespace

TEST_CASE("blocks of a mesh give the serial result") {
  for (const int d : {0, 1, 2, 3}) {
    const psiac::filter<double> filter(psiac::legendre(d), psiac::np0, psiac::srv);
    for (const std::size_t cells : {filter.minimum_cells(), std::size_t{61}}) {
      CAPTURE(d, cells);
      check_against_serial(filter, unit_mesh(cells), extent(cells));
    }
  }
}

TEST_CASE("a periodic mesh may have fewer cells than the halo, or than there are ranks") {
  const psiac::filter<double> filter(psiac::gauss(3));
  for (const std::size_t cells : {1, 2, 5, 12, 61}) {
    CAPTURE(cells);
    check_against_serial(filter, psiac::periodic(unit_mesh(cells)), extent(cells));
  }
}

TEST_CASE("derivatives, uneven cells and jumps give the serial result") {
  const psiac::filter<double> filter(psiac::bernstein(2));
  check_against_serial(filter, unit_mesh(40), extent(40), {.derivative = 1});
  check_against_serial(filter, graded_mesh(40), extent(40));
  check_against_serial(filter, psiac::with_jumps(unit_mesh(40), std::vector{0.5}), extent(40));
}

TEST_CASE("blocks of grids give the serial result") {
  const psiac::filter<double> quadratic(psiac::gauss_lobatto(2)), linear(psiac::legendre(1));
  for (const bool wraps_x : {false, true}) {
    for (const bool wraps_last : {false, true}) {
      CAPTURE(wraps_x, wraps_last);
      const auto x = wraps_x ? psiac::periodic(unit_mesh(19)) : unit_mesh(19);
      const auto last = wraps_last ? psiac::periodic(unit_mesh(14)) : unit_mesh(14);
      check_against_serial(quadratic, psiac::grid(x, last), extent(19, 14));
      check_against_serial(linear, psiac::grid(x, graded_mesh(9), last), extent(19, 9, 14));
    }
  }
  check_against_serial(psiac::filter<double>(psiac::total_degree(psiac::legendre(2))),
                       psiac::grid(unit_mesh(15), unit_mesh(16)), extent(15, 16));
}

TEST_CASE("systems in every layout, complex data and gradients give the serial result") {
  using psiac::layout;
  const psiac::filter<double> filter(psiac::legendre(1));
  const psiac::grid grid(unit_mesh(13), psiac::periodic(unit_mesh(11)));
  for (const layout order : {layout::component_fastest, layout::per_cell, layout::whole_arrays}) {
    CAPTURE(order);
    const psiac::plan_options<2> options{.components = {3, order}};
    check_against_serial(filter, grid, extent(13, 11), options);
    check_against_serial<std::complex<double>>(filter, grid, extent(13, 11), options);
    check_against_serial<double, output::gradient>(filter, grid, extent(13, 11), options);
  }
}

TEST_CASE("narrower and wider scalars give the serial result") {
  check_against_serial<float>(psiac::filter<float>(psiac::legendre(2)), unit_mesh(30), extent(30));
  check_against_serial<psiac::quad>(psiac::filter<psiac::quad>(psiac::legendre(2)), unit_mesh(30),
                                    extent(30));
}

TEST_CASE("the adaptive filter gives the serial result and sizes") {
  const psiac::adaptive_filter<double> quadratic(psiac::gauss(2)), linear(psiac::gauss(1));
  check_against_serial(quadratic, unit_mesh(40), extent(40));
  check_against_serial<std::complex<double>>(quadratic, psiac::periodic(unit_mesh(31)), extent(31));
  check_with_point<double, output::values>(
      0.5, linear, psiac::grid(unit_mesh(12), unit_mesh(7), unit_mesh(6)), extent(12, 7, 6), {});

  const psiac::grid grid(unit_mesh(21), unit_mesh(17));
  check_against_serial(quadratic, grid, extent(21, 17),
                       {.components = {2, psiac::layout::whole_arrays}});
  check_against_serial<double, output::gradient>(quadratic, grid, extent(21, 17),
                                                 {.components = {2}});
}

TEST_CASE("an analysis gives the serial one") {
  const world ranks;
  const psiac::grid grid(graded_mesh(15), psiac::periodic(unit_mesh(9)));
  const auto cells = extent(15, 9);
  const auto check = [&](const auto& filter) {
    psiac::plan_options<2> options{.components = {2, psiac::layout::whole_arrays}};
    const auto u = wave_with_step<double>(2, cells, options.components);
    const auto serial = filter.analyze(grid, u, {0.25}, options);
    const box<2> block = random_block(ranks, cells, ++splits_made);
    options.block = block;
    const psiac::mpi::plan plan(ranks.comm, filter, grid, {0.25}, options);
    const auto own = restricted(u, cells, block, 2);
    const auto result = plan.analyze(own);
    CHECK((result.values == restricted(serial.values, cells, block, 2)));
    CHECK((result.gradients == restricted(serial.gradients, cells, block, 4)));
    CHECK((result.error_estimate == restricted(serial.error_estimate, cells, block, 1)));
    CHECK((result.sizes == restricted(serial.sizes, cells, block, 1)));
    CHECK((plan(own) == result.values));
    CHECK((plan.error_estimate(own) == result.error_estimate));
    CHECK(plan.bytes() > plan.ghost_size() * sizeof(double));
    CHECK_THAT(refusal_of([&] { (void)plan.analyze(noise(own.size() + (ranks.rank == 0))); }),
               ContainsSubstring("the input has"));
  };
  check(psiac::filter<double>(psiac::gauss(2)));
  check(psiac::adaptive_filter<double>(psiac::gauss(2)));
}

TEST_CASE("integrals and bounds are kept as in serial, where mass must pass between ranks too") {
  const world ranks;
  const psiac::grid grid(psiac::with_jumps(unit_mesh(12), {0.5}), unit_mesh(9));
  const auto cells = extent(12, 9);
  const auto u = wave_with_step<double>(1, cells, {});
  const auto keeping = [](double upper) {
    return psiac::adaptive_filter(psiac::gauss(1),
                                  {.conserve = true, .bounds = {{.upper = upper}}});
  };
  for (int split = 0; split < 3; ++split) {
    const box<2> block = random_block(ranks, cells, ++splits_made);
    const auto plan_for = [&](const auto& filter) {
      return psiac::mpi::plan(ranks.comm, filter, grid, {0.0, 0.4}, {.block = block});
    };
    const auto own = restricted(u, cells, block, 1);
    // The data reach 2, and average about 1.7 in the first region.
    CHECK(largest_difference(plan_for(keeping(1.9))(own),
                             restricted(keeping(1.9).plan(grid, {0.0, 0.4})(u), cells, block, 1)) <
          1e-13);
    CHECK_THAT(refusal_of([&] { (void)plan_for(keeping(1.2))(own); }),
               ContainsSubstring("above the upper bound 1.2"));
    if (ranks.size == 1) continue;
    const double upper = ranks.rank == 0 ? 2 : std::numeric_limits<double>::infinity();
    CHECK_THAT(refusal_of([&] { plan_for(keeping(upper)); }), ContainsSubstring("must agree"));
  }
}
