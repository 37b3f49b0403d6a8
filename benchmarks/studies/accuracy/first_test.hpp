// The paper's first test, u = sin 2π(x - t), solved without time error.
#pragma once

#include <cstddef>
#include <psiac/psiac.hpp>
#include <vector>

#include "advection/errors.hpp"
#include "advection/taylor.hpp"

namespace accuracy_study {

template <psiac::real_scalar Real>
struct first_test {
  first_test(const psiac::mesh<Real>& mesh, int degree, const Real& time = 1)
      : space(mesh, degree) {
    problem.final_time = time;
    u = advection::taylor_solve(problem, space);
  }
  first_test(std::size_t cells, int degree, const Real& time = 1)
      : first_test(psiac::uniform_mesh(Real(0), Real(1), cells), degree, time) {}

  [[nodiscard]] auto exact() const { return problem.solution_at(problem.final_time); }
  [[nodiscard]] advection::pointwise_errors<Real> errors() const { return {space, u, exact()}; }

  advection::problem<Real> problem = advection::paper_test<Real>(1);
  advection::space<Real> space;
  std::vector<Real> u;
};

}  // namespace accuracy_study
