#include "strips.hpp"

#include <algorithm>
#include <cmath>

namespace psiac_vtu {
namespace {

constexpr Index usual_cells = 340'000;  // With their margins, about 1.6 GB at degree 2.
constexpr double margin_depth = 24;     // in cells, on a square mesh
constexpr Index margins_in_strip = 8;   // at least

}  // namespace

std::vector<strip> strips_of(const section_mesh& mesh, std::vector<std::size_t> cells) {
  const Index all = std::ssize(cells), margin = std::lround(margin_depth * std::sqrt(all));
  const Index count = 1 + all / std::max(usual_cells, margins_in_strip * margin);
  if (mesh.dimension() != 2 || count == 1) return {{std::move(cells), 0, static_cast<int>(all)}};

  matrix centres = matrix::Zero(std::ssize(mesh.cells()), 2);
  for (const std::size_t cell : cells) centres.row(cell) = mesh.coordinates(cell).colwise().mean();
  const matrix used = centres(cells, Eigen::indexing::all);
  Index axis = 0;
  (used.colwise().maxCoeff() - used.colwise().minCoeff()).maxCoeff(&axis);
  std::ranges::stable_sort(cells, {}, [&](std::size_t cell) { return centres(cell, axis); });

  std::vector<strip> strips;
  for (Index i = 0; i < count; ++i) {
    const Index first = all * i / count, last = all * (i + 1) / count;
    const Index start = std::max<Index>(first - margin, 0), end = std::min(last + margin, all);
    strips.push_back({{cells.begin() + start, cells.begin() + end},
                      static_cast<int>(first - start),
                      static_cast<int>(last - start)});
  }
  return strips;
}

}  // namespace psiac_vtu
