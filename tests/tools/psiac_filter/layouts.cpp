#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "node_table.hpp"
#include "support/catch.hpp"
#include "tables.hpp"

namespace {

psiac_filter::expectation on_unit_interval(const std::string& basis,
                                           const psiac_filter::table_format& format = {}) {
  return {format, {basis}, {{*psiac_filter::parse_number("0"), *psiac_filter::parse_number("1")}}};
}

psiac_filter::expectation third_column(const std::string& basis,
                                       std::optional<std::size_t> degree = {}) {
  return {{.degree = degree, .column = 3}, {basis}};
}

void check_no_cells(const std::string& text, const psiac_filter::expectation& expected,
                    const std::string& cause) {
  CAPTURE(text.substr(0, 300));
  CHECK_THROWS_WITH(read_cells(text, expected), ContainsSubstring(cause));
}

const std::string flat_six = "0\n0.25\n-1.5\n2.5\n0.125\n4.5\n";

}  // namespace

TEST_CASE("A flat list is folded by the degree") {
  for (const std::string& text :
       {flat_six, replaced(flat_six, "\n", " "), replaced(flat_six, "\n", ","),
        replaced(flat_six, ".", ","), replaced(flat_six, "-1.5\n", "-1.5\n\n"),
        std::string("0,1,2,3,4,5\n0.0,0.25,-1.5,2.5,0.125,4.5\n")}) {
    CAPTURE(text);
    const cells_read cells = read_cells(text, on_unit_interval("legendre", {.degree = 2}));
    CHECK(cells.found.values.cells == 2);
    CHECK(cells.values() == std::vector<double>{0, 0.25, -1.5, 2.5, 0.125, 4.5});
  }
  const auto linear = on_unit_interval("legendre", {.degree = 1});
  CHECK(read_cells(repeated("0.5 ", 1000), linear).found.values.cells == 500);
  CHECK(read_cells("0,5\n0,25\n-1,5\n", on_unit_interval("gauss", {.degree = 2})).values()[1] ==
        0.25);
  check_no_cells("0.5\n" + flat_six, linear, "7 values do not divide into cells of 2");
  check_no_cells(repeated("0.5\n1.5\n2.5\n\n", 4), linear, "groups of 3");
  check_no_cells(repeated("0.5 ", 8), on_unit_interval("legendre"),
                 "--degree 7 if they are one cell");
  check_no_cells(
      repeated("0.5 ", 8),
      on_unit_interval("legendre", {.holds = psiac_filter::content::cells_in_columns, .degree = 1}),
      "flat list");
}

TEST_CASE("One column is of degree 0, with a note unless that is confirmed") {
  const std::string column = repeated("0.5\n1.5\n2.5\n\n", 4);
  const cells_read cells = read_cells(column, on_unit_interval("legendre"));
  CHECK(cells.found.values.cells == 12);
  CHECK_THAT(cells.data.notes.at(0),
             ContainsSubstring("--degree 0") && ContainsSubstring("suggest --degree 2"));
  CHECK(read_cells(column, on_unit_interval("legendre", {.degree = 0})).data.notes.empty());
}

TEST_CASE("Positions or empty lines show the degree, and whether the cells are equal") {
  const bool is_gauss = GENERATE(false, true);
  const node_table rows{.nodes = is_gauss ? node_table::gauss : node_table::lobatto,
                        .grading = GENERATE(0.0, 0.4),
                        .digits = GENERATE(5, 17),
                        .between_cells = GENERATE("", "\n", "\n# next\n")};
  CAPTURE(is_gauss, rows.grading, rows.digits, rows.between_cells);
  const std::string basis = is_gauss ? "gauss" : "gauss-lobatto";
  for (const std::string& text : {rows.text(), replaced(rows.text(), "\n", "\n\n")}) {
    const cells_read cells = read_cells(text, third_column(basis));
    CHECK(cells.found.values.cells == 12);
    CHECK(cells.found.is_uniform == (rows.grading == 0));
    CHECK(cells.values().back() ==
          parabola(std::lerp(rows.break_point(11), 1.0, rows.nodes.back())));
  }
  check_no_cells(rows.text(), third_column("equispaced"), "fit --basis " + basis + " --degree");
  check_no_cells(rows.text(), third_column("legendre"), "has no nodes");
  check_no_cells(rows.text(), third_column(basis, 1), is_gauss ? "--degree 2" : "--degree 3");
  check_no_cells(rows.text(), on_unit_interval(basis), "--column");
  check_no_cells(rows.text(), on_unit_interval("legendre", {.degree = 2}), "looks like positions");
}

TEST_CASE("Positions are checked to the digits that they have") {
  const auto moved = [](int digits, double by) {
    node_table rows{.digits = digits};
    rows.nodes[1] += by;
    return rows.text();
  };
  CHECK(read_cells(moved(6, 1e-7), third_column("gauss-lobatto")).found.is_uniform);
  check_no_cells(moved(6, 1e-4), third_column("gauss-lobatto"), "line 2, column 1: the position");
  check_no_cells(moved(17, 1e-7), third_column("gauss-lobatto"), "line 2, column 1: the position");
  check_no_cells("0 1 1\n1 1 1\n2 1 1\n3 1 1\n3 1 1\n4 1 1\n5 1 1\n6 1 1\n",
                 third_column("gauss-lobatto"), "equispaced");
}

TEST_CASE("Rows of nodes that leave the cells open are refused") {
  const std::string rows = node_table{}.text();
  const auto lobatto = third_column("gauss-lobatto");
  check_no_cells(rows + rows, lobatto,
                 "line 61, column 1: the positions must run from left to right");
  check_no_cells(rows + "1 1.5 1\n", lobatto, "49 values do not divide");
  check_no_cells(rows, {{.column = 4}, {"gauss-lobatto"}}, "columns 1 to 3");
  check_no_cells(rows, {{.column = 1}, {"gauss-lobatto"}}, "count from 1");
  check_no_cells(node_table{.grading = 0.1}.text(),
                 on_unit_interval("gauss-lobatto", {.column = 3}), "--domain puts this node");
  check_no_cells(node_table{.nodes = {0.5}}.text(), lobatto, "give --degree");
  check_no_cells(node_table{.nodes = {0.5}, .grading = 0.4}.text(), third_column("gauss", 0),
                 "give --breaks");
  check_no_cells("0 1 1\n0.1 1 1\n0.1 1 1\n0.3 1 1\n0.3 1 1\n0.4 1 1\n", lobatto, "too few digits");
}

TEST_CASE("A first node at x = 0 with u = 1 is no header, and several time levels are no cells") {
  const std::string rows = "0,1\n0.25,0.9\n0.25,0.8\n0.5,0.7\n0.5,0.6\n0.75,0.5\n";
  const psiac_filter::expectation second_column{{.column = 2}, {"gauss-lobatto"}};
  CHECK(read_cells(rows, second_column).values().front() == 1);
  CHECK(read_cells("0,1\n0.0,1.5" + rows.substr(3), second_column).values().front() == 1.5);
  check_no_cells(rows, on_unit_interval("legendre"), "--column");
  check_no_cells(rows, on_unit_interval("legendre", {.degree = 2}), "--column");
  check_no_cells(repeated(node_table{}.text(), 3), on_unit_interval("legendre"), "--column");
}

TEST_CASE("A column of centres is refused, but coefficients that look like it are kept") {
  const auto legendre = on_unit_interval("legendre");
  const std::string centres = node_table{.nodes = {0.5}}.text();
  check_no_cells(centres, legendre, "--first-column 2");
  CHECK(read_cells(centres, on_unit_interval("legendre", {.first_column = 1}))
            .found.values.per_cell == 3);
  const std::string line = "0.125 0.125\n0.375 0.125\n0.625 0.125\n0.875 0.125\n";  // u = x
  CHECK(read_cells(line, legendre).found.values.cells == 4);
  CHECK(read_cells(replaced(line, " 0.125", " 0.0"), legendre).found.values.cells == 4);
}

TEST_CASE("A table that looks transposed is refused, or noted if its degree is low") {
  const auto lobatto = on_unit_interval("gauss-lobatto");
  check_no_cells(repeated(repeated("0.5 ", 12) + "\n", 4), lobatto, "if not, give --degree 11");
  check_no_cells(repeated("0.5 1.5 2.5\n", 2), on_unit_interval("gauss", {.degree = 3}),
                 "degree 2, but --degree is 3");
  CHECK_THAT(read_cells("0.5 0.7 0.2 0.1\n0.7 0.2 0.1 0.9\n", lobatto).data.notes.at(0),
             ContainsSubstring("--cells-in-columns"));
  CHECK(read_cells("0.5 0.7 0.2 0.1\n0.1 0.2 0.3 0.9\n", lobatto).data.notes.empty());
}
