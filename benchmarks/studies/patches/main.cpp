// By how much the patch filter lowers DG's error on irregular triangles: the figures of
// docs/patches.md and of the README.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <numbers>
#include <numeric>
#include <optional>
#include <psiac/patches.hpp>
#include <string>
#include <utility>
#include <vector>

#include "advection/report.hpp"
#include "line_filter.hpp"
#include "solution.hpp"
#include "studies/command_line.hpp"

namespace patch_study {
namespace {

using filter = psiac::patch_filter<double>;
using psiac::patch_size;

/// Each doubles the last.
constexpr std::array<std::size_t, 4> refinements{16, 32, 64, 128};

struct errors {
  double dg, filtered;
};

/// Prints a row for each mesh, and returns by how much the order rose over the last two steps.
double print_refinement(const problem& posed, int degree,
                        const std::optional<std::filesystem::path>& directory) {
  ::advection::csv curves("cells,dg,filtered");
  std::vector<errors> found;
  for (const std::size_t divisions : refinements) {
    const dg_solution dg(posed, degree, divisions);
    const errors now{dg.error(dg.u), dg.error(filter(degree)(dg.cells, dg.u))};
    std::printf("%-9s %d %6zu", posed.name, degree, dg.mesh.size());
    for (const auto which : {&errors::dg, &errors::filtered}) {
      std::printf(" %9.1e", now.*which);
      if (found.empty()) {
        std::printf("%6s", "");
      } else {
        std::printf("%6.1f", std::log2(found.back().*which / now.*which));
      }
    }
    std::printf(" %6.1f\n", now.dg / now.filtered);
    std::fflush(stdout);
    curves.add(static_cast<double>(dg.mesh.size()), now.dg, now.filtered);
    found.push_back(now);
  }
  if (directory) curves.save(*directory / (posed.name + std::to_string(degree) + ".csv"));
  const errors &coarse = found[found.size() - 3], &fine = found.back();
  return std::log2(fine.dg / fine.filtered / (coarse.dg / coarse.filtered)) / 2;
}

void print_orders(const std::optional<std::filesystem::path>& directory) {
  constexpr double least_rise = 0.25;
  std::puts(
      "L2 errors on the unit square, before and after filtering. The gain is their ratio.\n\n"
      "problem   d  cells        DG order  filtered order   gain");
  std::vector<std::pair<std::string, double>> rises;
  for (const problem& posed : {advection, poisson}) {
    for (const int degree : {1, 2, 3}) {
      rises.emplace_back(posed.name + (", d = " + std::to_string(degree)),
                         print_refinement(posed, degree, directory));
      std::puts("");
    }
  }
  std::puts("Over the last two refinements:");
  for (const auto& [name, rise] : rises) {
    if (rise < least_rise) {
      std::printf("  %s: the order does not rise (%+.1f)\n", name.c_str(), rise);
    } else {
      std::printf("  %s: the order rises by %.1f\n", name.c_str(), rise);
    }
  }
}

void print_line_filter(const dg_solution& dg, int degree, const samples& by_default) {
  struct outcome {
    double gain, share, default_gain;
  };
  std::array<outcome, 4> by_direction{};
  double angle = 0;
  for (outcome& found : by_direction) {
    const samples line = bench::line_filter(degree, angle)(dg.mesh, dg.u);
    const double before = dg.error(dg.u, line);
    found = {before / dg.error(line, line), 0, before / dg.error(by_default, line)};
    for (std::size_t i = 0; i < line.size(); ++i)
      found.share += std::isfinite(line[i]) ? dg.weights[i] : 0;
    angle += std::numbers::pi / by_direction.size();
  }
  const auto [worst, best] = std::ranges::minmax(by_direction, {}, &outcome::gain);
  std::printf(" %6.1f %5.1f %5.2f %5.1f\n", worst.gain, best.gain, best.share, best.default_gain);
}

void print_gains(const problem& posed, int degree) {
  const dg_solution dg(posed, degree, 32);
  const double before = dg.error(dg.u);
  std::printf("%-9s %d %8.1e ", posed.name, degree, before);
  for (const patch_size size : {patch_size::compact, patch_size::medium, patch_size::wide}) {
    std::printf("%7.1f", before / dg.error(filter(degree, size)(dg.cells, dg.u)));
  }
  const auto [values, gradients, estimate, sizes] = filter(degree).analyze(dg.cells, dg.u);
  std::printf(
      " %8.1f %7.1f %8.1f %8.2f", before / dg.error(values),
      dg.largest_error(dg.u) / dg.largest_error(values),
      dg.gradient_error(dg.gradient) / dg.gradient_error(gradients),
      std::sqrt(std::inner_product(estimate.begin(), estimate.end(), estimate.begin(), 0.0)) /
          before);
  print_line_filter(dg, degree, values);
  std::fflush(stdout);
}

void print_sizes() {
  std::puts(R"(Gains on 2048 triangles, in the L2 norm on the whole square unless stated.

  compact .. default    the patch filter's gains
  largest, gradient     the default's gains in the largest error and in the gradient
  estimate              its estimate of DG's error, over the true one
  worst, best           the line filter's gains where its line fits, among four directions
  share, there          the area where the best line fits, and the default's gain there

problem   d    dg_l2 compact medium   wide  default largest gradient estimate  worst  best share there)");
  for (const problem& posed : {advection, cavity, poisson}) {
    for (const int degree : {1, 2, 3}) print_gains(posed, degree);
  }
  print_gains(front, 2);
}

void study(const studies::arguments& given) {
  if (given.words.empty() || given.words.contains("orders")) print_orders(given.directory);
  if (given.words.size() != 1) std::puts("");
  if (given.words.empty() || given.words.contains("sizes")) print_sizes();
}

}  // namespace
}  // namespace patch_study

int main(int argc, char** argv) {
  const studies::command_line command{
      "usage: patch-study [orders] [sizes] [-o DIR]\n"
      "Prints the tables named, or both. With -o it writes the errors that figures.gp draws.\n",
      {"orders", "sizes"}};
  return command.run({argv, static_cast<std::size_t>(argc)}, patch_study::study);
}
