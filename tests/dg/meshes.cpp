#include "support/library.hpp"

TEST_CASE("a uniform mesh knows its breaks") {
  const auto mesh = psiac::uniform_mesh(rational(-1), rational(2), 9);
  CHECK(mesh.cells() == 9);
  CHECK(mesh.left() == -1);
  CHECK(mesh.right() == 2);
  CHECK(mesh.break_point(4) == fraction(1, 3));
  CHECK(mesh.width(8) == fraction(1, 3));
  CHECK(mesh.position(1, fraction(1, 2)) == fraction(-1, 2));
  CHECK(mesh.is_uniform());
  CHECK_FALSE(mesh.is_periodic());
  CHECK(psiac::periodic(mesh).is_periodic());
}

TEST_CASE("the ends of a floating-point mesh are the caller's numbers") {
  for (std::size_t cells = 1; cells <= 100; ++cells) {
    const auto mesh = psiac::uniform_mesh(0.1, 0.7, cells);
    CAPTURE(cells);
    REQUIRE(mesh.break_point(0) == 0.1);
    REQUIRE(mesh.break_point(cells) == 0.7);
  }
}

TEST_CASE("a non-uniform mesh keeps its breaks") {
  const auto mesh = psiac::nonuniform_mesh(std::vector{0.0, 0.25, 1.0, 3.0});
  CHECK(mesh.cells() == 3);
  CHECK(mesh.break_point(1) == 0.25);
  CHECK(mesh.width(1) == 0.75);
  CHECK(mesh.position(2, 0.25) == 1.5);
  CHECK_FALSE(mesh.is_uniform());
}

TEST_CASE("breaks that are uniform but for rounding make a uniform mesh") {
  std::vector<double> multiplied;
  std::vector<double> summed{0.3};
  for (int i = 0; i <= 100; ++i) multiplied.push_back(0.3 + 0.01 * i);
  for (int i = 0; i < 100; ++i) summed.push_back(summed.back() + 0.01);
  CHECK(psiac::nonuniform_mesh(multiplied).is_uniform());
  CHECK(psiac::nonuniform_mesh(summed).is_uniform());

  multiplied[50] += 1e-10;
  CHECK_FALSE(psiac::nonuniform_mesh(multiplied).is_uniform());
  CHECK_FALSE(psiac::nonuniform_mesh(std::vector{0.0, 1e-20, 3e-20}).is_uniform());
  CHECK_FALSE(psiac::nonuniform_mesh(std::vector{1e9, 1e9 + 0.499, 1e9 + 1}).is_uniform());
  CHECK_FALSE(psiac::nonuniform_mesh(rationals{0, 1 + rational(1e-40), 2}).is_uniform());
}

TEST_CASE("each axis of a grid keeps its own mesh") {
  const auto grid = psiac::grid(unit_cells<double>(3), psiac::periodic(unit_cells<double>(4)),
                                psiac::nonuniform_mesh(std::vector{0.0, 1.0, 3.0}));
  CHECK(grid.cells() == 24);
  CHECK_FALSE(grid.axis(0).is_periodic());
  CHECK(grid.axis(1).is_periodic());
  CHECK(grid.axis(2).right() == 3);
}
