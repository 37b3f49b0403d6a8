// The paper's first test at T = 1, against values that were computed independently.
#include <array>
#include <boost/math/tools/rational.hpp>
#include <cstddef>
#include <psiac/psiac.hpp>
#include <vector>

#include "advection/errors.hpp"
#include "advection/solver.hpp"
#include "studies/paper/setup.hpp"
#include "support/catch.hpp"

namespace {

std::vector<double> first_test_solution(const advection::space<double>& space) {
  return advection::solver<double>(advection::paper_test<double>(1), space)
      .advance_to(1, paper_study::courant_number(space.basis().degree));
}

}  // namespace

TEST_CASE("RLKV gives the paper's three polynomials") {
  struct printed {
    std::size_t cells;
    std::array<double, 8> coefficients;  // In powers of x - 5h.
  };
  const printed paper = GENERATE(
      printed{20,
              {0.999999901374753, 0.000021494468508, -19.738996791744032, -0.008053345774016,
               64.88630724285224, 0.623484670536888, -82.011046997856752, -11.875898409510508}},
      printed{40,
              {0.707106780904271, 4.442883051171333, -13.95772600673645, -29.233165736223864,
               45.9166940244231, 57.754323004960845, -59.8089096658096, -57.790782092166637}},
      printed{80,
              {0.382683432364482, 5.804906304724222, -7.553868156289703, -38.194755175826380,
               24.85114895244633, 75.39658368210462, -32.618972790201198, -71.729391408995241}});
  const advection::space<double> space(psiac::uniform_mesh(0.0, 1.0, paper.cells), 3);
  const psiac::filter<double> filter(psiac::legendre(3), psiac::rlkv);
  const auto smooth = filter(space.mesh(), first_test_solution(space));

  const double center = space.mesh().break_point(5);
  for (int i = 0; i <= 30; ++i) {
    const double x = center * i / 30;
    CAPTURE(paper.cells, x);
    const double expected = boost::math::tools::evaluate_polynomial(
        paper.coefficients.data(), x - center, paper.coefficients.size());
    CHECK_THAT(smooth.left_polynomial()(x), WithinAbs(expected, 1e-9));
  }
}

TEST_CASE("Largest errors match those of an extended-precision computation to 10%") {
  struct known {
    int degree;
    std::size_t cells;
    double dg;
    double symmetric;
    std::array<double, 4> left_end;  // NP0, SRV, RLKV and RS
  };
  const known row = GENERATE(known{1, 80, 6.6e-4, 4.3e-5, {1.4e-5, 7.2e-6, 7.5e-6, 3.3e-4}},
                             known{2, 80, 3.0e-6, 3.4e-9, {2.3e-9, 7.2e-10, 5.5e-7, 4.7e-6}},
                             known{3, 20, 4.2e-6, 9.9e-8, {4.7e-7, 8.9e-7, 8.8e-6, 2.0e-4}},
                             known{3, 40, 2.6e-7, 4.0e-10, {3.1e-10, 6.2e-11, 2.2e-8, 7.6e-6}});
  CAPTURE(row.degree, row.cells);
  const advection::space<double> space(psiac::uniform_mesh(0.0, 1.0, row.cells), row.degree);
  const advection::pointwise_errors<double> errors(space, first_test_solution(space),
                                                   advection::paper_test<double>(1).solution_at(1));
  CHECK_THAT(advection::largest(errors.unfiltered()), WithinRel(row.dg, 0.1));

  const auto families = paper_study::families();
  for (std::size_t i = 0; i < families.size(); ++i) {
    CAPTURE(families[i].name);
    const psiac::filter<double> filter(
        psiac::legendre(row.degree),
        {.left = families[i].family, .transition = psiac::no_transition});
    const auto filtered = errors.filtered(filter);
    const advection::regions parts(filtered, row.degree, 0);
    CHECK_THAT(advection::largest(parts.left), WithinRel(row.left_end.at(i), 0.1));
    CHECK_THAT(advection::largest(parts.interior), WithinRel(row.symmetric, 0.1));
  }
}
