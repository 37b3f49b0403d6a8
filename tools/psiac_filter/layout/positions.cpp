#include "positions.hpp"

#include <limits>

#include "psiac_filter/reader/blocks.hpp"

namespace psiac_filter {

positions::positions(const table& data, std::size_t count, std::size_t step, std::size_t first)
    : data_(&data), count_(count), step_(step), first_(first) {
  double largest = 0;
  double finest_place = std::numeric_limits<double>::max();
  double lowest = (*this)[0];
  double highest = lowest;
  int most_digits = 0;
  bool is_single_precision = true;
  for (std::size_t row = 0; row < count; ++row) {
    lowest = std::min(lowest, (*this)[row]);
    highest = std::max(highest, (*this)[row]);
    const double x = std::abs((*this)[row]);
    if (x == 0) continue;
    const int digits = data.digits[first + row * step];
    const double place = last_place(x, digits);
    largest = std::max(largest, x);
    finest_place = std::min(finest_place, place);
    most_digits = std::max(most_digits, digits);
    is_single_precision = is_single_precision && x <= std::numeric_limits<float>::max() &&
                          std::abs(x - static_cast<float>(x)) <= place;
  }
  if (largest == 0) return;
  length_ = highest - lowest;

  // A format fixes either the decimals or the significant digits, and may drop trailing zeros, as
  // in the "1" that follows "0.95".
  constexpr double just_below = 1 - 1e-9;
  half_place_ = std::max(finest_place, last_place(just_below * largest, most_digits)) / 2;

  // A few operations, and in double a sum over all widths.
  constexpr double operations = 4;
  rounding_ =
      largest * std::numeric_limits<double>::epsilon() * (operations + static_cast<double>(count));
  if (is_single_precision)
    rounding_ += largest * std::numeric_limits<float>::epsilon() * operations;
}

double positions::resolution() const {
  constexpr double share_of_mean_step = 0.125;
  return std::min(2 * uncertainty(), share_of_mean_step * length_ / static_cast<double>(count_));
}

bool positions::resolves(std::size_t cells) const {
  constexpr double share_of_cell = 0.01;
  return uncertainty() <= share_of_cell * length_ / static_cast<double>(cells);
}

std::optional<std::size_t> positions::first_decrease() const {
  for (std::size_t row = 1; row < count_; ++row) {
    if ((*this)[row] < (*this)[row - 1] - resolution()) return row;
  }
  return std::nullopt;
}

bool positions::is_evenly_spaced() const {
  return count_ > 1 && distance_from_uniform({0.0}) <= resolution();
}

std::optional<std::size_t> positions::rows_between_repeats() const {
  return block_length(count_, [&](std::size_t row) {
    return std::abs((*this)[row] - (*this)[row - 1]) <= resolution();
  });
}

std::optional<misfit> positions::first_misfit(const std::vector<double>& nodes,
                                              double error) const {
  const auto lowest = static_cast<std::size_t>(std::ranges::min_element(nodes) - nodes.begin());
  for (std::size_t cell = 0; cell < count_ / nodes.size(); ++cell) {
    const node_line<double> own = line_through(*this, nodes, cell);
    const std::size_t first = cell * nodes.size();
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (!(std::abs((*this)[first + i] - own(nodes[i])) <= 2 * error))
        return misfit{first + i, own(nodes[i])};
    }
    if (cell == 0) continue;
    const node_line<double> before = line_through(*this, nodes, cell - 1);
    if (!(std::abs(own(0) - before(1)) <= error * (own.leverage(0) + before.leverage(1)))) {
      return misfit{first + lowest, std::lerp(before(1), own(1), nodes[lowest])};
    }
  }
  return std::nullopt;
}

double positions::distance_from_uniform(const std::vector<double>& nodes) const {
  const node_line<double> whole = line_through(*this, nodes, 0, count_ / nodes.size());
  double largest = 0;
  for (std::size_t row = 0; row < count_; ++row) {
    const std::size_t cell = row / nodes.size();
    const double expected = whole(static_cast<double>(cell) + nodes[row % nodes.size()]);
    largest = std::max(largest, std::abs((*this)[row] - expected));
  }
  return largest;
}

std::optional<std::size_t> rows_between_gaps(const table& data) {
  // Some files have an empty line after every row.
  const auto spacing = [&](std::size_t row) { return data.lines[row] - data.lines[row - 1]; };
  return block_length(data.rows(), [&](std::size_t row) { return spacing(row) > spacing(1); });
}

}  // namespace psiac_filter
