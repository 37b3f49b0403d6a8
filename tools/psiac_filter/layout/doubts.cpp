#include "doubts.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "node_rows.hpp"
#include "positions.hpp"
#include "psiac_filter/reader/limits.hpp"

namespace psiac_filter {
namespace {

/// The values that a reading of the table has at the ends of its cells.
class cell_ends {
 public:
  cell_ends(const table& data, const cell_layout& at, const basis_choice& basis)
      : data_(&data),
        at_(at),
        left_(basis.values_at(at.degree(), 0)),
        right_(basis.values_at(at.degree(), 1)) {}

  [[nodiscard]] double rise_in(std::size_t cell) const {
    return std::abs(value(cell, right_) - value(cell, left_));
  }
  [[nodiscard]] double jump_before(std::size_t cell) const {
    return std::abs(value(cell, left_) - value(cell - 1, right_));
  }

  /// The jumps' share of all change from end to end: near 0 for a solver's data, and ½ for noise.
  [[nodiscard]] double roughness() const {
    double jumps = 0;
    double rises = 0;
    for (std::size_t cell = 0; cell < at_.cells; ++cell) {
      if (cell > 0) jumps += jump_before(cell);
      rises += rise_in(cell);
    }
    return jumps > 0 ? jumps / (jumps + rises) : 0;
  }

 private:
  [[nodiscard]] double value(std::size_t cell, const std::vector<double>& functions) const {
    double sum = 0;
    for (std::size_t i = 0; i < functions.size(); ++i)
      sum += functions[i] * data_->values[at_(cell, i)];
    return sum;
  }

  const table* data_;
  cell_layout at_;
  std::vector<double> left_;
  std::vector<double> right_;
};

// Whether cells that are not constant often jump by over half the step in their first number.
bool falls_apart(const table& data, const basis_choice& basis) {
  constexpr double rounding = 1e-12;
  const cell_layout at = data.plain_layout();
  const cell_ends ends(data, at, basis);
  std::size_t breaks = 0;
  bool is_staircase = true;
  for (std::size_t cell = 1; cell < at.cells; ++cell) {
    const double first = data.values[at(cell, 0)];
    const double step = first - data.values[at(cell - 1, 0)];
    if (2 * ends.jump_before(cell) > std::abs(step)) ++breaks;
    is_staircase = is_staircase && ends.rise_in(cell) <= rounding * std::abs(first);
  }
  return !is_staircase && 3 * breaks >= at.cells;
}

// Whether each lies in the cell that its row would be, or next to it.
bool follows_mesh(const positions& x, const stated_mesh& mesh) {
  if (!mesh.can_have(x.size())) return false;
  for (std::size_t row = 0; row < x.size(); ++row) {
    if (x[row] < mesh.position(x.size(), row, -1) || x[row] > mesh.position(x.size(), row, 2))
      return false;
  }
  return true;
}

// A quick test, which spares most tables the others.
bool mostly_rises(const table& data, const cell_layout& at) {
  std::size_t rises = 0;
  for (std::size_t cell = 1; cell < at.cells; ++cell) {
    if (data.values[at(cell, 0)] > data.values[at(cell - 1, 0)]) ++rises;
  }
  return 2 * rises >= at.cells;
}

}  // namespace

bool starts_with_positions(const table& data, const expectation& expected) {
  constexpr std::size_t fewest_to_tell = 4;
  const cell_layout at = data.plain_layout();
  if (at.cells < fewest_to_tell || !mostly_rises(data, at)) return false;
  // A file may hold the same positions again for each time level.
  const std::size_t rows =
      positions(data, at.cells, at.cell_step).first_decrease().value_or(at.cells);
  if (rows < fewest_to_tell || at.cells % rows != 0) return false;
  if (rows < at.cells && data.values[at(rows, 0)] != data.values[at(0, 0)]) return false;
  const positions x(data, rows, at.cell_step);
  if (nodes_shown(data, x).value_or(x.size()) < x.size()) return true;
  if (expected.mesh && follows_mesh(x, *expected.mesh)) return true;
  return x.is_evenly_spaced() && expected.format.degree != at.per_cell - 1;
}

void refuse_positions_as_coefficients(const table& data, const expectation& expected) {
  // --first-column may only have passed over row numbers; then the degree has to confirm it.
  const table_format& format = expected.format;
  if (format.first_column == 1U || (format.first_column && format.degree)) return;
  if (!starts_with_positions(data, expected) || !falls_apart(data, expected.basis)) return;
  const std::size_t first = format.skipped_columns() + 1;
  const std::string next = std::to_string(first + 1);
  const std::string as_data = first == 1 ? "--first-column 1 if " : "--degree if ";
  if (data.is_by_column()) {
    throw input_error({data.file, data.lines[0]},
                      "this row looks like positions. Save a row for each node and give --column, "
                      "or skip it with --first-line " +
                          std::to_string(data.lines[1]) + "; give " + as_data +
                          "it holds coefficients");
  }
  throw input_error({data.file, data.lines[0], first},
                    "this column looks like positions. If each row is a node, name the field with "
                    "--column, as in --column " +
                        next + ". If each row is a cell, give --first-column " + next +
                        " to leave the column out, or " + as_data + "it holds coefficients");
}

bool joins_better_transposed(const table& data, const basis_choice& basis) {
  constexpr double far_better = 10;
  const cell_layout at = data.plain_layout();
  if (at.cells < 2 || at.cells > max_coefficients || at.per_cell < 3) return false;
  const cell_layout other{
      .cells = at.per_cell, .per_cell = at.cells, .cell_step = at.step, .step = at.cell_step};
  return far_better * cell_ends(data, other, basis).roughness() <
         cell_ends(data, at, basis).roughness();
}

}  // namespace psiac_filter
