#include "fields.hpp"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "degrees.hpp"
#include "psiac_vtu/messages.hpp"
#include "vertex_jumps.hpp"

namespace psiac_vtu {
namespace {

constexpr double residual_noise = 4;     // What rounding leaves after a fit, in rounding errors.
constexpr double full_continuity = 0.9;  // of the copies of vertices

std::vector<vtkDataArray*> chosen_arrays(vtkUnstructuredGrid& grid, const options& given) {
  vtkPointData& data = *grid.GetPointData();
  const std::string others = listing(data, "point") + listing(*grid.GetCellData(), "cell");
  for (const std::string& name : given.fields) {
    const vtkAbstractArray* const array = data.GetAbstractArray(name.c_str());
    if (array == nullptr || !is_floating_point(*array)) {
      throw input_error("the file has no floating-point point field ", std::quoted(name), others);
    }
  }
  std::vector<vtkDataArray*> arrays;
  for (int i = 0; i < data.GetNumberOfArrays(); ++i) {
    const std::string name = data.GetArrayName(i);
    const bool is_wanted =
        given.fields.empty() ? name != given.regions : std::ranges::count(given.fields, name) > 0;
    if (is_wanted && is_floating_point(*data.GetAbstractArray(i)))
      arrays.push_back(data.GetArray(i));
  }
  if (arrays.empty()) throw input_error("the file has no floating-point point field", others);
  return arrays;
}

/// What the cells with finite values hold, component by component.
struct survey {
  std::vector<std::size_t> cells;
  Eigen::RowVectorXd least, greatest;
  Eigen::RowVectorXd size;  ///< The largest value where it varies, so not a fill value.
  bool is_whole = true;     ///< Some writers store a material's number at each point of a cell.
};

survey survey_of(const dg_mesh& mesh, vtkDataArray& array) {
  const auto all = [&](double value) {
    return Eigen::RowVectorXd::Constant(array.GetNumberOfComponents(), value);
  };
  constexpr double infinity = std::numeric_limits<double>::infinity();
  survey found{{}, all(infinity), all(-infinity), all(0)};
  for (std::size_t cell = 0; cell < mesh.cells().size(); ++cell) {
    const matrix values = tuples_of(array, mesh.cells()[cell].points);
    if (!values.allFinite()) continue;
    found.cells.push_back(cell);
    for (Index i = 0; i < values.cols(); ++i) {
      const double least = values.col(i).minCoeff(), greatest = values.col(i).maxCoeff();
      const double size = std::max(-least, greatest);
      const double noise = residual_noise * std::numeric_limits<float>::epsilon() * size;
      found.least[i] = std::min(found.least[i], least);
      found.greatest[i] = std::max(found.greatest[i], greatest);
      if (greatest - least > noise) found.size[i] = std::max(found.size[i], size);
      found.is_whole &= std::abs(least - std::round(least)) <= noise;
    }
  }
  const Eigen::RowVectorXd largest = found.greatest.cwiseMax(-found.least);
  found.size = (found.size.array() > 0).select(found.size, largest);
  return found;
}

/// Cells in which the component is constant tell nothing, and do not count.
double continuity_of(const dg_mesh& mesh, const std::vector<std::size_t>& cells,
                     vtkDataArray& array, int component, double noise) {
  vertex_jumps jumps(mesh.vertex_count());
  double copies = 0, agreeing = 0;
  for (const std::size_t number : cells) {
    const dg_cell& cell = mesh.cells()[number];
    const matrix values = mesh.kind_of(cell).at_vertices(mesh.values(cell, array).col(component));
    if (values.maxCoeff() - values.minCoeff() <= noise) continue;
    jumps.add(cell.vertices, values, [&](double jump) {
      ++copies;
      if (jump <= noise) ++agreeing;
    });
  }
  return copies > 0 ? agreeing / copies : 0;
}

/// From degree 5 a patch of hexahedra is costly. It can beat their own
/// polynomials only where the modes shrink fast: quadrilaterals began to gain at 0.06, and
/// hexahedra gained at most 15% above that.
bool is_too_coarse(const section_mesh& mesh, const solver_degrees& degrees) {
  constexpr int costly_degree = 5;
  constexpr double slowest_decay = 0.06, least_share = 0.05;
  if (mesh.grid() || mesh.dimension() < 3 || degrees.highest < costly_degree) return false;
  const auto resolved =
      std::ranges::count_if(degrees.decays, [](double by) { return by < slowest_decay; });
  return std::ranges::all_of(mesh.spaces(), is_box) &&
         static_cast<double>(resolved) < least_share * static_cast<double>(degrees.decays.size());
}

obstacle examine(dg_field& field, const section_mesh& sections, const options& given) {
  const dg_mesh& mesh = sections.whole();
  survey found = survey_of(mesh, *field.values);
  field.degrees.assign(mesh.cells().size(), passed_over);
  field.not_finite = mesh.cells().size() - found.cells.size();
  if (found.cells.empty()) return obstacle::not_finite;
  for (int component = 0; component < found.size.size(); ++component) {
    if (found.greatest[component] > found.least[component]) field.varying.push_back(component);
  }
  if (field.varying.empty()) return obstacle::constant;

  if (!given.insists()) {
    std::erase_if(found.cells, [&](std::size_t cell) {
      return mesh.kind_of(mesh.cells()[cell]).origin() == cell_origin::merged;
    });
    if (found.cells.empty()) return obstacle::merged_points;
  }
  const Eigen::RowVectorXd noise = residual_noise * field.rounded.error * found.size;
  const solver_degrees degrees = degrees_in(sections, found.cells, *field.values, noise);
  field.degree = given.degree.value_or(degrees.highest);
  if (field.degree == 0 && given.fields.empty() && found.is_whole) {
    field.varying.clear();
    return obstacle::constant;
  }
  for (std::size_t i = 0; i < found.cells.size(); ++i) {
    const int held = degree_of(sections.space_of(found.cells[i]));
    field.degrees[found.cells[i]] =
        given.degree ? std::min(field.degree, held) : degrees.of_cells[i];
  }
  field.is_continuous = std::ranges::all_of(field.varying, [&](int i) {
    return continuity_of(mesh, found.cells, *field.values, i, noise[i]) > full_continuity;
  });
  if (given.insists()) return obstacle::none;
  if (degrees.fades_into_noise && field.is_continuous) return obstacle::exact;
  return is_too_coarse(sections, degrees) ? obstacle::too_coarse : obstacle::none;
}

}  // namespace

std::vector<dg_field> chosen_fields(const section_mesh& mesh, vtkUnstructuredGrid& grid,
                                    const options& given) {
  if (given.degree > mesh.whole().degree()) {
    throw input_error("--degree is ", *given.degree, ", but the cells hold only degree ",
                      mesh.whole().degree());
  }
  std::vector<dg_field> fields;
  for (vtkDataArray* array : chosen_arrays(grid, given)) {
    dg_field& field = fields.emplace_back(dg_field{array, array->GetName(), rounding_of(*array)});
    field.kept_by = examine(field, mesh, given);
  }
  return fields;
}

}  // namespace psiac_vtu
