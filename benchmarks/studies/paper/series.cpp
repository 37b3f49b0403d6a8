#include "studies/paper/series.hpp"

#include <psiac/psiac.hpp>
#include <span>

#include "advection/errors.hpp"
#include "advection/solver.hpp"
#include "studies/paper/setup.hpp"

namespace paper_study {
namespace {

using filter_set = std::map<std::string, psiac::filter<double>>;

void march(const scope& runs, int test, const advection::space<double>& space,
           const filter_set& filters, series_set& result) {
  const auto problem = advection::paper_test<double>(test);
  const int degree = space.basis().degree;
  const int stops = runs.final_times.at(static_cast<std::size_t>(test - 1));
  const double spacing = space.mesh().width(0) / advection::samples_per_cell;

  advection::solver<double> solver(problem, space);
  for (int stop = 1; stop <= stops; ++stop) {
    const double time = problem.final_time * stop / stops;
    const auto record = [&](const std::string& filter, const std::string& region,
                            std::span<const double> errors) {
      result[{test, degree, space.mesh().cells(), filter, region}].push_back(
          {time, advection::largest(errors), advection::l2_norm(errors, spacing)});
    };
    const advection::pointwise_errors<double> errors(
        space, solver.advance_to(time, runs.step_factor * courant_number(degree)),
        problem.solution_at(time));

    record("dg", "domain", errors.unfiltered());
    for (const auto& [name, filter] : filters) {
      const std::vector<double> filtered = errors.filtered(filter);
      const advection::regions parts(filtered, degree);
      record(name, "left", parts.left);
      record(name, "right", parts.right);
      if (name == "np0") record("symmetric", "interior", parts.interior);  // Any family would do.
    }
  }
}

}  // namespace

series_set measure_errors(const scope& runs, std::ostream& progress) {
  series_set result;
  for (const int degree : runs.degrees) {
    filter_set filters;
    for (const auto& [name, family] : families()) {
      filters.emplace(name, psiac::filter<double>(psiac::legendre(degree), family));
    }
    for (const int test : runs.tests) {
      progress << "degree " << degree << ", test " << test << ", cells";
      for (const std::size_t cells : runs.cells) {
        progress << ' ' << cells << std::flush;
        const auto mesh = advection::paper_test<double>(test).uniform_mesh(cells);
        march(runs, test, {mesh, degree}, filters, result);
      }
      progress << '\n';
    }
  }
  return result;
}

series_set rates_of(const series_set& errors) {
  series_set rates;
  for (const auto& [name, coarse] : errors) {
    series_name refined = name;
    refined.cells *= 2;
    if (!errors.contains(refined)) continue;
    const auto& fine = errors.at(refined);
    for (std::size_t i = 0; i < fine.size(); ++i) {
      rates[refined].push_back({fine[i].time, advection::rate(coarse[i].linf, fine[i].linf),
                                advection::rate(coarse[i].l2, fine[i].l2)});
    }
  }
  return rates;
}

}  // namespace paper_study
