// Elements as linear cells, which is how most writers show a polynomial. And pyramids.
#pragma once

#include <Eigen/QR>
#include <map>

#include "sample_grid.hpp"

using steps = Eigen::Vector3i;

/// The simplices of a lattice of n steps, each a walk along the axes in the coordinates
/// x + y + z, y + z and z.
inline std::vector<std::vector<steps>> small_simplices(int axes, int n) {
  std::vector<std::vector<steps>> all;
  for (int box = 0; box < std::pow(n, axes); ++box) {
    std::array order{0, 1, 2};
    do {
      steps sums(box % n, box / n % n, box / n / n);
      std::vector<steps> corners;
      for (int k = 0; k <= axes; ++k) {
        corners.emplace_back(sums[0] - sums[1], sums[1] - sums[2], sums[2]);
        if (k < axes) ++sums[order[k]];
      }
      if (std::ranges::all_of(corners, [](const steps& at) { return at.minCoeff() >= 0; }))
        all.push_back(corners);
    } while (std::next_permutation(order.begin(), order.begin() + axes));
  }
  return all;
}

/// Each of `cells` times each step along an axis. A line's ends swap at the top, as in VTK's quads.
inline std::vector<std::vector<steps>> extruded(const std::vector<std::vector<steps>>& cells,
                                                int axis, int n) {
  std::vector<std::vector<steps>> all;
  for (int height = 0; height < n; ++height) {
    for (const std::vector<steps>& cell : cells) {
      std::vector<steps>& corners = all.emplace_back();
      for (const int k : {height, height + 1}) {
        for (const steps& at : cell) corners.emplace_back(at + k * steps::Unit(axis));
      }
      if (axis == 1) std::swap(corners[2], corners[3]);
    }
  }
  return all;
}

/// A grid with the points and point fields of another, and no cells yet.
inline grid_pointer without_cells(vtkUnstructuredGrid* whole) {
  auto grid = grid_pointer::New();
  grid->SetPoints(whole->GetPoints());
  grid->GetPointData()->ShallowCopy(whole->GetPointData());
  return grid;
}

/// Lagrange cells of degree n, as linear cells between their nodes.
inline grid_pointer split(vtkUnstructuredGrid* whole, int n) {
  const auto line = small_simplices(1, n), triangle = small_simplices(2, n);
  const std::map<int, std::pair<int, std::vector<std::vector<steps>>>> parts{
      {VTK_LAGRANGE_CURVE, {VTK_LINE, line}},
      {VTK_LAGRANGE_TRIANGLE, {VTK_TRIANGLE, triangle}},
      {VTK_LAGRANGE_QUADRILATERAL, {VTK_QUAD, extruded(line, 1, n)}},
      {VTK_LAGRANGE_TETRAHEDRON, {VTK_TETRA, small_simplices(3, n)}},
      {VTK_LAGRANGE_HEXAHEDRON, {VTK_HEXAHEDRON, extruded(extruded(line, 1, n), 2, n)}},
      {VTK_LAGRANGE_WEDGE, {VTK_WEDGE, extruded(triangle, 2, n)}}};
  grid_pointer grid = without_cells(whole);
  for (vtkIdType number = 0; number < whole->GetNumberOfCells(); ++number) {
    vtkCell& cell = *whole->GetCell(number);
    const auto nodes =
        Eigen::Matrix3Xd::Map(cell.GetParametricCoords(), 3, cell.GetNumberOfPoints());
    const auto& [type, cells] = parts.at(cell.GetCellType());
    for (const std::vector<steps>& corners : cells) {
      std::vector<vtkIdType> points;
      for (const steps& at : corners) {
        int node = 0;
        (nodes.colwise() - at.cast<double>() / n).colwise().norm().minCoeff(&node);
        points.push_back(cell.GetPointId(node));
      }
      grid->InsertNextCell(type, std::ssize(points), points.data());
    }
  }
  return grid;
}

/// A pyramid with the projection of u on the polynomials of a degree.
class sample_pyramid {
 public:
  /// The columns of `edges` lead from the first corner along the base, and to the apex.
  sample_pyramid(const point& corner, const Eigen::Matrix3d& edges, const field& u, int degree)
      : corner_(corner), edges_(edges), degree_(degree) {
    constexpr int count = 5;
    const auto t = psiac::gauss_nodes<double>(count), w = psiac::gauss_weights<double>(count);
    Eigen::MatrixXd design(count * count * count, monomials(corner).size());
    Eigen::VectorXd values(design.rows());
    for (int q = 0; q < design.rows(); ++q) {
      const int i = q % count, j = q / count % count, k = q / count / count;
      const point at(t[i] * (1 - t[k]), t[j] * (1 - t[k]), t[k]);
      const double root = std::sqrt(w[i] * w[j] * w[k]) * (1 - t[k]);
      design.row(q) = root * monomials(at);
      values[q] = root * u(corner + edges * at);
    }
    coefficients_ = design.householderQr().solve(values);
  }

  void add_whole(vtkUnstructuredGrid& grid) const {
    std::vector<point> nodes{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int edge = 0; edge < 8 && degree_ == 2; ++edge)
      nodes.emplace_back(point((nodes[edge % 4] + nodes[edge < 4 ? (edge + 1) % 4 : 4]) / 2));
    std::vector<vtkIdType> points;
    for (const point& at : nodes) points.push_back(add_point(grid, at));
    grid.InsertNextCell(degree_ == 1 ? VTK_PYRAMID : VTK_QUADRATIC_PYRAMID, std::ssize(points),
                        points.data());
  }

  /// As pyramids that stand or hang, and the tetrahedra between them.
  void add_split(vtkUnstructuredGrid& grid) const {
    std::map<std::array<int, 3>, vtkIdType> known;
    const auto add = [&](const std::vector<std::array<int, 3>>& corners) {
      std::vector<vtkIdType> points;
      for (const auto& [i, j, k] : corners) {
        if (!known.contains({i, j, k}))
          known[{i, j, k}] = add_point(grid, point(i, j, k) / degree_);
        points.push_back(known[{i, j, k}]);
      }
      grid.InsertNextCell(points.size() == 5 ? VTK_PYRAMID : VTK_TETRA, std::ssize(points),
                          points.data());
    };
    for (int k = 0; k < degree_; ++k) {
      for (int j = 0; j + k < degree_; ++j) {
        for (int i = 0; i + k < degree_; ++i) {
          const int I = i + 1, J = j + 1, K = k + 1;
          add({{i, j, k}, {I, j, k}, {I, J, k}, {i, J, k}, {i, j, K}});
          if (I + k < degree_) add({{I, j, k}, {I, J, k}, {i, j, K}, {I, j, K}});
          if (J + k < degree_) add({{i, J, k}, {I, J, k}, {i, J, K}, {i, j, K}});
          if (std::max(I, J) + k < degree_)
            add({{i, j, K}, {i, J, K}, {I, J, K}, {I, j, K}, {I, J, k}});
        }
      }
    }
  }

 private:
  Eigen::RowVectorXd monomials(const point& at) const {
    std::vector<double> terms;
    for (int i = 0; i <= degree_; ++i) {
      for (int j = 0; i + j <= degree_; ++j) {
        for (int k = 0; i + j + k <= degree_; ++k)
          terms.push_back(std::pow(at[0], i) * std::pow(at[1], j) * std::pow(at[2], k));
      }
    }
    return Eigen::RowVectorXd::Map(terms.data(), std::ssize(terms));
  }

  vtkIdType add_point(vtkUnstructuredGrid& grid, const point& at) const {
    grid.GetPointData()->GetScalars()->InsertNextTuple1(monomials(at).dot(coefficients_));
    return grid.GetPoints()->InsertNextPoint(point(corner_ + edges_ * at).data());
  }

  point corner_;
  Eigen::Matrix3d edges_;
  int degree_;
  Eigen::VectorXd coefficients_;
};
