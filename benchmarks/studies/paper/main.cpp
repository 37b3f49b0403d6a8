// The numerical study of Nguyen and Peters, "Explicit Least-degree Boundary Filters for
// Discontinuous Galerkin".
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
