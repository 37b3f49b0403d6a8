// Built once for each instruction set. The exact weights come from the reference convolution.
#include <psiac/psiac.hpp>

#include "support/catch.hpp"
#include "support/mapped_array.hpp"
#include "support/samples.hpp"

namespace {

// More than any remainder that four registers of sixteen floats can leave.
constexpr std::size_t remainders = 66;

const std::vector<double> twelve_points{0.125, 1,    0.625, 0,      0.375,  0.875,
                                        0.5,   0.25, 0.75,  0.0625, 0.9375, 0.4375};

// The weights for every point of a short mesh. A longer mesh repeats those of its middle cell.
class exact_weights {
 public:
  exact_weights(int d, bool periodic)
      : modes_(d + 1), middle_(3 * d / 2 + (periodic ? 1 : 3)), periodic_(periodic) {
    const reference::whole_filter direct(
        {reference::even_breaks(0, cells(), cells()), reference::legendre(d), periodic});
    for (std::size_t cell = 0; cell < cells(); ++cell) {
      auto& rows = weights_.emplace_back();
      if (periodic && cell != middle_) continue;
      for (const double xi : twelve_points) {
        rows.push_back(converted<long double>(direct.weights(cell + rational(xi))));
      }
    }
  }

  [[nodiscard]] std::size_t cells() const { return 2 * middle_ + 1; }

  template <class Real>
  [[nodiscard]] std::vector<long double> filtered(std::span<Real> u, std::size_t points) const {
    const std::size_t length = u.size() / modes_;
    std::vector<long double> out;
    for (std::size_t cell = 0; cell < length; ++cell) {
      std::size_t twin = middle_;
      if (!periodic_ && cell < middle_) twin = cell;
      if (!periodic_ && length - cell <= middle_) twin = cells() - (length - cell);
      const std::size_t first = (cell + length * cells() - twin) * modes_;
      for (const auto& row : std::span(weights_[twin]).first(points)) {
        long double& sum = out.emplace_back(0);
        for (std::size_t i = 0; i < row.size(); ++i) sum += row[i] * u[(first + i) % u.size()];
      }
    }
    return out;
  }

 private:
  std::size_t modes_;
  std::size_t middle_;
  bool periodic_;
  std::vector<std::vector<std::vector<long double>>> weights_;  // by cell and point
};

// The arrays end at a page that faults, then begin at one, then lie one value off any alignment.
template <class Real>
void check_plan(const psiac::filter<Real>& filter, const exact_weights& exact, bool periodic,
                std::size_t cells, std::size_t points) {
  const auto mesh = psiac::uniform_mesh(Real(0), Real(1), cells);
  const auto plan =
      filter.plan(periodic ? psiac::periodic(mesh) : mesh,
                  std::span<const Real>(converted<Real>(twelve_points)).first(points));
  std::vector<Real> data = converted<Real>(sampler(56).reals(plan.input_size()));
  const std::vector<long double> expected = exact.filtered(std::span(data), points);
  const double bound = 4 * std::numeric_limits<Real>::epsilon() * filter.amplification();

  const mapped_array<Real> input(plan.input_size() + 1);
  const mapped_array<Real> output(plan.output_size() + 1);
  for (const int place : {-1, 0, 1}) {
    const auto placed = [place](std::span<Real> all, std::size_t size) {
      std::ranges::fill(all, std::numeric_limits<Real>::quiet_NaN());
      return place < 0 ? all.last(size) : all.subspan(place, size);
    };
    const std::span<Real> u = placed(input.all(), plan.input_size());
    const std::span<Real> out = placed(output.all(), plan.output_size());
    std::ranges::copy(data, u.begin());
    plan.apply(u, out);
    CAPTURE(sizeof(Real), filter.degree(), periodic, cells, points, place);
    REQUIRE(largest_difference(std::vector(out.begin(), out.end()), expected) <= bound);
    REQUIRE(std::ranges::count_if(output.all(), [](Real value) { return !std::isnan(value); }) ==
            std::ssize(out));
  }

  // The last placement again, in two ranges of cells: lanes and remainders must not change a bit.
  const std::span<Real> whole = output.all().subspan(1, plan.output_size());
  std::vector<Real> in_parts(whole.size());
  plan.apply(data, in_parts, psiac::cell_range{0, cells / 3});
  plan.apply(data, in_parts, psiac::cell_range{cells / 3, cells});
  REQUIRE(std::ranges::equal(in_parts, whole));
}

template <class Real>
void check_lengths(int d, const exact_weights& exact, bool periodic) {
  const psiac::filter<Real> filter(psiac::legendre(d));
  const std::size_t shortest = periodic ? 1 : exact.cells();
  for (std::size_t extra = 0; extra < remainders; ++extra) {
    check_plan(filter, exact, periodic, shortest + extra, extra % 12 + 1);
    if (d == 3) check_plan(filter, exact, periodic, 256 + extra, 6);
  }
  for (std::size_t points = 1; points <= 12; ++points)
    check_plan(filter, exact, periodic, 151, points);
  check_plan(filter, exact, periodic, 2053, 5);
}

}  // namespace

TEST_CASE("the vector code is right at every length and stays inside the caller's ranges") {
  for (int d = 0; d <= 6; ++d) {
    for (const bool periodic : {true, false}) {
      if (!periodic && d > 3) continue;  // the reference is slow, and the ends add no new code
      const exact_weights exact(d, periodic);
      check_lengths<double>(d, exact, periodic);
      check_lengths<float>(d, exact, periodic);
    }
  }
}

TEST_CASE("the vector code is right on unaligned arrays that outgrow the caches") {
  const std::size_t period = 7;
  const std::size_t cells = period * 200'003;
  const std::vector<double> pattern = sampler(65).reals(4 * period);
  const std::vector<double> expected =
      converted<double>(exact_weights(3, true).filtered(std::span(pattern), 5));

  const auto plan = psiac::filter<double>(psiac::legendre(3))
                        .plan(psiac::periodic(psiac::uniform_mesh(0.0, 1.0, cells)),
                              std::span(twelve_points).first(5));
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
