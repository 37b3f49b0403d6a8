#include "degrees.hpp"

#include <algorithm>
#include <cmath>

#include "psiac_vtu/cells/spectrum.hpp"

namespace psiac_vtu {
namespace {

// A cell may lack a degree by chance, at a point of inflection. So lower degrees are believed only
// if they end far above the noise, and in many cells.
constexpr double clear_end = 1000;
constexpr double least_lower_share = 0.05;

constexpr double near_noise = 30;  // for the size of the next degree, which is a guess

struct cell_content {
  int degree = 0;  ///< The lowest that gives the values.
  int held;        ///< The cell's, along the poorest axis on which the values vary.
  bool ends_clearly = false;
  bool fades = true;
  double decay = 1;
};

cell_content content_of(const cell_space& space, const spectrum& parts, const matrix& values,
                        const Eigen::RowVectorXd& noise) {
  cell_content content{.held = degree_of(space)};
  const Index levels = values.cols() / noise.size();
  for (Index column = 0; column < values.cols(); ++column) {
    const double least = noise[column / levels];
    const Eigen::VectorXd modes = parts.modes(values.col(column)), tails = parts.tails(modes);
    int degree = 0;
    while (tails[degree + 1] > least) ++degree;
    if (degree == 0) continue;
    if (degree > content.degree) content.ends_clearly = false;
    if (degree >= content.degree) content.ends_clearly |= tails[degree] > clear_end * least;
    content.degree = std::max(content.degree, degree);
    const double next = tails[degree] * tails[degree] / tails[degree - 1];
    content.fades &= next <= near_noise * least;
    if (degree > 1) {
      content.decay =
          std::min(content.decay, std::pow(tails[degree] / tails[1], 1.0 / (degree - 1)));
    }
    for (Index i = 0; i < std::ssize(space); ++i) {
      if (space[i].degree < content.held && parts.variation(modes, i) > least)
        content.held = space[i].degree;
    }
  }
  return content;
}

}  // namespace

solver_degrees degrees_in(const section_mesh& mesh, const std::vector<std::size_t>& cells,
                          vtkDataArray& array, const Eigen::RowVectorXd& noise) {
  std::vector<spectrum> spectra;
  for (const cell_space& space : mesh.spaces()) spectra.emplace_back(space);
  solver_degrees found;
  std::vector<cell_content> contents;
  for (const std::size_t cell : cells) {
    const int kind = mesh.cells()[cell].kind;
    const cell_content& content = contents.emplace_back(
        content_of(mesh.spaces()[kind], spectra[kind], mesh.values(cell, array), noise));
    found.highest = std::max(found.highest, std::min(content.degree, content.held));
    found.decays.push_back(content.decay);
    found.fades_into_noise &= content.fades;
  }

  const auto usual = [&](const cell_content& each) { return std::min(found.highest, each.held); };
  const auto is_lower = [&](const cell_content& each) {
    return each.ends_clearly && each.degree < usual(each);
  };
  const bool is_mixed = static_cast<double>(std::ranges::count_if(contents, is_lower)) >=
                        least_lower_share * static_cast<double>(cells.size());
  for (const cell_content& each : contents) {
    found.of_cells.push_back(is_mixed && is_lower(each) ? each.degree : usual(each));
  }
  return found;
}

}  // namespace psiac_vtu
