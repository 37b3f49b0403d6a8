// Upwind DG for u_t + a u_x + b u_y = 0 on a periodic square with tensor-product Legendre cells.
//
// A field is a matrix whose columns run along x and whose rows run along y. Projection, evaluation
// and the DG operator are then their 1D forms, applied to every column and every row.
#pragma once

#include <cstddef>
#include <psiac/psiac.hpp>
#include <span>
#include <vector>

#include "advection/problem.hpp"
#include "advection/space.hpp"
#include "advection/taylor.hpp"
#include "advection/upwind.hpp"

namespace advection {

template <psiac::real_scalar Real>
class plane {
 public:
  using field = Eigen::MatrixX<Real>;

  explicit plane(const space<Real>& axis) : axis_(axis) {}

  // f(x, y) at the same points of every cell.
  [[nodiscard]] field sample(const auto& f, const std::vector<Real>& points) const {
    const std::vector<Real> x = axis_.sample([](const Real& position) { return position; }, points);
    const auto size = static_cast<Eigen::Index>(x.size());
    return field::NullaryExpr(size, size, [&](Eigen::Index i, Eigen::Index j) {
      return f(x[static_cast<std::size_t>(i)], x[static_cast<std::size_t>(j)]);
    });
  }

  [[nodiscard]] field project(const auto& f) const {
    return along_both_axes(sample(f, axis_.nodes()),
                           [&](std::span<const Real> line) { return axis_.project(line); });
  }

  [[nodiscard]] field evaluate(const field& u, const std::vector<Real>& points) const {
    return along_both_axes(
        u, [&](std::span<const Real> line) { return axis_.evaluate(line, points); });
  }

  [[nodiscard]] field advect(const field& u, const Real& a, const Real& b,
                             const Real& duration) const {
    const upwind<Real> along_x = flow(a);
    const upwind<Real> along_y = flow(b);
    const std::size_t size = axis_.size();
    std::vector<Real> row(size);
    std::vector<Real> row_rate(size);
    const auto apply = [&](std::span<const Real> v, std::span<Real> rate) {
      for (std::size_t j = 0; j < size; ++j) {
        along_x.apply(v.subspan(j * size, size), rate.subspan(j * size, size));
      }
      for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j) row[j] = v[j * size + i];
        along_y.apply(row, row_rate);
        for (std::size_t j = 0; j < size; ++j) rate[j * size + i] += row_rate[j];
      }
    };
    const Real crossing_time = 1 / (1 / along_x.crossing_time() + 1 / along_y.crossing_time());
    const auto result =
        taylor_advance<Real>(apply, std::vector<Real>(u.data(), u.data() + u.size()), duration,
                             crossing_time, axis_.modes());
    return Eigen::Map<const field>(result.data(), u.rows(), u.cols());
  }

  // The entries in psiac's order: cell after cell, with x fastest among cells and within a cell.
  [[nodiscard]] std::vector<Real> cell_after_cell(const field& entries) const {
    const Eigen::Index side = entries.rows() / static_cast<Eigen::Index>(axis_.mesh().cells());
    std::vector<Real> result;
    for (Eigen::Index y = 0; y < entries.cols(); y += side) {
      for (Eigen::Index x = 0; x < entries.rows(); x += side) {
        for (Eigen::Index k = 0; k < side * side; ++k) {
          result.push_back(entries(x + k % side, y + k / side));
        }
      }
    }
    return result;
  }

 private:
  [[nodiscard]] upwind<Real> flow(const Real& speed) const {
    return {{.left = axis_.mesh().left(),
             .right = axis_.mesh().right(),
             .ends = boundary::periodic,
             .final_time = 0,
             .solution = {},
             .speed = [speed](const Real&, const Real&) { return speed; }},
            axis_};
  }

  // Each pass maps the columns and stores them as rows, so two passes restore the orientation.
  static field along_both_axes(field entries, const auto& map) {
    for (int pass = 0; pass < 2; ++pass) {
      field mapped;
      for (Eigen::Index j = 0; j < entries.cols(); ++j) {
        const auto line = map({&entries(0, j), static_cast<std::size_t>(entries.rows())});
        mapped.resize(entries.cols(), static_cast<Eigen::Index>(line.size()));
        mapped.row(j) = Eigen::Map<const Eigen::VectorX<Real>>(line.data(), mapped.cols());
      }
      entries.swap(mapped);
    }
    return entries;
  }

  space<Real> axis_;
};

}  // namespace advection
