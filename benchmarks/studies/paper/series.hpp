// Errors and rates as series over the final time.
#pragma once

#include <cstddef>
#include <map>
#include <ostream>
#include <string>
#include <tuple>
#include <vector>

namespace paper_study {

struct scope {
  std::vector<int> tests{1, 2, 3};
  std::vector<int> degrees{1, 2, 3};
  std::vector<std::size_t> cells{20, 40, 80, 160};
  std::vector<int> final_times{50, 50, 30};  // How many, for tests 1, 2 and 3.
  double step_factor = 1;
};

inline scope quick_scope() { return {.cells = {20, 40}, .final_times = {5, 5, 5}}; }

struct series_name {
  int test;
  int degree;
  std::size_t cells;
  std::string filter;  // dg, symmetric, np0, srv, rlkv or rs
  std::string region;  // domain, interior, left or right

  [[nodiscard]] auto key() const { return std::tie(test, degree, cells, filter, region); }
  bool operator<(const series_name& other) const { return key() < other.key(); }
};

// Two errors, or the two rates that they show.
struct measurement {
  double time;
  double linf;
  double l2;
};

using series_set = std::map<series_name, std::vector<measurement>>;

// Marches each problem once on each mesh, and filters at every final time on the way.
series_set measure_errors(const scope& runs, std::ostream& progress);

// The rate under `cells` = N is that from N / 2 to N cells.
series_set rates_of(const series_set& errors);

}  // namespace paper_study
