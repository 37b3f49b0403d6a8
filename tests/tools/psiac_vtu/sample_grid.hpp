// Grids such as a DG solver would write, made with VTK's own nodes and shape functions.
#pragma once

#include <vtkCell.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include <Eigen/Cholesky>
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <vector>

#include "psiac/dg/nodes.hpp"

using point = Eigen::Vector3d;
using field = std::function<double(const point&)>;
using grid_pointer = vtkSmartPointer<vtkUnstructuredGrid>;

struct element {
  int type;
  int degree;
};

/// The unit interval, square or cube, cut into boxes and those into cells.
struct recipe {
  std::vector<element> elements;  ///< They take turns, from box to box along x and y.
  int boxes;                      ///< along each axis
  field u;
  std::vector<double> edge_nodes = {};  ///< Empty for equispaced ones.
  std::function<point(const point&)> map = [](const point& x) { return x; };
  double irregularity = 0;  ///< How far the vertices of simplices move, in boxes.
};

inline Eigen::VectorXd shape_functions(vtkCell& cell, const point& at) {
  Eigen::VectorXd values(cell.GetNumberOfPoints());
  cell.InterpolateFunctions(at.data(), values.data());
  return values;
}

class sample_element {
 public:
  sample_element(element kind, const std::vector<double>& edge_nodes) : type_(kind.type) {
    switch (kind.type) {
      case VTK_LAGRANGE_TRIANGLE:
      case VTK_TRIANGLE:
      case VTK_QUADRATIC_TRIANGLE:
        simplex_axes_ = axes_ = 2;
        break;
      case VTK_LAGRANGE_QUADRILATERAL:
      case VTK_QUAD:
      case VTK_PIXEL:
      case VTK_BIQUADRATIC_QUAD:
      case VTK_QUADRATIC_QUAD:
        axes_ = 2;
        break;
      case VTK_LAGRANGE_TETRAHEDRON:
      case VTK_TETRA:
      case VTK_QUADRATIC_TETRA:
        simplex_axes_ = axes_ = 3;
        break;
      case VTK_LAGRANGE_WEDGE:
      case VTK_WEDGE:
      case VTK_QUADRATIC_WEDGE:
      case VTK_BIQUADRATIC_QUADRATIC_WEDGE:
        simplex_axes_ = 2;
        [[fallthrough]];
      case VTK_LAGRANGE_HEXAHEDRON:
      case VTK_HEXAHEDRON:
      case VTK_VOXEL:
      case VTK_QUADRATIC_HEXAHEDRON:
      case VTK_TRIQUADRATIC_HEXAHEDRON:
        axes_ = 3;
    }
    const grid_pointer grid = one_cell(kind.degree);
    vtkCell& cell = *grid->GetCell(0);
    nodes_ = Eigen::Matrix3Xd::Map(cell.GetParametricCoords(), 3, cell.GetNumberOfPoints());
    if (!edge_nodes.empty()) move_nodes(edge_nodes);
    make_projection(cell, kind.degree + 2);
  }

  int axes() const { return axes_; }

  /// Kuhn's simplices: each walks along the box's edges, in one order of the axes.
  void fill_box(vtkUnstructuredGrid& grid, const recipe& how, const point& corner) const {
    std::array order{0, 1, 2};
    do {
      Eigen::Matrix3d edges = Eigen::Matrix3d::Identity();
      point vertex = corner;
      for (int axis = 0; axis < simplex_axes_; ++axis) {
        vertex[order[axis]] += 1;
        edges.col(axis) = moved(vertex, how) - moved(corner, how);
      }
      add_cell(grid, how, moved(corner, how) / how.boxes, edges / how.boxes);
    } while (std::next_permutation(order.begin(), order.begin() + simplex_axes_));
  }

 private:
  grid_pointer one_cell(int degree) const {
    int count = 1;
    for (int k = 1; k <= axes_; ++k) {
      count = k <= simplex_axes_ ? count * (degree + k) / k : count * (degree + 1);
    }
    if (type_ == VTK_QUADRATIC_QUAD) count = 8;
    if (type_ == VTK_QUADRATIC_WEDGE) count = 15;
    if (type_ == VTK_QUADRATIC_HEXAHEDRON) count = 20;
    vtkNew<vtkPoints> points;
    vtkNew<vtkIdList> numbers;
    for (int i = 0; i < count; ++i) numbers->InsertNextId(points->InsertNextPoint(0, 0, 0));
    auto grid = grid_pointer::New();
    grid->SetPoints(points);
    grid->InsertNextCell(type_, numbers);
    return grid;
  }

  // Each barycentric coordinate i/d becomes the i-th edge node, and they are scaled to sum to 1.
  void move_nodes(const std::vector<double>& edge_nodes) {
    const auto degree = static_cast<double>(edge_nodes.size() - 1);
    const auto node_for = [&](double t) { return edge_nodes[std::lround(t * degree)]; };
    for (auto node : nodes_.colwise()) {
      const double first = node_for(1 - node.head(simplex_axes_).sum());
      for (int axis = 0; axis < axes_; ++axis) node[axis] = node_for(node[axis]);
      node.head(simplex_axes_) /= first + node.head(simplex_axes_).sum();
    }
  }

  // The L2 projection on the reference cell, whose low moments are as good as DG's.
  void make_projection(vtkCell& cell, int count) {
    const auto t = psiac::gauss_nodes<double>(count), w = psiac::gauss_weights<double>(count);
    const auto size = std::lround(std::pow(count, axes_));
    rule_.setZero(3, size);
    Eigen::MatrixXd basis(nodes_.cols(), size), at_nodes(nodes_.cols(), nodes_.cols());
    Eigen::VectorXd weights = Eigen::VectorXd::Ones(size);
    for (int i = 0; i < size; ++i) {
      for (int axis = 0, rest = i; axis < axes_; ++axis, rest /= count) {
        const double length = axis < simplex_axes_ ? 1 - rule_.col(i).sum() : 1;
        rule_(axis, i) = length * t[rest % count];
        weights[i] *= length * w[rest % count];
      }
      basis.col(i) = shape_functions(cell, rule_.col(i));
    }
    for (int i = 0; i < nodes_.cols(); ++i) at_nodes.row(i) = shape_functions(cell, nodes_.col(i));
    const Eigen::MatrixXd moments = basis * weights.asDiagonal();
    projection_ = at_nodes * (moments * basis.transpose()).llt().solve(moments);
  }

  point moved(point vertex, const recipe& how) const {
    const double seed = vertex.dot(point(127.1, 311.7, 74.7));
    for (int axis = 0; axis < axes_; ++axis) {
      if (vertex[axis] == 0 || vertex[axis] == how.boxes) continue;
      vertex[axis] += how.irregularity * std::sin(seed * (seed + axis));
    }
    return vertex;
  }

  void add_cell(vtkUnstructuredGrid& grid, const recipe& how, const point& origin,
                const Eigen::Matrix3d& edges) const {
    Eigen::VectorXd exact(rule_.cols());
    for (int i = 0; i < exact.size(); ++i) exact[i] = how.u(how.map(origin + edges * rule_.col(i)));
    const Eigen::VectorXd values = projection_ * exact;
    std::vector<vtkIdType> numbers;
    for (int i = 0; i < values.size(); ++i) {
      const point x = how.map(origin + edges * nodes_.col(i));
      numbers.push_back(grid.GetPoints()->InsertNextPoint(x.data()));
      grid.GetPointData()->GetScalars()->InsertNextTuple1(values[i]);
    }
    grid.InsertNextCell(type_, values.size(), numbers.data());
  }

  int type_;
  int axes_ = 1;
  int simplex_axes_ = 1;  // The first axes span a simplex, and each other a line.
  Eigen::Matrix3Xd nodes_, rule_;
  Eigen::MatrixXd projection_;  // from the rule's points to the nodes
};

/// Its one field is "u".
inline grid_pointer sample_grid(const recipe& how) {
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkDoubleArray> u;
  u->SetName("u");
  auto grid = grid_pointer::New();
  grid->SetPoints(points);
  grid->GetPointData()->SetScalars(u);
  std::vector<sample_element> elements;
  for (const element& each : how.elements) elements.emplace_back(each, how.edge_nodes);
  const auto boxes_along = [&](int axis) { return axis < elements[0].axes() ? how.boxes : 1; };
  for (int k = 0; k < boxes_along(2); ++k) {
    for (int j = 0; j < boxes_along(1); ++j) {
      for (int i = 0; i < boxes_along(0); ++i) {
        elements[(i + j) % elements.size()].fill_box(*grid, how, point(i, j, k));
      }
    }
  }
  return grid;
}
