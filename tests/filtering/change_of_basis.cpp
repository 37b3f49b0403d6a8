// One piecewise polynomial, written in different bases, must give one result.
#include "support/library.hpp"

namespace {

struct one_function {
  explicit one_function(int d)
      : space{reference::even_breaks(0, 1, roomy_cells(d)), reference::legendre(d)},
        u(sampler(16).integers(space.size())),
        expected(applied(psiac::filter<rational>(psiac::legendre(d), psiac::np0, psiac::rlkv)
                             .plan(mesh_of(space), points),
                         u)) {
    for (std::size_t cell = 0; cell < space.cells(); ++cell) pieces.push_back(space.piece(u, cell));
  }

  template <class Basis>
  void check_exactly(const Basis& basis, const reference::cell_basis& functions) const {
    const psiac::filter<rational> filter(basis, psiac::np0, psiac::rlkv);
    const rationals rewritten = reference::dg_space{space.breaks, functions}.project(pieces);
    CHECK(applied(filter.plan(mesh_of(space), points), rewritten) == expected);
    CHECK(sampled(filter(mesh_of(space), rewritten), mesh_of(space), points) == expected);
  }

  template <class Basis>
  void check_rounded(const Basis& basis, const std::vector<double>& rewritten) const {
    const psiac::filter<double> filter(basis, psiac::np0, psiac::rlkv);
    const auto plan =
        filter.plan(psiac::uniform_mesh(0.0, 1.0, space.cells()), converted<double>(points));
    const double largest = largest_difference(rewritten, std::vector<double>(rewritten.size()));
    CHECK(largest_difference(applied(plan, rewritten), expected) <=
          8 * double_epsilon * filter.amplification() * largest);
  }

  [[nodiscard]] std::vector<double> at_nodes(const std::vector<double>& nodes) const {
    rationals values;
    for (std::size_t cell = 0; cell < space.cells(); ++cell) {
      for (const double xi : nodes)
        values.push_back(pieces[cell](space.position(cell, rational(xi))));
    }
    return converted<double>(values);
  }

  // For the Legendre polynomials scaled to norm 1 on an interval of this length.
  [[nodiscard]] std::vector<double> normalised(double length) const {
    std::vector<double> result = converted<double>(u);
    for (std::size_t i = 0; i < result.size(); ++i) {
      result[i] *= std::sqrt(length / static_cast<double>(2 * (i % space.basis.size()) + 1));
    }
    return result;
  }

  rationals points{0, fraction(3, 4)};
  reference::dg_space space;
  rationals u;
  rationals expected;
  std::vector<reference::polynomial> pieces;
};

}  // namespace

TEST_CASE("one function in different rational bases gives exactly one result") {
  for (const int d : {2, 3}) {
    CAPTURE(d);
    const one_function function(d);
    const rationals own_nodes = reference::even_breaks(fraction(5, 6), fraction(1, 7), d);
    function.check_exactly(psiac::bernstein(d), reference::bernstein(d));
    function.check_exactly(psiac::monomial(d), reference::monomial(d));
    function.check_exactly(psiac::equispaced(d),
                           reference::lagrange(reference::even_breaks(0, 1, d)));
    function.check_exactly(psiac::lagrange(own_nodes), reference::lagrange(own_nodes));
  }
}

TEST_CASE("the irrational bases give that result to rounding") {
  for (const int d : {2, 3}) {
    CAPTURE(d);
    const one_function function(d);
    const auto gauss_nodes = psiac::gauss_nodes<double>(d + 1);
    function.check_rounded(psiac::orthonormal_legendre(d), function.normalised(2));
    function.check_rounded(psiac::unit_orthonormal_legendre(d), function.normalised(1));
    function.check_rounded(psiac::gauss(d), function.at_nodes(gauss_nodes));
    function.check_rounded(psiac::lagrange(gauss_nodes), function.at_nodes(gauss_nodes));
    function.check_rounded(psiac::gauss_lobatto(d),
                           function.at_nodes(psiac::gauss_lobatto_nodes<double>(d + 1)));
  }
}
