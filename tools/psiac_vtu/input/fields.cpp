#include "fields.hpp"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

constexpr double residual_noise = 4;  // What rounding leaves after a fit, in rounding errors.

/// Such as `; its cell fields are "a", "b"`.
std::string listing(vtkFieldData& data, const char* place) {
  std::string names;
  for (int i = 0; i < data.GetNumberOfArrays(); ++i) {
    names += text(i == 0 ? "" : ", ", std::quoted(data.GetArrayName(i)));
  }
  return names.empty() ? "" : text("; its ", place, " fields are ", names);
}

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

/// The least and the greatest value of each component, as two rows.
matrix finite_range(const dg_mesh& mesh, vtkDataArray& array) {
  matrix range = tuples_of(array, mesh.cells().front().points.first(2));
  for (const dg_cell& cell : mesh.cells()) {
    const matrix values = tuples_of(array, cell.points);
    if (!values.allFinite()) {
      throw input_error("the field ", std::quoted(array.GetName()), " is ",
                        values.hasNaN() ? "NaN" : "infinite", " in cell ", cell.number,
                        "; --field chooses other fields");
    }
    range.row(0) = range.row(0).cwiseMin(values.colwise().minCoeff());
    range.row(1) = range.row(1).cwiseMax(values.colwise().maxCoeff());
  }
  return range;
}

/// The lowest degree that gives every cell's values to within the noise of each component. Writers
/// often sample a polynomial at more nodes than it needs.
int solver_degree(const dg_mesh& mesh, vtkDataArray& array, const Eigen::RowVectorXd& noise) {
  int degree = 0;
  std::map<std::size_t, polynomial_fit> fits;  // of that degree, by kind
  for (const dg_cell& cell : mesh.cells()) {
    const cell_kind& kind = mesh.kinds()[cell.kind];
    for (; degree < degree_of(kind.space); ++degree, fits.clear()) {
      const auto fit =
          fits.try_emplace(cell.kind, up_to_degree(kind.space, degree), kind.nodes.points);
      const matrix left = fit.first->second.residual(tuples_of(array, cell.points));
      if ((left.cwiseAbs().colwise().maxCoeff().array() <= noise.array()).all()) break;
    }
  }
  return degree;
}

/// Cells in which the component is constant tell nothing, and do not count.
double continuity_of(const dg_mesh& mesh, vtkDataArray& array, int component, double noise) {
  std::vector<double> first(mesh.vertex_count(), std::numeric_limits<double>::quiet_NaN());
  double copies = 0, agreeing = 0;
  for (const dg_cell& cell : mesh.cells()) {
    const Eigen::VectorXd values =
        mesh.kinds()[cell.kind].to_vertices * tuples_of(array, cell.points).col(component);
    if (values.maxCoeff() - values.minCoeff() <= noise) continue;
    for (Index i = 0; i < values.size(); ++i) {
      double& seen = first[cell.vertices[i]];
      if (std::isnan(seen)) {
        seen = values[i];
      } else {
        ++copies;
        if (std::abs(values[i] - seen) <= noise) ++agreeing;
      }
    }
  }
  return copies > 0 ? agreeing / copies : 0;
}

/// Some writers store a number such as the material's at each point of a cell.
bool has_whole_values(const dg_mesh& mesh, vtkDataArray& array, double noise) {
  return std::ranges::all_of(mesh.cells(), [&](const dg_cell& cell) {
    const matrix values = tuples_of(array, cell.points.first(1));
    return (values.array() - values.array().round()).abs().maxCoeff() <= noise;
  });
}

dg_field examined(const dg_mesh& mesh, vtkDataArray& array, const options& given) {
  dg_field field{&array, array.GetName(), rounding_of(array), 0, {}, 0};
  const matrix range = finite_range(mesh, array);
  const Eigen::RowVectorXd noise =
      residual_noise * field.rounded.error * range.cwiseAbs().colwise().maxCoeff();
  for (int component = 0; component < range.cols(); ++component) {
    if (range(1, component) > range(0, component)) field.varying.push_back(component);
  }
  if (field.varying.empty()) return field;
  field.continuity = continuity_of(mesh, array, field.varying[0], noise[field.varying[0]]);
  field.degree = given.degree ? *given.degree : solver_degree(mesh, array, noise);
  if (field.degree == 0 && given.fields.empty() &&
      has_whole_values(mesh, array, noise.minCoeff())) {
    field.varying.clear();
  }
  if (field.degree > mesh.degree()) {
    throw input_error("--degree is ", field.degree, ", but the cells hold only degree ",
                      mesh.degree());
  }
  return field;
}

}  // namespace

std::vector<dg_field> chosen_fields(const dg_mesh& mesh, const options& given) {
  std::vector<dg_field> fields;
  for (vtkDataArray* array : chosen_arrays(mesh.grid(), given)) {
    fields.push_back(examined(mesh, *array, given));
  }
  return fields;
}

std::vector<int> regions_of(const dg_mesh& mesh, const std::optional<std::string>& name) {
  if (!name) return std::vector<int>(mesh.cells().size());
  vtkDataArray* const of_cells = mesh.grid().GetCellData()->GetArray(name->c_str());
  vtkDataArray* const of_points = mesh.grid().GetPointData()->GetArray(name->c_str());
  if (of_cells == nullptr && of_points == nullptr) {
    throw input_error("the file has no cell field of numbers named ", std::quoted(*name),
                      listing(*mesh.grid().GetCellData(), "cell"));
  }
  std::map<double, int> numbers;
  std::vector<int> regions;
  for (const dg_cell& cell : mesh.cells()) {
    const matrix labels = of_cells != nullptr ? tuples_of(*of_cells, {&cell.number, 1})
                                              : tuples_of(*of_points, cell.points);
    if (labels.cols() != 1 || !(labels.array() == labels(0)).all()) {
      throw input_error("the regions ", std::quoted(*name), " do not give cell ", cell.number,
                        " one number");
    }
    regions.push_back(numbers.try_emplace(labels(0), std::ssize(numbers)).first->second);
  }
  return regions;
}

}  // namespace psiac_vtu
