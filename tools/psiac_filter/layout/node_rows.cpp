#include "node_rows.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "psiac_filter/reader/limits.hpp"

namespace psiac_filter {
namespace {

// The named basis that has the positions as its nodes, if each may be off by `error`.
std::optional<std::string> basis_that_fits(const positions& x, std::size_t per_cell, double error) {
  if (per_cell < 2 || per_cell > max_coefficients || x.size() % per_cell != 0) return std::nullopt;
  std::vector<std::string> names = basis_names();
  // Up to degree 2 the equispaced nodes are better known as Lobatto's.
  std::ranges::reverse(names);
  for (const std::string& name : names) {
    const auto nodes = basis_choice{name}.nodes<double>(static_cast<int>(per_cell) - 1);
    if (!nodes.empty() && !x.first_misfit(nodes, error)) return name;
  }
  return std::nullopt;
}

std::string how_to_ignore_positions(const expectation& expected) {
  return "--first-column " + std::to_string(*expected.format.column) + " leaves the positions out";
}

// What to give in place of a basis or degree that does not fit.
std::string advice(const table& data, const positions& x, std::size_t per_cell,
                   const expectation& expected) {
  const std::size_t shown = nodes_shown(data, x).value_or(per_cell);
  auto name = basis_that_fits(x, shown, x.rounding());
  if (!name) name = basis_that_fits(x, shown, x.uncertainty());
  if (name) return "The positions fit --basis " + *name + " --degree " + std::to_string(shown - 1);
  return "Look for a missing row, or give the solver's nodes with --nodes; " +
         how_to_ignore_positions(expected);
}

std::size_t nodes_per_cell(const table& data, const positions& x, const expectation& expected) {
  if (expected.format.degree) return *expected.format.degree + 1;
  const std::optional<std::size_t> shown = nodes_shown(data, x);
  if (shown && *shown <= max_coefficients) return *shown;
  throw input_error({data.file},
                    "neither the positions nor empty lines show cells of one degree up to " +
                        std::to_string(max_coefficients - 1) +
                        "; give --degree, which is 0 if each row is a cell");
}

void check_order(const positions& x, const expectation& expected) {
  const std::optional<std::size_t> row = x.first_decrease();
  if (!row) return;
  throw input_error(x.place_of(*row), "the positions must run from left to right, but " +
                                          to_text(x[*row]) + " follows " + to_text(x[*row - 1]) +
                                          "; save one time level, with its cells in order. "
                                          "If this column holds no positions, " +
                                          how_to_ignore_positions(expected));
}

void check_nodes(const table& data, const positions& x, const std::vector<double>& nodes,
                 const expectation& expected) {
  // Short numbers may be near one basis's nodes and exactly on another's.
  const bool is_exact = basis_that_fits(x, nodes.size(), x.rounding()).has_value();
  const auto wrong =
      x.first_misfit(nodes, is_exact && !expected.basis.own ? x.rounding() : x.uncertainty());
  if (!wrong) return;
  throw input_error(x.place_of(wrong->row),
                    "the position is " + to_text(x[wrong->row]) + ", but the basis of degree " +
                        std::to_string(nodes.size() - 1) + " has its node at " +
                        to_text(wrong->expected) + ". " + advice(data, x, nodes.size(), expected));
}

void check_against_mesh(const positions& x, const std::vector<double>& nodes,
                        const stated_mesh& mesh) {
  const std::size_t cells = x.size() / nodes.size();
  if (!mesh.can_have(cells)) return;  // The count of breaks has a message of its own.
  const double slack = x.uncertainty() + mesh.uncertainty(cells);
  for (std::size_t row = 0; row < x.size(); ++row) {
    const double node = mesh.position(cells, row / nodes.size(), nodes[row % nodes.size()]);
    if (std::abs(x[row] - node) <= slack) continue;
    throw input_error(x.place_of(row), "the position is " + to_text(x[row]) + ", but " +
                                           mesh.name() + " puts this node at " +
                                           rounded_text(node) + "; correct " + mesh.name() +
                                           ", or leave it out to take the mesh from the positions");
  }
}

bool shows_equal_cells(const table& data, const positions& x, const std::vector<double>& nodes) {
  const std::size_t cells = x.size() / nodes.size();
  const std::string remedy = "; give --domain or --breaks";
  const node_line<double> whole = line_through(x, nodes, 0, cells);
  if (x.size() == 1 || !(whole(1) > whole(0))) {
    throw input_error({data.file}, "the positions span no interval" + remedy);
  }
  const double distance = x.distance_from_uniform(nodes);
  if (distance > 2 * x.uncertainty()) {
    if (nodes.size() > 1) return false;
    throw input_error(
        {data.file},
        "one position in each cell does not show the ends of unequal cells; give --breaks");
  }
  if (distance <= 2 * x.rounding() || x.resolves(cells)) return true;
  throw input_error(
      {data.file},
      "the positions have too few digits to show whether the cells are equal" + remedy);
}

}  // namespace

cell_layout folded(const table& data, std::size_t count, std::size_t per_cell, std::size_t first,
                   std::size_t step) {
  if (count % per_cell != 0) {
    throw input_error({data.file}, counted(count, "value") + " do not divide into cells of " +
                                       std::to_string(per_cell) + " (degree " +
                                       std::to_string(per_cell - 1) + "), but leave " +
                                       std::to_string(count % per_cell) +
                                       " over. Check --degree and that the file is whole; "
                                       "--first-line skips a count at the top");
  }
  return {.cells = count / per_cell,
          .per_cell = per_cell,
          .cell_step = per_cell * step,
          .step = step,
          .first = first};
}

std::optional<std::size_t> nodes_shown(const table& data, const positions& x) {
  if (const auto rows = x.rows_between_repeats()) return rows;
  const std::optional<std::size_t> block =
      data.is_by_column() ? std::nullopt : rows_between_gaps(data);
  if (x.is_evenly_spaced() || (block && basis_that_fits(x, *block, x.uncertainty()))) return block;
  for (std::size_t count = 2; count <= max_coefficients; ++count) {
    if (x.size() % count == 0 && x.resolves(x.size() / count) &&
        basis_that_fits(x, count, x.uncertainty()))
      return count;
  }
  return block;
}

arrangement node_rows(const table& data, std::size_t offset, const expectation& expected) {
  const positions x(data, data.rows(), data.columns, data.position_column);
  const basis_choice& basis = expected.basis;
  if (!basis.has_own_nodes() || std::ranges::is_sorted(basis.nodes<double>(0)))
    check_order(x, expected);

  const std::size_t per_cell = nodes_per_cell(data, x, expected);
  const std::vector<double> nodes = basis.nodes<double>(static_cast<int>(per_cell) - 1);
  if (nodes.empty()) {
    throw input_error({data.file},
                      "a row for each node holds values, but this basis has no nodes. " +
                          advice(data, x, per_cell, expected));
  }
  if (per_cell > 1) check_nodes(data, x, nodes, expected);
  const cell_layout values = folded(data, x.size(), per_cell, offset, data.columns);
  if (expected.mesh) {
    check_against_mesh(x, nodes, *expected.mesh);
    return {values};
  }
  return {values, folded(data, x.size(), per_cell, data.position_column, data.columns),
          shows_equal_cells(data, x, nodes)};
}

}  // namespace psiac_filter
