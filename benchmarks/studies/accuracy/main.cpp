// Prints the tables of docs/accuracy.md.
#include <algorithm>
#include <cstddef>
#include <functional>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "advection/convergence.hpp"
#include "advection/report.hpp"
#include "studies/accuracy/measurements.hpp"
#include "studies/command_line.hpp"

namespace accuracy_study {
namespace {

using studies::arguments;

constexpr const char* usage = R"(usage: accuracy-study STUDY... [--quick] [-o DIR]

Solves advection with upwind DG and prints largest errors, each with its order in brackets.

  quad         NP0 and SRV at d = 3 and 4, in double and in quad
  graded       knots on the breaks against a scaled kernel, on a smoothly graded mesh
  settled      the same on randomly perturbed meshes, with an inflow and once DG has settled
  random       the same on a periodic problem, which the start never leaves
  grading      the amplification of rounding on steeply graded meshes
  derivatives  derivatives with and without for_derivative
  estimate     the error estimate against the true error
  grid         a 2D solve; -o DIR writes DIR/grid.csv for figures.gp
  annulus      a 2D solve on a curvilinear block
  inflow       the time error next to an inflow
  start        the error that the projection of the initial data leaves
  pitfalls     the gain that is left after each of the usual mistakes

--quick stops each table after its first two meshes.
)";

void tabulate(const arguments& given, const std::string& title,
              const std::vector<std::string>& methods, const std::vector<int>& degrees,
              std::vector<std::size_t> meshes,
              const std::function<std::vector<double>(int, std::size_t)>& measure) {
  if (given.words.contains("--quick")) meshes.resize(2);
  std::cout << title << "\n\n" << std::flush;
  advection::convergence_table table(methods);
  for (const int degree : degrees) {
    for (const std::size_t cells : meshes) table.add(degree, cells, measure(degree, cells));
  }
  std::cout << table.text() << '\n';
}

void quad(const arguments& given) {
  tabulate(given, "Solver and filter in double and in quad",
           {"DG", "NP0, double", "NP0, quad", "SRV, double", "SRV, quad", "symmetric, quad"},
           {3, 4}, {40, 80, 160, 320}, [](int degree, std::size_t cells) {
             const auto low = in_double(degree, cells);
             const auto high = in_quad(degree, cells);
             return std::vector{high.dg, low.np0, high.np0, low.srv, high.srv, high.symmetric};
           });
}

constexpr unsigned random_meshes = 5;

// The median of each error over the seeds 1 .. `seeds`.
std::vector<double> medians(unsigned seeds,
                            const std::function<std::vector<double>(unsigned)>& measure) {
  std::vector<std::vector<double>> columns;
  for (unsigned seed = 1; seed <= seeds; ++seed) {
    const std::vector<double> errors = measure(seed);
    columns.resize(errors.size());
    for (std::size_t i = 0; i < errors.size(); ++i) columns[i].push_back(errors[i]);
  }
  std::vector<double> result(columns.size());
  std::transform(columns.begin(), columns.end(), result.begin(), advection::median);
  return result;
}

void nonuniform(const arguments& given, const std::string& title, spacing kind, unsigned seeds) {
  tabulate(given, title,
           {"DG", "breaks, periodic", "scaled, periodic", "breaks, with ends", "scaled, with ends"},
           {1, 2, 3}, {40, 80, 160, 320}, [=](int degree, std::size_t cells) {
             return medians(seeds, [=](unsigned seed) {
               const auto [dg, breaks, scaled] = on_nonuniform_mesh(kind, degree, cells, seed);
               return std::vector{dg, breaks.periodic, scaled.periodic, breaks.with_ends,
                                  scaled.with_ends};
             });
           });
}

void graded(const arguments& given) {
  nonuniform(given, "Smoothly graded mesh", spacing::graded, 1);
}

void perturbed(const arguments& given) {
  nonuniform(given, "Median of five random meshes", spacing::random, random_meshes);
}

void settled(const arguments& given) {
  tabulate(given, "Four waves from an inflow, median of five random meshes",
           {"DG", "breaks", "scaled", "breaks, before settling"}, {1, 2, 3}, {80, 160, 320},
           [](int degree, std::size_t cells) {
             return medians(random_meshes, [=](unsigned seed) {
               const auto [dg, breaks, scaled, early] =
                   with_inflow_on_random_mesh(degree, cells, seed);
               return std::vector{dg, breaks, scaled, early};
             });
           });
}

void grading(const arguments&) {
  advection::table text{{{"Each cell over the one before"}, {"Amplification"}}};
  for (const double growth : {1.0, 1.1, 1.2, 1.5, 2.0, 3.0}) {
    text.rows[0].push_back(advection::fixed(growth));
    text.rows[1].push_back(advection::scientific(amplification_under_grading(growth)));
  }
  std::cout << "Largest sum of |weights| on 30 cells, NP0, d = 3, Bernstein basis\n\n"
            << text << '\n';
}

void derivatives(const arguments& given) {
  for (const int order : {1, 2, 3}) {
    tabulate(given, "Derivative " + std::to_string(order),
             {"DG", "periodic", "periodic, raised", "with ends", "with ends, raised",
              "same, no transition"},
             {1, 2, 3}, {80, 160}, [order](int degree, std::size_t cells) {
               const auto [dg, plain, raised, unblended] = of_derivative(order, degree, cells);
               return std::vector{
                   dg,       plain.periodic, raised.periodic, plain.with_ends, raised.with_ends,
                   unblended};
             });
  }
}

// At T = 1 the solution has an inflection point on each end; at T = 9/8 it has none near them.
void estimate(const arguments& given) {
  tabulate(given, "Distance of estimate / true error from 1, at T = 9/8",
           {"whole domain", "worst interior cell", "worst boundary cell", "same, T = 1"}, {1, 2, 3},
           {20, 40, 80}, [](int degree, std::size_t cells) {
             const auto defects = of_error_estimate(1.125, degree, cells);
             return std::vector{defects.domain, defects.interior, defects.boundary,
                                of_error_estimate(1, degree, cells).boundary};
           });
}

void grid(const arguments& given) {
  if (given.directory) {
    const grid_errors errors = on_grid(2, 40);
    advection::csv text("x,y,dg,filtered");
    for (std::size_t i = 0; i < errors.x.size(); ++i) {
      text.add(errors.x[i], errors.y[i], errors.dg[i], errors.filtered[i]);
    }
    text.save(*given.directory / "grid.csv");
  }
  tabulate(given, "N x N cells, edges and corners included", {"DG", "filtered"}, {1, 2, 3},
           {16, 32, 64}, [](int degree, std::size_t cells) {
             const grid_errors errors = on_grid(degree, cells);
             return std::vector{advection::largest(errors.dg), advection::largest(errors.filtered)};
           });
}

void annulus(const arguments& given) {
  tabulate(given, "N x N cells on an annulus, both walls included",
           {"DG", "filtered", "filtered gradient"}, {1, 2, 3}, {16, 32, 64},
           [](int degree, std::size_t cells) {
             const auto [dg, filtered, gradient] = on_annulus(degree, cells);
             return std::vector{dg, filtered, gradient};
           });
}

void inflow(const arguments& given) {
  tabulate(
      given, "NP0 next to the inflow, by inflow data and time step",
      {"at stage times, 0.08h", "at stage times, 0.02h", "consistent, 0.08h", "consistent, 0.02h"},
      {2}, {40, 80, 160}, [](int degree, std::size_t cells) {
        const auto coarse = next_to_inflow(0.08, degree, cells);
        const auto fine = next_to_inflow(0.02, degree, cells);
        return std::vector{coarse.at_stage_times, fine.at_stage_times, coarse.consistent,
                           fine.consistent};
      });
}

void start(const arguments& given) {
  tabulate(given, "Filtered error by test and projection of the initial data",
           {"test 2, L2", "test 2, Radau", "test 3, L2", "test 3, Radau"}, {2, 3}, {40, 80, 160},
           [](int degree, std::size_t cells) {
             const auto second = by_initial_data(2, degree, cells);
             const auto third = by_initial_data(3, degree, cells);
             return std::vector{second.l2, second.radau, third.l2, third.radau};
           });
}

void pitfalls(const arguments&) {
  const std::pair<pitfall, const char*> runs[]{
      {pitfall::none, "Nothing"},
      {pitfall::lobatto_start, "The start is interpolated at Gauss-Lobatto nodes"},
      {pitfall::gauss_start, "The start is interpolated at Gauss nodes"},
      {pitfall::long_steps, "The time step is h/(2d+1)"},
      {pitfall::stored_as_float, "The result is stored in Float32"},
      {pitfall::coarse_mesh, "There are 12 cells"},
      {pitfall::long_run, "The run lasts 100 periods"},
      {pitfall::wrong_speed, "The speed is wrong by 0.01%"}};
  advection::table gains{{{"What differs", "d = 1", "d = 2", "d = 3"}}};
  for (const auto& [kind, name] : runs) {
    gains.rows.push_back({name});
    for (const int degree : {1, 2, 3}) {
      const auto [dg, filtered, suspects] = with_pitfall(kind, degree);
      const double gain = dg / filtered;
      const int decimals = gain < 1 ? 2 : gain < 10 ? 1 : 0;
      gains.rows.back().push_back(advection::fixed(gain, decimals) + (suspects > 0 ? "*" : ""));
    }
  }
  std::cout << "DG's largest error over the filtered one; * marks suspect cells\n\n"
            << gains << '\n';
}

}  // namespace
}  // namespace accuracy_study

int main(int argc, char** argv) {
  using namespace accuracy_study;
  const std::map<std::string, void (*)(const arguments&)> by_name{
      {"quad", quad},         {"graded", graded},
      {"random", perturbed},  {"derivatives", derivatives},
      {"estimate", estimate}, {"grid", grid},
      {"inflow", inflow},     {"start", start},
      {"settled", settled},   {"grading", grading},
      {"annulus", annulus},   {"pitfalls", pitfalls}};
  studies::command_line command{usage, {"--quick"}};
  for (const auto& study : by_name) command.known_words.insert(study.first);

  return command.run({argv, static_cast<std::size_t>(argc)}, [&](const arguments& given) {
    if (given.words.size() == given.words.count("--quick")) {
      throw std::invalid_argument("name a study; see --help");
    }
    if (given.directory && !given.words.contains("grid")) {
      throw std::invalid_argument("only the study 'grid' writes into a directory");
    }
    for (const auto& [name, study] : by_name) {
      if (given.words.contains(name)) study(given);
    }
  });
}
