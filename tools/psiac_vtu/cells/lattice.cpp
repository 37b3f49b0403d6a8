#include "lattice.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "psiac_vtu/limits.hpp"

namespace psiac_vtu {
namespace {

using distances = Eigen::VectorXd;

/// The vertices of a linear cell that share an edge with `vertex`, factor after factor.
std::vector<int> neighbours_of(const cell_form& form, int vertex) {
  constexpr int apex = 4;
  if (form.is_pyramid) {
    return vertex == apex ? std::vector{0, 1, 2, 3} : std::vector{vertex ^ 1, vertex ^ 2, apex};
  }
  std::vector<int> neighbours;
  int stride = 1;
  for (const simplex& factor : form.space) {
    const int own = vertex / stride % (factor.dimension + 1);
    for (int other = 0; other <= factor.dimension; ++other) {
      if (other != own) neighbours.push_back(vertex + (other - own) * stride);
    }
    stride *= factor.dimension + 1;
  }
  return neighbours;
}

/// The parts' points and edges. A corner of the element lies in one part only.
class edge_graph {
 public:
  edge_graph(const std::vector<linear_part>& parts, int points)
      : neighbours_(points), uses_(points) {
    for (const linear_part& part : parts) {
      for (int vertex = 0; vertex < std::ssize(part.points); ++vertex) {
        ++uses_[part.points[vertex]];
        for (const int other : neighbours_of(part.form, vertex))
          neighbours_[part.points[vertex]].push_back(part.points[other]);
      }
    }
  }

  int size() const { return static_cast<int>(uses_.size()); }
  bool is_corner(int point) const { return uses_[point] == 1; }

  /// How many edges lead from `start` to each point.
  distances from(int start) const {
    distances steps = distances::Constant(size(), -1);
    steps[start] = 0;
    std::vector<int> queue{start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const int point = queue[next];
      for (const int other : neighbours_[point]) {
        if (steps[other] >= 0) continue;
        steps[other] = steps[point] + 1;
        queue.push_back(other);
      }
    }
    return steps;
  }

 private:
  std::vector<std::vector<int>> neighbours_;
  std::vector<int> uses_;
};

/// A corner of the element, and the first step along each of its edges.
struct corner {
  cell_form form;
  int point;
  std::vector<int> steps;
};

// A part's first vertex is preferred, since the element then has the part's handedness.
std::optional<corner> first_corner(const std::vector<linear_part>& parts, const edge_graph& graph) {
  constexpr std::size_t most_vertices = 8;
  for (std::size_t vertex = 0; vertex < most_vertices; ++vertex) {
    for (const linear_part& part : parts) {
      if (vertex >= part.points.size() || !graph.is_corner(part.points[vertex])) continue;
      std::vector<int> steps = neighbours_of(part.form, static_cast<int>(vertex));
      if (std::ssize(steps) != dimension_of(part.form.space)) continue;
      for (int& step : steps) step = part.points[step];
      return corner{part.form, part.points[vertex], steps};
    }
  }
  return std::nullopt;
}

/// (point, axis): the distances from the far end of each of the origin's edges. That is the corner
/// to which the edge's first step leads closer, and no other step does.
std::optional<matrix> from_far_ends(const corner& origin, const edge_graph& graph) {
  matrix table = matrix::Constant(graph.size(), std::ssize(origin.steps), -1);
  for (int point = 0; point < graph.size(); ++point) {
    if (!graph.is_corner(point)) continue;
    const distances away = graph.from(point);
    const auto leads_closer = [&](int step) { return away[step] < away[origin.point]; };
    if (std::ranges::count_if(origin.steps, leads_closer) != 1) continue;
    table.col(std::ranges::find_if(origin.steps, leads_closer) - origin.steps.begin()) = away;
  }
  if (table.minCoeff() < 0) return std::nullopt;
  return table;
}

/// (point, axis): the place p of each point in the lattice. With n steps along axis i, the distance
/// from the origin less that from the far end is p_i + Σ_j p_j − n, summed over the simplex's axes.
/// In a pyramid the sum is p_i + p_z, and p_z is n less the distance from the apex.
matrix places_in(const cell_form& form, const distances& from_origin, const matrix& from_ends,
                 const Eigen::RowVectorXd& lengths) {
  matrix places = ((-from_ends).colwise() + from_origin).rowwise() + lengths;
  if (form.is_pyramid) {
    places.col(2) = lengths[2] - from_ends.col(2).array();
    places.leftCols(2) = (places.leftCols(2).colwise() - places.col(2)) / 2;
    return places;
  }
  Index first = 0;
  for (const simplex& factor : form.space) {
    auto own = places.middleCols(first, factor.dimension);
    own.colwise() -= Eigen::VectorXd(own.rowwise().sum() / (factor.dimension + 1));
    first += factor.dimension;
  }
  return places;
}

/// The point at each node, if each node has one.
std::optional<std::vector<int>> points_at(const matrix& lattice, const matrix& places) {
  const auto key = [](const auto& row) { return std::vector<double>(row.begin(), row.end()); };
  std::map<std::vector<double>, int> point_at;
  for (int point = 0; point < places.rows(); ++point) point_at[key(places.row(point))] = point;
  std::vector<int> points;
  for (const auto& node : lattice.rowwise()) {
    const auto found = point_at.find(key(node));
    if (found == point_at.end()) return std::nullopt;
    points.push_back(found->second);
  }
  if (std::ssize(points) != places.rows()) return std::nullopt;
  return points;
}

}  // namespace

std::optional<split_element> element_of(const std::vector<linear_part>& parts, int points) {
  const edge_graph graph(parts, points);
  const std::optional<corner> origin = first_corner(parts, graph);
  if (!origin) return std::nullopt;
  const std::optional<matrix> from_ends = from_far_ends(*origin, graph);
  if (!from_ends) return std::nullopt;

  const Eigen::RowVectorXd lengths = from_ends->row(origin->point);
  if (lengths.maxCoeff() > max_cell_degree) return std::nullopt;
  cell_form form = origin->form;
  Index axis = 0;
  for (simplex& factor : form.space) {
    factor.degree = static_cast<int>(lengths[form.is_pyramid ? 0 : axis]);
    axis += factor.dimension;
  }
  const auto order =
      points_at(lattice_of(form), places_in(form, graph.from(origin->point), *from_ends, lengths));
  if (!order) return std::nullopt;
  return split_element{form, *order};
}

}  // namespace psiac_vtu
