#include "studies/paper/summary.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <psiac/psiac.hpp>
#include <string>
#include <utility>

#include "advection/convergence.hpp"
#include "studies/paper/setup.hpp"

namespace paper_study {
namespace {

// The series of `filter` from the same run as `name`, in the same region if it has a choice.
const std::vector<measurement>& sibling(const series_set& all, series_name name,
                                        const std::string& filter) {
  name.filter = filter;
  if (filter == "dg") name.region = "domain";
  if (filter == "symmetric") name.region = "interior";
  return all.at(name);
}

advection::table medians(const series_set& all, const auto& format) {
  advection::table text{{{"test", "d", "N", "dg", "symmetric"}}};
  for (const auto& family : families()) text.rows.front().push_back(family.name + " left, right");
  for (const auto& entry : all) {
    const series_name& run = entry.first;
    if (run.filter != "dg") continue;
    const auto median = [&](const std::string& filter, const std::string& region) {
      return format(median_linf(all.at({run.test, run.degree, run.cells, filter, region})));
    };
    std::vector<std::string> row{std::to_string(run.test), std::to_string(run.degree),
                                 std::to_string(run.cells), median("dg", "domain"),
                                 median("symmetric", "interior")};
    for (const auto& family : families()) {
      row.push_back(median(family.name, "left") + ", " + median(family.name, "right"));
    }
    text.rows.push_back(row);
  }
  return text;
}

// The share of all tests, meshes, final times and ends at which `filter` beats `rival`.
double share_won(const series_set& errors, int degree, const std::string& filter,
                 const std::string& rival) {
  double won = 0;
  double played = 0;
  for (const auto& [name, series] : errors) {
    if (name.degree != degree || name.filter != filter) continue;
    const auto& other = sibling(errors, name, rival);
    for (std::size_t i = 0; i < series.size(); ++i) won += series[i].linf < other[i].linf ? 1 : 0;
    played += static_cast<double>(series.size());
  }
  return won / played;
}

}  // namespace

void save(const series_set& all, const std::filesystem::path& file) {
  advection::csv text("test,degree,cells,time,filter,region,linf,l2");
  for (const auto& [name, series] : all) {
    for (const auto& [time, linf, l2] : series) {
      text.add(name.test, name.degree, name.cells, time, name.filter, name.region, linf, l2);
    }
  }
  text.save(file);
}

double median_linf(const std::vector<measurement>& series) {
  std::vector<double> values;
  values.reserve(series.size());
  for (const measurement& entry : series) values.push_back(entry.linf);
  return advection::median(values);
}

advection::table median_errors(const series_set& errors) {
  return medians(errors, advection::scientific);
}

advection::table median_rates(const series_set& rates) {
  return medians(rates, [](double rate) { return advection::fixed(rate); });
}

advection::table comparisons(const series_set& errors) {
  const std::vector<std::array<std::string, 2>> pairs{
      {"np0", "dg"},   {"srv", "dg"},  {"rlkv", "dg"},       {"rs", "dg"},
      {"np0", "rlkv"}, {"np0", "srv"}, {"np0", "symmetric"}, {"srv", "rlkv"}};
  advection::table text{{{"", "d = 1", "d = 2", "d = 3"}}};
  for (const auto& [filter, rival] : pairs) {
    auto& row = text.rows.emplace_back(1, filter + " below " + rival);
    for (const int degree : {1, 2, 3}) {
      row.push_back(advection::fixed(100 * share_won(errors, degree, filter, rival), 0) + "%");
    }
  }
  return text;
}

advection::table family_costs() {
  advection::table text{{{"", "d = 1", "d = 2", "d = 3", "d = 4"}}};
  for (const auto& [name, family] : families()) {
    auto& row = text.rows.emplace_back(1, name);
    for (const int degree : {1, 2, 3, 4}) {
      const psiac::filter<double> filter(psiac::bernstein(degree), family);
      row.push_back(std::to_string(filter.minimum_cells()) + ", " +
                    advection::fixed(filter.amplification()));
    }
  }
  return text;
}

double largest_change(const series_set& before, const series_set& after, int test, int degree) {
  const double noise = 4 * std::numeric_limits<double>::epsilon();
  std::map<std::string, double> amplification{{"dg", 1}, {"symmetric", 1}};
  for (const auto& [name, family] : families()) {
    amplification[name] = psiac::filter<double>(psiac::bernstein(degree), family).amplification();
  }
  std::vector<double> changes;
  for (const auto& [name, series] : before) {
    if (name.test != test || name.degree != degree) continue;
    for (std::size_t i = 0; i < series.size(); ++i) {
      const double change = std::abs(after.at(name).at(i).linf - series[i].linf);
      changes.push_back((change - noise * amplification.at(name.filter)) / series[i].linf);
    }
  }
  return advection::largest(changes);
}

}  // namespace paper_study
