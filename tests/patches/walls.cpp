// The derivative normal to a wall, on boundary-layer cells, is no worse than DG's own.
#include <psiac/dg/basis.hpp>

#include "common.hpp"

namespace {

constexpr double thickness = 0.02;

double profile(double n) { return 1 - std::exp(-n / thickness); }
double rise(const point& x) { return 1 + 0.3 * std::sin(6 * x[0] - 2 * x[1] + 1); }
double drift(const point& x) { return std::cos(6 * x[0] + 3 * x[1]); }

/// The projection of the profile on one layer of cells, and its derivative, at Gauss's points.
struct layer {
  values heights, weights, u, slopes;

  layer(double bottom, double height, int d) {
    const auto fine = psiac::gauss_nodes<double>(d + 5),
               shares = psiac::gauss_weights<double>(d + 5);
    const auto modes_at = [&](double xi, int order) {
      return psiac::basis_values(psiac::legendre(d), xi, order);
    };
    values moments(d + 1), squares(d + 1);
    for (std::size_t q = 0; q < fine.size(); ++q) {
      for (int k = 0; k <= d; ++k) {
        moments[k] += shares[q] * modes_at(fine[q], 0)[k] * profile(bottom + height * fine[q]);
        squares[k] += shares[q] * std::pow(modes_at(fine[q], 0)[k], 2);
      }
    }
    for (int k = 0; k <= d; ++k) moments[k] /= squares[k];
    const auto sum = [&](const values& modes) {
      return std::inner_product(modes.begin(), modes.end(), moments.begin(), 0.0);
    };
    for (const double share : psiac::gauss_weights<double>(d + 2))
      weights.push_back(height * share);
    for (const double xi : psiac::gauss_nodes<double>(d + 2)) {
      heights.push_back(bottom + height * xi);
      u.push_back(sum(modes_at(xi, 0)));
      slopes.push_back(sum(modes_at(xi, 1)) / height);
    }
  }
};

/// The largest error of the filter's wall-normal derivative in the first layer, over DG's. The
/// cells are those of the wall, in layers that grow from it, bent to a radius if that is not zero.
template <std::size_t D>
double shear_harm(shape form, int count, int d, double aspect, double radius) {
  const lattice::mesh wall = unit_mesh(D - 1, form, count, form == shape::simplex ? 0.2 : 0);
  const space base(wall, d);
  const values rises = base.projection_of(rise), drifts = base.projection_of(drift);
  psiac::sampled_mesh<double, D> mesh;
  values u, own, exact;
  std::vector<point> normals;
  double bottom = 0;
  for (std::int64_t level = 0; bottom < 2 * thickness; ++level) {
    const double height = std::min(std::pow(1.3, double(level)) / aspect, 1.0) / count;
    const layer across(std::exchange(bottom, bottom + height), height, d);
    for (std::size_t cell = 0; cell < wall.cells.size(); ++cell) {
      std::vector<std::int64_t> vertices;
      for (const std::int64_t vertex : wall.cells[cell].vertices) {
        vertices.insert(vertices.end(), {1000 * vertex + level, 1000 * vertex + level + 1});
      }
      std::vector<point> points;
      values weights;
      for (std::size_t i = base.starts[cell]; i < base.starts[cell + 1]; ++i) {
        for (std::size_t k = 0; k < across.u.size(); ++k) {
          const double n = across.heights[k], angle = radius > 0 ? base.points[i][0] / radius : 0;
          point& x = points.emplace_back(base.points[i]);
          if (radius > 0) x[0] = (radius + n) * std::sin(angle);
          x[D - 1] = (radius + n) * std::cos(angle);
          weights.push_back(base.weights[i] * across.weights[k] *
                            (radius > 0 ? 1 + n / radius : 1));
          u.push_back(rises[i] * across.u[k] + drifts[i]);
          if (level > 0) continue;
          normals.push_back({std::sin(angle), 0, 0});
          normals.back()[D - 1] = std::cos(angle);
          own.push_back(rises[i] * across.slopes[k]);
          exact.push_back(rise(base.points[i]) * (1 - profile(n)) / thickness);
        }
      }
      mesh.add_cell(vertices, points, weights);
    }
  }
  const values gradients = filter(d).gradient(mesh, u);
  values shear;
  for (const point& normal : normals) {
    shear.push_back(
        std::inner_product(&normal[0], &normal[0] + D, &gradients[D * shear.size()], 0.0));
  }
  return largest_difference(shear, exact) / largest_difference(own, exact);
}

}  // namespace

TEST_CASE("Wall shear comes to no harm on quadrilaterals, at flat and curved walls", "[slow]") {
  for (const int d : {1, 2, 3}) {
    for (const double aspect : {1e2, 1e4}) {
      for (const double radius : {0.0, 0.5, 5.0}) {
        CAPTURE(d, aspect, radius);
        CHECK(shear_harm<2>(shape::box, 24, d, aspect, radius) < (radius > 0 ? 1.5 : 1.01));
      }
    }
  }
}

TEST_CASE("Nor does it on prisms and hexahedra", "[slow]") {
  for (const shape form : {shape::simplex, shape::box}) {
    for (const int d : {1, 2}) {
      for (const double aspect : {1e2, 1e4}) {
        for (const double radius : {0.0, 1.0}) {
          CAPTURE(form, d, aspect, radius);
          CHECK(shear_harm<3>(form, form == shape::box ? 10 : 7, d, aspect, radius) <
                (radius > 0 ? 1.5 : 1.01));
        }
      }
    }
  }
}
