// The series as files, and condensed into tables.
#pragma once

#include <filesystem>
#include <vector>

#include "advection/report.hpp"
#include "studies/paper/series.hpp"

namespace paper_study {

void save(const series_set& all, const std::filesystem::path& file);

// Over the final times.
double median_linf(const std::vector<measurement>& series);

advection::table median_errors(const series_set& errors);
advection::table median_rates(const series_set& rates);

// For each degree, how often one filter's largest error is below another's.
advection::table comparisons(const series_set& errors);

// Cells read and amplification of rounding.
advection::table family_costs();

// The largest relative change of any error of this test and degree, beyond the 4 ε S that any
// change of the arithmetic may cause.
double largest_change(const series_set& before, const series_set& after, int test, int degree);

}  // namespace paper_study
