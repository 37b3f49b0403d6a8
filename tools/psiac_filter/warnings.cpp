#include "warnings.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <limits>

#include "reader/extent.hpp"
#include "reader/values.hpp"

namespace psiac_filter {
namespace {

/// Cells from `first` up to but not including `last`.
struct suspect_range {
  std::size_t first;
  std::size_t last;
  double change;
};

std::vector<suspect_range> ranges_of(const std::vector<suspect>& suspects) {
  std::vector<suspect_range> ranges;
  for (const auto& [cell, change] : suspects) {
    if (ranges.empty() || ranges.back().last != cell) ranges.push_back({cell, cell, 0});
    ++ranges.back().last;
    ranges.back().change = std::max(ranges.back().change, change);
  }
  return ranges;
}

}  // namespace

void check_cell_counts(std::size_t needed, std::vector<std::size_t> jumps,
                       const break_text& position, const options& given, const inputs& files) {
  const table& data = files.coefficients;
  const cell_layout& at = files.cells.values;
  const std::string rule = "the " + given.boundary + " filter of degree " +
                           std::to_string(at.degree()) + " needs at least " +
                           counted(needed, "cell");
  if (!given.periodic && at.cells < needed) {
    const bool may_be_transposed =
        at.cells < at.per_cell && !given.format.degree && !given.format.column && !files.basis.own;
    throw input_error(
        {data.file},
        rule + ", but the table holds " + std::to_string(at.cells) +
            ". Give --adaptive, which takes any number, or --periodic if the solution is periodic" +
            (may_be_transposed ? ". " + how_to_transpose(data) : ""));
  }
  if (jumps.empty()) return;
  // The last piece of a periodic mesh runs on to the first jump.
  if (!given.periodic) jumps.insert(jumps.begin(), 0);
  jumps.push_back(jumps.front() + at.cells);
  for (std::size_t i = 1; i < jumps.size(); ++i) {
    const std::size_t cells = jumps[i] - jumps[i - 1];
    if (cells == 0 || cells >= needed) continue;
    const auto end = [&](std::size_t j) {
      return position(jumps[j] > at.cells ? jumps[j] - at.cells : jumps[j]);
    };
    throw input_error({"--jumps"}, rule + ", but the piece from " + end(i - 1) + " to " + end(i) +
                                       " has " + std::to_string(cells) +
                                       ". Add --adaptive, which takes pieces of any length");
  }
}

void warn_about_rounding(double amplification, double epsilon, int degree, const options& given) {
  constexpr double digits_wanted = 6;
  const double digits_left = -std::log10(epsilon * amplification);
  if ((given.periodic && given.jumps.empty()) || digits_left >= digits_wanted) return;
  std::cerr << "psiac-filter: warning: near the ends the " << given.boundary << " filter of degree "
            << degree << " amplifies rounding by S = " << amplification << ", which leaves "
            << counted(static_cast<std::size_t>(std::max(digits_left, 0.0)), "correct digit")
            << "; use --adaptive, "
            << (given.quad ? "" : "--precision quad on data of that precision, ")
            << "another --boundary or a lower degree\n";
}

double noise_of(const table& data, const cell_layout& at, double amplification) {
  double largest = 0;
  int digits = 0;
  for (std::size_t cell = 0; cell < at.cells; ++cell) {
    for (std::size_t i = 0; i < at.per_cell; ++i) {
      largest = std::max(largest, std::abs(data.values[at(cell, i)]));
      digits = std::max<int>(digits, data.digits[at(cell, i)]);
    }
  }
  constexpr int fewest_rounded = 5;  // Shorter numbers, such as 0.5, are taken as exact.
  constexpr int most_of_doubles = 19;
  constexpr double last_places = 4;
  const double unwritten = digits < fewest_rounded ? 0 : last_places * last_place(largest, digits);
  if (digits > most_of_doubles) return unwritten;
  // A solver leaves some hundred roundings in its doubles. Far more is harm, whatever the cause.
  constexpr double fewest_roundings = 1e3, most_roundings = 1e6;
  const double roundings =
      std::clamp(last_places * amplification, fewest_roundings, most_roundings);
  return unwritten + roundings * std::numeric_limits<double>::epsilon() * largest;
}

void warn_about_suspects(std::vector<suspect> suspects, double noise, std::size_t cells,
                         const break_text& position) {
  constexpr std::size_t ranges_shown = 4;
  constexpr int change_digits = 2;
  std::erase_if(suspects, [&](const suspect& each) { return each.change < noise; });
  if (suspects.empty()) return;
  std::vector<suspect_range> ranges = ranges_of(suspects);
  std::ranges::stable_sort(ranges, std::greater{}, &suspect_range::change);
  std::cerr << "psiac-filter: warning: in " << suspects.size() << " of " << counted(cells, "cell")
            << " the filter changed the data by more than DG's own error explains:\n";
  for (std::size_t i = 0; i < std::min(ranges.size(), ranges_shown); ++i) {
    std::cerr << "  x in [" << position(ranges[i].first) << ", " << position(ranges[i].last)
              << "]: by up to " << rounded_text(ranges[i].change, change_digits) << '\n';
  }
  if (ranges.size() > ranges_shown) {
    std::cerr << "  and by less in " << counted(ranges.size() - ranges_shown, "more range") << '\n';
  }
  std::cerr
      << "  Likely causes: too few cells for the solution, a jump or kink, the wrong basis, or too "
         "few digits.\n"
         "  Give --adaptive to filter only as far as the data allow, or name jumps and kinks with "
         "--jumps.\n";
}

}  // namespace psiac_filter
