// The default patch filter on real DG solutions, on ever finer irregular triangles.
#include <cmath>
#include <psiac/patches.hpp>

#include "studies/patches/solution.hpp"
#include "support/catch.hpp"

using namespace patch_study;

TEST_CASE("the solvers converge at order d + 1, and their gradients at order d") {
  for (const problem& posed : {advection, poisson, cavity}) {
    for (const int d : {1, 2, 3}) {
      if (posed.solve == cavity.solve && d > 1) continue;
      CAPTURE(posed.name, d);
      const dg_solution coarse(posed, d, 16), fine(posed, d, 32);
      CHECK_THAT(std::log2(coarse.error(coarse.u) / fine.error(fine.u)), WithinAbs(d + 1.1, 0.25));
      CHECK_THAT(
          std::log2(coarse.gradient_error(coarse.gradient) / fine.gradient_error(fine.gradient)),
          WithinAbs(d, 0.1));
    }
  }
}
