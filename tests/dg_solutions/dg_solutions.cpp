// The default patch filter on real DG solutions, on ever finer irregular triangles.
#include <array>
#include <cmath>
#include <cstddef>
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

TEST_CASE("the gain grows as the mesh is refined") {
  struct refinement {
    problem posed;
    int degree;
    std::array<double, 3> least_gains;  ///< on 512, 2048 and 8192 cells: ¾ of those measured
  };
  const std::array<refinement, 5> cases{{
      {advection, 1, {1, 6, 12}},
      {advection, 2, {3.8, 9, 12}},
      {advection, 3, {2.4, 3.8, 13}},
      {poisson, 2, {1.2, 6, 16}},
      {poisson, 3, {2.9, 17, 64}},
  }};
  for (const auto& [posed, degree, least_gains] : cases) {
    std::array<double, 3> gains{};
    for (std::size_t step = 0; step < gains.size(); ++step) {
      const dg_solution dg(posed, degree, std::size_t{16} << step);
      gains[step] = dg.error(dg.u) / dg.error(psiac::patch_filter<double>(degree)(dg.cells, dg.u));
      INFO(posed.name << ", d = " << degree << ", " << dg.mesh.size() << " cells");
      CHECK(gains[step] > least_gains[step]);
      if (step > 0) CHECK(gains[step] > gains[step - 1]);
    }
    CHECK(gains.back() > 2.3 * gains.front());  // The order rises by more than 0.6.
  }
}
