// The error estimate against the true error, and the cells that a fixed size harms.
#include "common.hpp"

namespace {

double distance_to_front(const point& x) { return 0.8 * x[0] + 0.6 * x[1] - 0.63; }
double wave_and_front(const point& x) { return wave(x) + (distance_to_front(x) > 0 ? 1 : 0); }

/// With a rule fine enough to measure the error at a step.
space finely_sampled(shape form, int d) {
  return {unit_mesh(2, form, 16, 0.2), d,
          [](shape each) { return lattice::gauss_rule(2, each, 8); }};
}

values errors_by_cell(const space& cells, const values& u, const values& exact) {
  values errors;
  for (std::size_t cell = 0; cell + 1 < cells.starts.size(); ++cell) {
    double sum = 0;
    for (std::size_t i = cells.starts[cell]; i < cells.starts[cell + 1]; ++i) {
      sum += cells.weights[i] * std::pow(u[i] - exact[i], 2);
    }
    errors.push_back(std::sqrt(sum));
  }
  return errors;
}

}  // namespace

TEST_CASE("The estimate is of the true error's size in the cells that hold a front", "[slow]") {
  for (const shape form : {shape::simplex, shape::box}) {
    for (const int d : {1, 2, 3}) {
      const space cells = finely_sampled(form, d);
      const values u = cells.projection_of(wave_and_front);
      const values errors = errors_by_cell(cells, u, cells.values_of(wave_and_front));
      const values estimates = filter(d).analyze(cells.sampled<2>(), u).error_estimate;
      values ratios;
      for (std::size_t cell = 0; cell < errors.size(); ++cell) {
        if (errors[cell] > std::ranges::max(errors) / 2)
          ratios.push_back(estimates[cell] / errors[cell]);
      }
      CAPTURE(form, d);
      CHECK(std::ranges::min(ratios) > 0.15);
      CHECK(total(estimates) > 0.35 * total(errors));
      CHECK(total(estimates) < total(errors));
    }
  }
}

TEST_CASE("A fixed size names the cells that it smears, and no others") {
  const space cells(unit_mesh(2, shape::simplex, 12, 0.25), 2);
  const auto plan = filter(2, patch_size::compact).plan(cells.sampled<2>());
  CHECK(plan.suspect_cells(noisy_projection(cells, wave)).empty());

  const auto stepped = [](const point& x) { return wave(x) + (x[0] > 0.5 ? 1 : 0); };
  const values u = cells.projection_of(stepped), exact = cells.values_of(stepped);
  const values after = errors_by_cell(cells, plan(u), exact);
  const double before = std::ranges::max(errors_by_cell(cells, u, exact));
  const std::vector<std::size_t> suspects = plan.suspect_cells(u);
  CHECK(suspects == filter(2, patch_size::compact).suspect_cells(cells.sampled<2>(), u));
  CHECK(suspects.size() > 40);
  for (std::size_t cell = 0; cell < after.size(); ++cell) {
    CAPTURE(cell, after[cell] / before);
    CHECK((after[cell] > before || !std::ranges::binary_search(suspects, cell)));
    CHECK((after[cell] / before < 100 || std::ranges::binary_search(suspects, cell)));
  }
  CHECK(filter(2).suspect_cells(cells.sampled<2>(), u).empty());
}
