// The numerical study of Nguyen and Peters, "Explicit Least-degree Boundary Filters for
// Discontinuous Galerkin".
//
// Every test is filtered as if it had true ends. A family's error is that within (3d + 1)/2 + 2
// cells of an end, and the symmetric filter's that of the rest. L2 norms are not divided by a
// region's length, so at an end they gain half an order. Halving the time step changes no largest
// error by more than 0.4% beyond rounding (--check-step).
//
// These claims of the paper hold:
// - NP0 and SRV have order 2d + 1 at d = 1 and 2: in the median, on every test and at both ends.
// - NP0 keeps up with the symmetric filter at d = 3, and SRV does not. At 160 cells rounding holds
//   SRV far above both.
// - The weights V are a hundred times smaller for NP0 than for SRV at d = 3; see weights.png.
//
// These hold nearly always:
// - NP0 is more accurate than RLKV, in 96 to 98% of the cases. The exceptions include final times
//   at which RLKV's leading error vanishes.
// - NP0 lowers DG's error. It fails in 9 of 3120 cases, all in test 3 with d = 3 and at most 40
//   cells.
//
// These hold in part:
// - NP0's error is below the symmetric filter's. It is on a par, and not lower on every mesh. With
//   d = 3 and 20 cells, test 1 at T = 1 gives 4.7e-7 against 7.8e-8.
// - RLKV's order is below 2d + 1, and is 2 at d = 1. The median is d + 1, but a single rate depends
//   on the final time: at d = 1 it is 4.0 in test 1 at T = 1, and 2.0 in test 2 at T = 1.4π.
// - The symmetric filter always has order 2d + 1. It does in tests 1 and 3. In test 2 a spike from
//   the inflow holds it near 3.3 at d = 2, and near 5 at d = 3; see spike.png.
// - Instability in double lifts SRV's error above DG's. The error does rise, but not from rounding:
//   in test 2 with d = 2 and 160 cells it reaches 1.2e-6, while ε·S is 8e-14. SRV amplifies the
//   solver's start-up error.
// - The right RLKV polynomial of the paper's example mirrors the left. It does only nearly, since
//   upwind DG is not symmetric.
#include <cstddef>
#include <iostream>
#include <string>

#include "studies/command_line.hpp"
#include "studies/paper/figure_data.hpp"
#include "studies/paper/series.hpp"
#include "studies/paper/summary.hpp"

namespace paper_study {
namespace {

constexpr const char* usage = R"(usage: paper-study [--quick] [--check-step] [-o DIR]

Runs the paper's three advection tests and prints median errors and rates of each filter.

  -o DIR        write errors.csv, rates.csv and the data for figures.gp into DIR
  --quick       20 and 40 cells at five final times
  --check-step  run again with half the time step, and print how much the errors change
)";

advection::table step_check(scope runs, const series_set& errors) {
  runs.step_factor /= 2;
  const series_set halved = measure_errors(runs, std::cerr);
  advection::table text{{{"test", "d = 1", "d = 2", "d = 3"}}};
  for (const int test : runs.tests) {
    auto& row = text.rows.emplace_back(1, std::to_string(test));
    for (const int degree : runs.degrees) {
      row.push_back(advection::fixed(100 * largest_change(errors, halved, test, degree), 2) + "%");
    }
  }
  return text;
}

void print(const std::string& title, const advection::table& text) {
  std::cout << '\n' << title << "\n\n" << text;
}

void study(const studies::arguments& given) {
  const scope runs = given.words.contains("--quick") ? quick_scope() : scope{};
  const series_set errors = measure_errors(runs, std::cerr);
  const series_set rates = rates_of(errors);
  if (given.directory) {
    save(errors, *given.directory / "errors.csv");
    save(rates, *given.directory / "rates.csv");
    save_figure_data(runs.cells, *given.directory);
  }
  print("Largest error: median over the final times", median_errors(errors));
  print("Its rate from N/2 to N cells: median over the final times", median_rates(rates));
  print("Share of all tests, meshes, final times and ends", comparisons(errors));
  print("Fewest cells, and amplification S in the Bernstein basis", family_costs());
  if (given.words.contains("--check-step")) {
    print("Largest change of an error with half the time step", step_check(runs, errors));
  }
}

}  // namespace
}  // namespace paper_study

int main(int argc, char** argv) {
  return studies::command_line{paper_study::usage, {"--quick", "--check-step"}}.run(
      {argv, static_cast<std::size_t>(argc)}, paper_study::study);
}
