// Built once for each instruction set. The exact weights come from the reference convolution.
#include <cfenv>
#include <psiac/psiac.hpp>

#include "exact_weights.hpp"
#include "support/catch.hpp"
#include "support/cell_values.hpp"
#include "support/mapped_array.hpp"

namespace {

// More than any remainder that four registers of floats can leave.
constexpr std::size_t remainders = 4 * (psiac::detail::register_bytes / sizeof(float)) + 2;

// The arrays end at a page that faults, then begin at one, then lie one value off any alignment.
// Returns the last output.
template <class Real, std::size_t D>
std::vector<Real> check_placements(const psiac::plan<Real, D>& plan, const std::vector<Real>& data,
                                   const std::vector<long double>& expected, double amplification) {
  const double bound = 4 * std::numeric_limits<Real>::epsilon() * std::pow(amplification, D);
  const mapped_array<Real> input(plan.input_size() + 1);
  const mapped_array<Real> output(plan.output_size() + 1);
  std::vector<Real> result;
  for (const int place : {-1, 0, 1}) {
    const auto placed = [place](std::span<Real> all, std::size_t size) {
      std::ranges::fill(all, std::numeric_limits<Real>::quiet_NaN());
      return place < 0 ? all.last(size) : all.subspan(place, size);
    };
    const std::span<Real> u = placed(input.all(), plan.input_size());
    const std::span<Real> out = placed(output.all(), plan.output_size());
    std::ranges::copy(data, u.begin());
    plan.apply(u, out);
    result.assign(out.begin(), out.end());
    CAPTURE(sizeof(Real), place);
    REQUIRE(largest_difference(result, expected) <= bound);
    REQUIRE(std::ranges::count_if(output.all(), [](Real value) { return !std::isnan(value); }) ==
            std::ssize(out));
  }
  return result;
}

template <class Real>
void check_plan(const psiac::filter<Real>& filter, const exact_weights& exact, std::size_t cells,
                const std::vector<double>& points) {
  const bool periodic = exact.is_periodic();
  CAPTURE(filter.degree(), periodic, cells, points);
  const auto mesh = psiac::uniform_mesh(Real(0), Real(1), cells);
  const auto plan = filter.plan(periodic ? psiac::periodic(mesh) : mesh, points);
  const std::vector<Real> u = converted<Real>(sampler(56).reals(plan.input_size()));
  // Where there is no end, the end's S would hide errors.
  const std::vector<Real> whole =
      check_placements(plan, u, exact.filtered(u, points),
                       periodic ? exact.symmetric_sum() : filter.amplification());

  // Two ranges of cells fall into other lanes and remainders, which must not change a bit.
  std::vector<Real> in_parts(whole.size());
  plan.apply(u, in_parts, psiac::cell_range{0, cells / 3});
  plan.apply(u, in_parts, psiac::cell_range{cells / 3, cells});
  REQUIRE(in_parts == whole);
}

// The data is a product of one factor for each axis, in sixteenths so that it is exact in float.
template <class Real, class... Counts>
void check_grid(const psiac::filter<Real>& filter, const exact_weights& exact,
                const std::vector<double>& points, Counts... counts) {
  sampler random(66);
  cell_values<Real> u{1, {1}};
  cell_values<long double> expected{1, {1}};
  for (const std::size_t cells : {counts...}) {
    std::vector<Real> factor = random.integers<Real>(cells * (filter.degree() + 1));
    for (Real& value : factor) value /= 16;
    u = u * cell_values<Real>{cells, factor};
    expected = expected * cell_values<long double>{cells, exact.filtered(factor, points)};
  }
  const psiac::grid grid(psiac::uniform_mesh(Real(0), Real(1), counts)...);
  check_placements(filter.plan(grid, points), u.values, expected.values, filter.amplification());
}

template <class Real>
void check_lengths(const psiac::basis& basis, const exact_weights& exact) {
  const psiac::filter<Real> filter(basis);
  const std::size_t shortest = exact.is_periodic() ? 1 : exact.cells();
  for (const bool mirrored : {false, true}) {
    for (std::size_t extra = 0; extra < remainders; ++extra) {
      check_plan(filter, exact, shortest + extra, test_points(extra % 12 + 1, mirrored));
      if (basis.degree == 3) check_plan(filter, exact, 570 + extra, test_points(6, mirrored));
    }
    for (std::size_t count = 1; count <= 12; ++count)
      check_plan(filter, exact, 151, test_points(count, mirrored));
    check_plan(filter, exact, 2053, test_points(5, mirrored));
  }
}

void check_both_scalars(const psiac::basis& basis, const exact_weights& exact) {
  check_lengths<double>(basis, exact);
  check_lengths<float>(basis, exact);
}

}  // namespace

TEST_CASE("the vector code is right at every length and stays inside the caller's ranges") {
  for (int d = 0; d <= 6; ++d) {
    check_both_scalars(psiac::legendre(d), {reference::legendre(d), true});
    check_both_scalars(psiac::bernstein(d), {reference::bernstein(d), true});
    // The reference is slow near the ends, where a higher degree reaches no new code.
    if (d <= 2) check_both_scalars(psiac::legendre(d), {reference::legendre(d), false});
  }
}

TEST_CASE("so is the vector code for grids") {
  const exact_weights exact(reference::legendre(1), false);
  const psiac::filter<double> in_double(psiac::legendre(1));
  const psiac::filter<float> in_float(psiac::legendre(1));
  for (std::size_t extra = 0; extra < remainders; ++extra) {
    CAPTURE(extra);
    const std::size_t nx = exact.cells() + extra;
    const std::size_t ny = exact.cells() + extra * 7 % 33;
    const std::vector<double> points = test_points(extra % 5 + 1, extra % 2 == 0);
    check_grid(in_double, exact, points, nx, ny);
    check_grid(in_float, exact, points, nx, ny);
    if (extra < 9) check_grid(in_double, exact, points, nx, ny, exact.cells() + extra);
  }
}

// Intel's processors take over a hundred cycles for such a product.
TEST_CASE("no weight of a float plan is so small that a product underflows") {
  const auto mesh = psiac::uniform_mesh(0.0F, 1.0F, 40);
  for (const int d : {3, 6}) {
    const psiac::filter<float> filter(psiac::legendre(d));
    for (const std::vector<double>& points : {std::vector{0.5}, test_points(3, true)}) {
      CAPTURE(d, points);
      const auto plan = filter.plan(mesh, points);
      const std::vector<float> u = converted<float>(sampler(67).reals(plan.input_size()));
      std::vector<float> out(plan.output_size());
      std::feclearexcept(FE_UNDERFLOW);
      plan.apply(u, out);
      CHECK(std::fetestexcept(FE_UNDERFLOW) == 0);
    }
  }
}

TEST_CASE("the vector code is right on unaligned arrays that outgrow the caches") {
  const std::size_t period = 7;
  const std::size_t cells = period * 200'003;
  const std::vector<double> pattern = sampler(65).reals(4 * period);
  const std::vector<double> points = test_points(5, true);
  const std::vector<double> expected =
      converted<double>(exact_weights(reference::legendre(3), true).filtered(pattern, points));

  const auto plan = psiac::filter<double>(psiac::legendre(3))
                        .plan(psiac::periodic(psiac::uniform_mesh(0.0, 1.0, cells)), points);
  const mapped_array<double> input(plan.input_size());
  const mapped_array<double> output(plan.output_size());
  const std::span<double> u = input.all().last(plan.input_size());
  const std::span<double> out = output.all().last(plan.output_size());
  for (std::size_t i = 0; i < u.size(); ++i) u[i] = pattern[i % pattern.size()];
  plan.apply(u, out);

  std::size_t wrong = 0;
  for (std::size_t i = 0; i < out.size(); ++i) {
    if (!(std::abs(out[i] - expected[i % expected.size()]) <= 8 * double_epsilon)) ++wrong;
  }
  CHECK(wrong == 0);
}
