// When `filter` helps, and what `adaptive_filter` does where it does not.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iostream>
#include <numeric>
#include <string>
#include <vector>

#include "advection/errors.hpp"
#include "advection/report.hpp"
#include "studies/command_line.hpp"
#include "support/trials/trials.hpp"

namespace adaptive_study {
namespace {

using namespace trials;
using advection::fixed;
using std::ranges::max;

profile joined(profile open) {
  open.mesh = psiac::periodic(open.mesh);
  return open;
}

/// The fewest cells a wavelength from which on the filter halves DG's error, as long as that is
/// above rounding.
template <class Errors>
std::string cells_needed(int degree, bool is_periodic, const Errors& errors_of) {
  constexpr int waves = 8, most = 40;
  std::string needed = "none";
  for (int cells = 1; cells <= most; ++cells) {
    const profile data =
        wave(static_cast<std::size_t>(cells) * waves, degree, waves, 0.5 / waves, flux::upwind, 1);
    const trial one({is_periodic ? joined(data) : data});
    const double dg = max(one.dg_errors());
    if (dg < 1e-12) break;
    if (!(max(errors_of(one)) < dg / 2)) {
      needed = "none";
    } else if (needed == "none") {
      needed = std::to_string(cells);
    }
  }
  return needed;
}

void print_resolution() {
  const auto linear = [](const trial& one) {
    return one.fits_linear_filter() ? one.linear_errors() : one.dg_errors();
  };
  const auto adaptive = [](const trial& one) { return one.adaptive_errors(); };
  advection::table text{{{"d"},
                         {"filter, periodic"},
                         {"filter, with ends"},
                         {"adaptive, periodic"},
                         {"adaptive, with ends"}}};
  for (const int d : {1, 2, 3, 4, 5, 6, 8, 12, 16}) {
    const std::array column{std::to_string(d), cells_needed(d, true, linear),
                            cells_needed(d, false, linear), cells_needed(d, true, adaptive),
                            cells_needed(d, false, adaptive)};
    for (std::size_t row = 0; row < column.size(); ++row) text.rows[row].push_back(column[row]);
  }
  std::cout << "Cells a wavelength to halve DG's largest error\n\n" << text << '\n';
}

void print_orders() {
  advection::convergence_table errors({"DG", "filter", "adaptive"});
  for (const int d : {1, 2, 3}) {
    for (const std::size_t cells : {10U, 20U, 40U, 80U}) {
      const trial one({wave(cells, d, 1, 1)});
      errors.add(d, cells,
                 {max(one.dg_errors()), max(one.linear_errors()), max(one.adaptive_errors())});
    }
  }
  std::cout << "One wavelength after one period, with ends\n\n" << errors.text() << '\n';
}

/// What the trials of one dimension showed.
struct tally {
  int trials = 0, past_bounds = 0, harmful = 0, named = 0, good = 0, false_alarms = 0;
  trial::harm worst{};

  void add(const trial& one) {
    const trial::harm harm = one.adaptive_harm();
    ++trials;
    past_bounds += harm.largest > 1.5 || harm.local > 2;
    worst = {std::max(worst.largest, harm.largest), std::max(worst.local, harm.local)};
    if (!one.fits_linear_filter()) return;
    // Harm at the level of amplified rounding is not meant to be named.
    constexpr double visible = 1e-5;
    const double dg = max(one.dg_errors()), linear = max(one.linear_errors());
    const bool is_harmful = linear > 3 * dg + visible, is_good = 3 * linear < dg;
    const bool is_named = (is_harmful || is_good) && !one.suspect_cells().empty();
    harmful += is_harmful;
    named += is_harmful && is_named;
    good += is_good;
    false_alarms += is_good && is_named;
  }
};

void print_sweeps() {
  using std::to_string;
  advection::table text{
      {{"axes", "trials", "adaptive: past 1.5 or 2", "worst largest", "worst local",
        "filter: harmful", "with suspects", "good", "with suspects"}}};
  for (const std::size_t axes : {1U, 2U}) {
    tally all;
    for (const kind data : every_kind) {
      for (unsigned seed = 1000; seed < (axes == 1 ? 2250U : 1250U); ++seed)
        all.add(random_trial(data, axes, seed));
    }
    text.rows.push_back({to_string(axes), to_string(all.trials), to_string(all.past_bounds),
                         fixed(all.worst.largest), fixed(all.worst.local), to_string(all.harmful),
                         to_string(all.named), to_string(all.good), to_string(all.false_alarms)});
  }
  std::cout << "Random trials\n\n" << text << '\n';
}

/// The 5th, 50th and 95th percentile.
std::string spread_of(std::vector<double> ratios) {
  std::ranges::sort(ratios);
  const auto at = [&](std::size_t percent) { return fixed(ratios[ratios.size() * percent / 100]); };
  return at(5) + ", " + at(50) + ", " + at(95);
}

void print_estimates() {
  const auto norm = [](const std::vector<double>& cells) {
    return std::sqrt(std::inner_product(cells.begin(), cells.end(), cells.begin(), 0.0));
  };
  advection::table text{
      {{"data", "1D, whole domain", "1D, worst cell", "2D, whole domain", "2D, worst cell"}}};
  for (const kind data : every_kind) {
    std::vector<std::string>& row = text.rows.emplace_back(1, name_of(data));
    for (const std::size_t axes : {1U, 2U}) {
      std::vector<double> whole, worst;
      for (unsigned seed = 0; seed < 23 * (axes == 1 ? 40 : 10); ++seed) {
        if (degree_of_trial(seed) < 1 || degree_of_trial(seed) > 4) continue;
        const trial one = random_trial(data, axes, seed);
        const std::vector<double> errors = one.dg_l2_errors(), estimates = one.estimates();
        if (max(errors) < 1e-12) continue;
        const auto cell =
            static_cast<std::size_t>(std::ranges::max_element(errors) - errors.begin());
        whole.push_back(norm(estimates) / norm(errors));
        worst.push_back(estimates[cell] / errors[cell]);
      }
      row.insert(row.end(), {spread_of(whole), spread_of(worst)});
    }
  }
  std::cout << "Estimate over true error at d = 1 to 4: percentiles 5, 50 and 95\n\n"
            << text << '\n';
}

void save_curves(const profile& data, const std::filesystem::path& file) {
  const std::vector<double> points = sample_points(24);
  const advection::space<double> space(data.mesh, data.degree);
  const std::vector<double> x = space.sample([](double at) { return at; }, points),
                            dg = data.dg_values(points),
                            linear = advection::apply(
                                linear_filter(data.degree).plan(data.mesh, points), data.u),
                            adaptive = advection::apply(
                                adaptive_filter(data.degree).plan(data.mesh, points), data.u);
  advection::csv curves("x,dg,filter,adaptive,dg_error,filter_error,adaptive_error");
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double exact = data.exact(x[i]);
    curves.add(x[i], dg[i], linear[i], adaptive[i], dg[i] - exact, linear[i] - exact,
               adaptive[i] - exact);
  }
  curves.save(file);
}

void study(const studies::arguments& given) {
  const auto is_wanted = [&](const std::string& word) {
    return given.words.empty() || given.words.contains(word);
  };
  if (is_wanted("resolution")) print_resolution();
  if (is_wanted("orders")) print_orders();
  if (is_wanted("sweeps")) print_sweeps();
  if (is_wanted("estimates")) print_estimates();
  if (!given.directory) return;
  const auto shocked = [](double x) { return 0.3 * std::sin(6 * x) + (x < 0.8 ? 1 : 0); };
  save_curves(projected(psiac::uniform_mesh(0.0, 1.0, 20), 3, shocked),
              *given.directory / "shock.csv");
  save_curves(joined(wave(9, 8, 6, 0.1)), *given.directory / "coarse-wave.csv");
}

}  // namespace
}  // namespace adaptive_study

int main(int argc, char** argv) {
  const studies::command_line command{
      "usage: adaptive-study [resolution] [orders] [sweeps] [estimates] [-o DIR]\n"
      "Prints the tables named, or all. With -o it writes the curves that figures.gp draws.\n",
      {"resolution", "orders", "sweeps", "estimates"}};
  return command.run({argv, static_cast<std::size_t>(argc)}, adaptive_study::study);
}
