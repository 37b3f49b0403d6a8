// By how much the patch filter and the line filter lower DG's error on irregular triangles: the
// figures of docs/patches.md.

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <exception>
#include <numbers>
#include <psiac/patches.hpp>
#include <vector>

#include "line_filter.hpp"
#include "problems.hpp"

namespace {

using Eigen::ArrayXd;
using psiac::patch_size;

ArrayXd as_array(const std::vector<double>& values) {
  return Eigen::Map<const ArrayXd>(values.data(), std::ssize(values));
}

class experiment {
 public:
  experiment(const bench::problem& problem, int degree, std::size_t divisions)
      : problem_(problem),
        degree_(degree),
        mesh_(bench::irregular_triangles(divisions)),
        samples_(mesh_, degree),
        modes_(problem.solve(samples_, bench::edge_quadrature(mesh_, degree), degree,
                             problem.exact())),
        exact_(samples_.sample(problem.exact())) {
    const Eigen::VectorXd values = samples_.basis.values * modes_;
    u_.assign(values.begin(), values.end());
    const bench::triangle_rule rule(degree);
    for (const bench::triangle& cell : mesh_) {
      cells_.add_cell(cell.vertices, rule.points_in(cell), rule.weights_in(cell));
    }
  }

  void print_row() const {
    const double dg = norm(errors(u_));
    const auto adaptive = psiac::patch_filter<double>(degree_).analyze(cells_, u_);
    const ArrayXd left = errors(adaptive.values);
    std::printf("%-9s %d %5zu %8.1e ", problem_.name, degree_, mesh_.size(), dg);
    for (const patch_size size : {patch_size::compact, patch_size::medium, patch_size::wide}) {
      const psiac::patch_filter<double> filter(degree_, size);
      std::printf("%7.1f", dg / norm(errors(filter(cells_, u_))));
    }
    std::printf(" %8.1f %7.1f %8.1f %8.2f", dg / norm(left),
                errors(u_).abs().maxCoeff() / left.abs().maxCoeff(),
                gradient_gain(adaptive.gradients),
                as_array(adaptive.error_estimate).matrix().norm() / dg);
    print_line_filter(left);
    std::fflush(stdout);
  }

 private:
  [[nodiscard]] ArrayXd errors(const std::vector<double>& values) const {
    return as_array(values) - exact_;
  }

  [[nodiscard]] double norm(const ArrayXd& values) const {
    return std::sqrt((samples_.weights.array() * values.square()).sum());
  }

  void print_line_filter(const ArrayXd& adaptive_errors) const {
    struct outcome {
      double gain, share, adaptive_gain;
    };
    std::array<outcome, 4> by_direction{};
    double angle = 0;
    for (outcome& found : by_direction) {
      const ArrayXd left = errors(bench::line_filter(degree_, angle)(mesh_, u_));
      const auto where_it_fits = [&](const ArrayXd& values) {
        return norm(left.isFinite().select(values, 0));
      };
      const double dg = where_it_fits(errors(u_));
      found = {dg / where_it_fits(left), left.isFinite().select(samples_.weights, 0).sum(),
               dg / where_it_fits(adaptive_errors)};
      angle += std::numbers::pi / by_direction.size();
    }
    const auto [worst, best] = std::ranges::minmax(by_direction, {}, &outcome::gain);
    std::printf(" %6.1f %5.1f %5.2f %5.1f\n", worst.gain, best.gain, best.share,
                best.adaptive_gain);
  }

  [[nodiscard]] double gradient_gain(const std::vector<double>& gradients) const {
    const Eigen::Map<const Eigen::Array2Xd> filtered(gradients.data(), 2, exact_.size());
    double before = 0, after = 0;
    for (int axis = 0; axis < 2; ++axis) {
      const ArrayXd exact = samples_.sample(problem_.exact_slope(axis));
      before = std::hypot(before, norm((samples_.basis.slopes[axis] * modes_).array() - exact));
      after = std::hypot(after, norm(filtered.row(axis).transpose() - exact));
    }
    return before / after;
  }

  bench::problem problem_;
  int degree_;
  bench::triangle_mesh mesh_;
  bench::cell_quadrature samples_;
  Eigen::VectorXd modes_;
  ArrayXd exact_;
  std::vector<double> u_;
  psiac::sampled_mesh<double, 2> cells_;
};

constexpr const char* heading =
    R"(A gain is DG's error over the filtered one, in the L2 norm on the whole square unless stated.

  compact .. adaptive   the patch filter's gains
  largest, gradient     the adaptive filter's gains in the largest error and in the gradient
  estimate              its estimate of DG's error, over the true one
  worst, best           the line filter's gains where its line fits, among four directions
  share, there          the area where the best line fits, and the adaptive filter's gain there

problem   d cells    dg_l2 compact medium   wide adaptive largest gradient estimate  worst  best share there
)";

struct resolution {
  int degree;
  std::size_t divisions;
};

constexpr std::array<resolution, 5> resolutions{{{1, 32}, {2, 16}, {2, 32}, {2, 64}, {3, 32}}};

}  // namespace

int main() try {
  std::fputs(heading, stdout);
  for (const bench::problem& problem : bench::problems()) {
    for (const auto [degree, divisions] : resolutions) {
      experiment(problem, degree, divisions).print_row();
    }
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "patch-study: %s\n", error.what());
  return 1;
}
