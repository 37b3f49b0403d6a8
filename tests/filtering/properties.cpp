// Laws that hold for any knots, index set, basis, degree and mesh, tried on seeded random ones.
#include "support/library.hpp"

namespace {

// Strictly increasing knots in half cells, so that no B-spline's support is empty, after a first
// knot that may repeat. Its B-splines are a random subset with at least two members.
psiac::spline_set<rational> random_splines(sampler& random, int k) {
  rationals knots(random.integer(1, k + 1), 0);
  const int count = random.integer(2, 5);
  while (std::ssize(knots) < count + k + 1) {
    knots.push_back(knots.back() + fraction(random.integer(1, 3), 2));
  }
  std::vector<int> indices{0};
  for (int j = 1; j < count; ++j) {
    if (j == count - 1 || random.integer(0, 2) > 0) indices.push_back(j);
  }
  return {k, knots, indices};
}

struct random_problem {
  explicit random_problem(unsigned seed)
      : random(seed),
        d(random.integer(0, 2)),
        left(random_splines(random, random.integer(0, 2))),
        right(random_splines(random, random.integer(0, 2))) {
    const int choice = random.integer(0, 2);
    basis = std::array{psiac::legendre(d), psiac::bernstein(d), psiac::monomial(d)}[choice];
    space.basis =
        std::array{reference::legendre(d), reference::bernstein(d), reference::monomial(d)}[choice];
    const std::size_t cells =
        std::max<std::size_t>(filter().minimum_cells(), 2) + random.integer(0, 6);
    space.breaks = seed % 2 == 0 ? reference::even_breaks(-1, fraction(cells, 2) - 1, cells)
                                 : random.breaks(cells);
    space.periodic = seed % 3 == 0;
    points = {fraction(random.integer(1, 7), 16), fraction(random.integer(9, 15), 16)};
    u = random.integers(space.size());
  }

  template <class Real = rational>
  [[nodiscard]] psiac::filter<Real> filter() const {
    return psiac::filter<Real>(basis, left, right);
  }
  [[nodiscard]] rationals filtered(const rationals& data) const {
    return applied(filter().plan(mesh_of(space), points), data);
  }

  [[nodiscard]] random_problem mirrored() const {
    random_problem image = *this;
    std::swap(image.left, image.right);
    image.points = reference::moved({points}, 1, -1)[0];
    image.space.breaks = reference::moved({space.breaks}, 0, -1)[0];
    std::vector<reference::polynomial> pieces;
    for (std::size_t cell = space.cells(); cell-- > 0;) {
      pieces.push_back(space.piece(u, cell).composed(0, -1));
    }
    image.u = image.space.project(pieces);
    return image;
  }

  sampler random;
  int d;
  psiac::spline_set<rational> left;
  psiac::spline_set<rational> right;
  psiac::basis basis = psiac::legendre(0);
  reference::dg_space space;
  rationals points;
  rationals u;
};

void for_random_problems(const std::function<void(random_problem)>& check) {
  for (unsigned seed = 1; seed <= 24; ++seed) {
    CAPTURE(seed);
    check(random_problem(seed));
  }
}

}  // namespace

TEST_CASE("filtering is linear") {
  for_random_problems([](random_problem problem) {
    const auto combined = [](rationals a, const rationals& b) {
      for (std::size_t i = 0; i < a.size(); ++i) a[i] = 3 * a[i] - b[i] / 7;
      return a;
    };
    const rationals v = problem.random.integers(problem.u.size());
    CHECK(problem.filtered(combined(problem.u, v)) ==
          combined(problem.filtered(problem.u), problem.filtered(v)));
  });
}

TEST_CASE("filtering keeps a polynomial that the cells and all kernels can hold") {
  for_random_problems([](random_problem problem) {
    problem.space.periodic = false;
    const int r = static_cast<int>(std::min(problem.left.size(), problem.right.size())) - 1;
    const reference::polynomial p = problem.random.polynomial(std::min(problem.d, r));
    CHECK(problem.filtered(problem.space.project(p)) ==
          sampled(p, mesh_of(problem.space), problem.points));
  });
}

TEST_CASE("filtering does not change under a shift and scale of the mesh") {
  for_random_problems([](random_problem problem) {
    const rationals before = problem.filtered(problem.u);
    problem.space.breaks =
        reference::moved({problem.space.breaks}, fraction(100, 3), fraction(2, 7))[0];
    CHECK(problem.filtered(problem.u) == before);
  });
}

TEST_CASE("mirrored data gives the mirrored result") {
  for_random_problems([](const random_problem& problem) {
    const random_problem image = problem.mirrored();
    rationals result = image.filtered(image.u);
    std::ranges::reverse(result);
    CHECK(result == problem.filtered(problem.u));
  });
}

TEST_CASE("plan, function and exact rationals agree") {
  for_random_problems([](const random_problem& problem) {
    const rationals exact = problem.filtered(problem.u);
    const auto exact_mesh = mesh_of(problem.space);
    CHECK(sampled(problem.filter()(exact_mesh, problem.u), exact_mesh, problem.points) == exact);
    if (exact_mesh.is_uniform()) {
      reference::whole_filter direct(problem.space);
      direct.left = bsplines_of(problem.left);
      direct.right = bsplines_of(problem.right);
      CHECK(sampled([&](const rational& x) { return direct(problem.u, x); }, exact_mesh,
                    problem.points) == exact);
    }

    auto mesh = psiac::nonuniform_mesh(converted<double>(problem.space.breaks));
    if (problem.space.periodic) mesh = psiac::periodic(mesh);
    const auto filter = problem.filter<double>();
    const auto u = converted<double>(problem.u);
    const auto points = converted<double>(problem.points);
    const double tolerance =
        1e-13 * std::max(9.0, largest_difference(exact, rationals(exact.size())));
    CHECK(largest_difference(applied(filter.plan(mesh, points), u), exact) < tolerance);
    CHECK(largest_difference(sampled(filter(mesh, u), mesh, points), exact) < tolerance);
  });
}

TEST_CASE("each family's right end is the mirror of its left end") {
  for (int d = 1; d <= 3; ++d) {
    for (const family_case& entry : every_family()) {
      CAPTURE(entry.family.name(), d);
      const auto mesh = unit_cells(roomy_cells(d));
      const auto plan = psiac::filter<rational>(psiac::bernstein(d), entry.family)
                            .plan(mesh, rationals{0, fraction(1, 3), fraction(2, 3), 1});
      rationals u = sampler(17).integers(plan.input_size());
      rationals result = applied(plan, u);
      std::ranges::reverse(u);
      std::ranges::reverse(result);
      CHECK(applied(plan, u) == result);
    }
  }
}
