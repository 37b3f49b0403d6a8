#include <string>

#include "node_table.hpp"
#include "program.hpp"
#include "tables.hpp"

TEST_CASE("Positions give the mesh, with round ends where their digits allow") {
  const workspace here;
  here.write("at", "0 0.3 1");
  for (const std::string precision : {"double", "quad"}) {
    const std::string run = "u --basis gauss --column 3 --precision " + precision;
    here.write("u", node_table{.nodes = node_table::gauss, .digits = 6}.text());
    CHECK(here.output_of(run) == here.output_of(run + " --domain 0 1"));
    check_follows(here.samples_of(run + " --at at"), parabola);
    here.write("u", node_table{.nodes = node_table::gauss, .grading = 0.4}.text());
    check_follows(here.samples_of(run + " --at at"), parabola);
  }
}

TEST_CASE("A flat list gives what its table gives") {
  const workspace here;
  const std::string rows =
      table_text(10, 3, [](int cell, int k) { return parabola((2 * cell + k) / 20.0); });
  const std::string run = "u --basis equispaced --domain 0 1 --degree 2";
  here.write("u", rows);
  const std::string expected = here.output_of(run);
  here.write("u", "$Values\n" + replaced(replaced(rows, "\n", ""), " ", "\n") + "\n$EndValues\n");
  CHECK(here.output_of(run) == expected);
}

TEST_CASE("Nodes of one's own may come in any order, on any cell") {
  const workspace here;
  here.write("u", node_table{.nodes = {0.9, 0.2, 0.6}, .grading = 0.2}.text());
  here.write("nodes", "0.8 -0.6 0.2");
  check_follows(here.samples_of("u --nodes nodes --reference-cell -1 1 --column 3"), parabola);
  here.check_fails("u --nodes nodes --column 3", 1, "column 2: this node lies outside");
  here.check_fails("u --nodes nodes --reference-cell -1 1 --column 3 --degree 3", 1,
                   "has degree 2");
}

TEST_CASE("Polynomials of one's own are a basis, unless they are singular") {
  // x = c + t/20 and t² = (T_0 + T_2)/2 in Chebyshev's polynomials.
  const workspace here;
  here.write("u", table_text(10, 3, [](int cell, int k) {
               const double c = (cell + 0.5) / 10;
               return k == 0 ? parabola(c) - 1.0 / 800 : k == 1 ? -c / 10 : -1.0 / 800;
             }));
  const std::string run = "u --domain 0 1 --polynomials basis --reference-cell -1 1 ";
  here.write("basis", "1,0,0\n0,1,0\n-1,0,2\n");
  check_follows(here.samples_of(run), parabola);
  check_follows(here.samples_of(run + "--precision quad --points 1"), parabola);
  here.check_fails(run + "-o basis", 1, "would replace an input");
  here.write("basis", "1,0,0\n0,1,0\n-1,2,0\n");
  here.check_fails(run, 1, "basis: the basis is singular");
}

TEST_CASE("Rows of nodes may have unused text, and x in any named column") {
  const workspace here;
  here.write("u", node_table{.between_cells = ""}.text());
  const std::string expected = here.output_of("u --basis gauss-lobatto --column 3");
  const auto [header, row, column] = GENERATE(table<std::string, std::string, int>({
      {"", R"($1, "fluid", $3)", 3},
      {"x,u,note", R"($1 "," $3 "," (NR % 2 ? "" : "two words"))", 2},
      {"x,u,p", R"($1 "," $3 "," (NR == 5 ? "NaN" : $2))", 2},
      {"rho,u,x", R"($2 "," $3 "," $1)", 2},
      {"# u x", "$3, $1", 1},
      {"zone;u;X [m]", R"("left;" $3 ";" $1)", 2},
      {",u,x", R"(NR - 1 "," $3 "," $1)", 2},
  }));
  CAPTURE(header, row);
  here.write("v", header + "\n" + here.shell("awk '{ print " + row + " }' u").output);
  CHECK(here.output_of("v --basis gauss-lobatto --column " + std::to_string(column)) == expected);
  if (header.empty()) return;
  CHECK(here.output_of("v --basis gauss-lobatto --column u") == expected);
  here.check_fails("v --basis gauss-lobatto --column w", 1, "names a column \"w\"");
}

TEST_CASE("A named column of text is left out of a table of cells, with a note") {
  const workspace here;
  const std::string run = "u --basis legendre --domain 0 1 --adaptive";
  here.write("u", "mean,zone,slope\n0.5,left,0.25\n1.0,right,0.25\n");
  const outcome result = here.shell("filter " + run);
  CHECK_THAT(result.messages, ContainsSubstring("column 2: left out"));
  check_follows(samples_in(result.output), [](double x) { return 0.25 + x; });
  here.write("u", "mean,zone,slope\n0.5,left,0.25\n1.0,3.5,0.25\n");
  here.check_fails(run, 1, "line 2, column 2: \"left\" is not a number");
  here.write("u", "mean,zone,slope\n0.5,left,0.25\n1.0,right,0.2x\n");
  here.check_fails(run, 1, "line 3, column 3");
}
