#include "studies/paper/figure_data.hpp"

#include <functional>
#include <psiac/psiac.hpp>

#include "advection/errors.hpp"
#include "advection/report.hpp"
#include "advection/solver.hpp"
#include "studies/paper/setup.hpp"

namespace paper_study {
namespace {

// Errors against x, at the given thirds of the test's final time.
advection::csv error_profiles(int test, int degree, const std::vector<std::size_t>& meshes,
                              const std::vector<int>& thirds) {
  const auto problem = advection::paper_test<double>(test);
  const psiac::filter<double> np0(psiac::legendre(degree), psiac::np0);
  const psiac::filter<double> rlkv(psiac::legendre(degree), psiac::rlkv);
  advection::csv text("cells,thirds,x,dg,rlkv,np0");
  for (const std::size_t cells : meshes) {
    const advection::space<double> space(problem.uniform_mesh(cells), degree);
    const auto x = space.sample(std::identity{}, advection::sample_points<double>());
    advection::solver<double> solver(problem, space);
    for (const int third : thirds) {
      const double time = problem.final_time * third / 3;
      const advection::pointwise_errors<double> errors(
          space, solver.advance_to(time, courant_number(degree)), problem.solution_at(time));
      const auto before = errors.unfiltered();
      const auto with_rlkv = errors.filtered(rlkv);
      const auto with_np0 = errors.filtered(np0);
      for (std::size_t i = 0; i < x.size(); ++i) {
        text.add(cells, third, x[i], before[i], with_rlkv[i], with_np0[i]);
      }
    }
  }
  return text;
}

// The kernel that gives the value at the left end, x = 0. At s it weighs the data at -s.
advection::csv kernels() {
  constexpr int points_per_cell = 40;
  advection::csv text("degree,filter,s,kernel");
  for (const int degree : {1, 2, 3}) {
    for (const auto& [name, family] : families()) {
      const auto prototype = psiac::left_prototype<psiac::rational>(family, degree);
      const psiac::rational shift = -prototype.lambda;
      const psiac::rational step(1, points_per_cell);
      std::vector<psiac::rational> s{prototype.splines.knots().front() + shift + step / 2};
      while (s.back() + step < 0) s.emplace_back(s.back() + step);
      const auto values = psiac::kernel_values(prototype.splines, shift, s);
      for (std::size_t i = 0; i < s.size(); ++i) {
        text.add(degree, name, psiac::round_to<double>(s[i]), psiac::round_to<double>(values[i]));
      }
    }
  }
  return text;
}

// V at the left end, for cubic data in the Bernstein basis.
advection::csv weights() {
  constexpr int degree = 3;
  advection::csv text("filter,index,weight");
  for (const auto& [name, family] : families()) {
    const auto v = psiac::filter_vector(psiac::left_prototype<psiac::rational>(family, degree),
                                        psiac::bernstein(degree), psiac::rational(0));
    for (Eigen::Index i = 0; i < v.size(); ++i) text.add(name, i, psiac::round_to<double>(v[i]));
  }
  return text;
}

}  // namespace

void save_figure_data(const std::vector<std::size_t>& meshes,
                      const std::filesystem::path& directory) {
  error_profiles(1, 3, meshes, {3}).save(directory / "pointwise.csv");
  error_profiles(2, 2, meshes, {0, 1, 2, 3}).save(directory / "spike.csv");
  kernels().save(directory / "kernels.csv");
  weights().save(directory / "weights.csv");
}

}  // namespace paper_study
