#include "assembly.hpp"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <cmath>
#include <limits>

#include "constraints.hpp"
#include "gradients.hpp"

namespace psiac_vtu {
namespace {

/// Takes a filtered component from the nodes and levels of its pass to the nodes to write.
class lift {
 public:
  lift(const section_mesh& mesh, const result_grid& result, const filtered_component& component)
      : mesh_(mesh), component_(component) {
    for (cell_space space : mesh.spaces()) {
      space = with_degree(space, component.node_degree);
      if (mesh.across()) space.push_back({1, mesh.levels() - 1});
      const matrix& nodes = result.nodes(to_nodes_.size());
      const bool is_same = space == with_degree(space, result.degree());
      to_nodes_.push_back(is_same ? matrix() : lagrange_basis(space, nodes));
      if (mesh.across()) across_.push_back(lagrange_slopes(space, nodes).back());
    }
  }

  Eigen::VectorXd values(std::size_t cell) const {
    return lifted(cell, component_.values_in(cell).reshaped());
  }

  /// (node, x y z)
  matrix gradients(std::size_t cell) const {
    const pass_result& pass = *component_.pass;
    const pass_result::block all = pass.gradients_in(cell);
    const Index axes = pass.axes.cols();
    matrix stacked(all.rows() * component_.levels, axes);
    for (Index level = 0; level < component_.levels; ++level) {
      stacked.middleRows(level * all.rows(), all.rows()) =
          all.middleCols((component_.first_column + level) * axes, axes);
    }
    matrix along_xyz = lifted(cell, stacked) * pass.axes.transpose();
    if (const auto& step = mesh_.across()) {
      along_xyz += across_[mesh_.cells()[cell].kind] * component_.values_in(cell).reshaped() *
                   (*step / step->squaredNorm());
    }
    return along_xyz;
  }

 private:
  matrix lifted(std::size_t cell, const matrix& values) const {
    const matrix& table = to_nodes_[mesh_.cells()[cell].kind];
    return table.size() == 0 ? values : interpolated(table, values);
  }

  const section_mesh& mesh_;
  const filtered_component& component_;
  std::vector<matrix> to_nodes_, across_;  // of each kind; empty for the identity
};

void extend(matrix& range, const auto& values) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (range.size() == 0) range = Eigen::Vector2d(infinity, -infinity).replicate(1, values.cols());
  for (Index i = 0; i < values.cols(); ++i) {
    for (const double value : values.col(i)) {
      if (!std::isfinite(value)) continue;
      range(0, i) = std::min(range(0, i), value);
      range(1, i) = std::max(range(1, i), value);
    }
  }
}

/// Writes one field, and those that the options add to it.
class field_writer {
 public:
  field_writer(const section_mesh& mesh, const result_grid& result, const dg_field& field,
               std::span<const filtered_component> components)
      : mesh_(mesh),
        result_(result),
        field_(field),
        estimated_(components),
        filtered_(components.first(field.kept_by == obstacle::none ? components.size() : 0)),
        count_(field.values->GetNumberOfComponents()) {}

  field_outcome write_values(const options& given) const {
    vtkDoubleArray& array = result_.field(field_.name);
    field_outcome outcome;
    for (const filtered_component& component : filtered_) {
      const lift lifted(mesh_, result_, component);
      outcome.is_on_grid = component.pass->is_on_grid;
      for (std::size_t cell = 0; cell < cells(); ++cell) {
        ++outcome.sizes[static_cast<std::size_t>(component.size_in(cell))];
        if (component.is_changed(cell))
          result_.part(array, cell).col(component.number) = lifted.values(cell);
      }
    }
    outcome.clipped = keep_constraints(mesh_, result_, field_, given);
    for (std::size_t cell = 0; cell < cells(); ++cell) {
      extend(outcome.before, tuples_of(*field_.values, mesh_.cells()[cell].points));
      extend(outcome.after, result_.part(array, cell));
    }
    return outcome;
  }

  void write_gradient(const own_gradients& own) const {
    auto& array =
        add_zeros<vtkDoubleArray>(*result_.grid().GetPointData(), field_.name + "_gradient",
                                  result_.grid().GetNumberOfPoints(), 3 * count_);
    for (const int number : field_.varying) {
      const auto found = std::ranges::find(filtered_, number, &filtered_component::number);
      std::optional<lift> lifted;
      if (found != filtered_.end()) lifted.emplace(mesh_, result_, *found);
      for (std::size_t cell = 0; cell < cells(); ++cell) {
        const dg_cell& each = mesh_.cells()[cell];
        result_.part(array, cell).middleCols(Index{3} * number, 3) =
            lifted && found->is_changed(cell)
                ? lifted->gradients(cell)
                : own(each, mesh_.whole().values(each, *field_.values).col(number));
      }
    }
  }

  // A cell that the filter has not read has no estimate, which must not pass for a small one.
  void write_estimate() const {
    auto& array = cell_field<vtkDoubleArray>("_error_estimate");
    const double thickness = mesh_.across() ? mesh_.across()->norm() : 1;
    for (int number = 0; number < count_; ++number) {
      const bool varies = std::ranges::count(field_.varying, number) > 0;
      if (varies || field_.kept_by == obstacle::not_finite) array.FillComponent(number, NAN);
    }
    for (const filtered_component& component : estimated_) {
      const pass_result& pass = *component.pass;
      for (vtkIdType cell = 0; cell < array.GetNumberOfTuples(); ++cell) {
        if (pass.places[cell] < 0) continue;
        const auto levels = Eigen::ArrayXd::Map(
            &pass.error_estimate[pass.places[cell] * pass.columns + component.first_column],
            component.levels);
        array.SetTypedComponent(cell, component.number,
                                std::sqrt(thickness * levels.square().mean()));
      }
    }
  }

  void write_sizes() const {
    auto& array = cell_field<vtkUnsignedCharArray>("_patch_size");
    for (const filtered_component& component : filtered_) {
      for (vtkIdType cell = 0; cell < array.GetNumberOfTuples(); ++cell) {
        array.SetTypedComponent(cell, component.number,
                                static_cast<unsigned char>(component.size_in(cell)));
      }
    }
  }

 private:
  std::size_t cells() const { return mesh_.cells().size(); }

  template <std::derived_from<vtkDataArray> Array>
  Array& cell_field(const char* ending) const {
    return add_zeros<Array>(*result_.grid().GetCellData(), field_.name + ending,
                            result_.grid().GetNumberOfCells(), count_);
  }

  const section_mesh& mesh_;
  const result_grid& result_;
  const dg_field& field_;
  std::span<const filtered_component> estimated_, filtered_;
  int count_;  // of the components
};

// A field in which nothing has changed needs no more nodes than it had.
int output_degree(const section_mesh& mesh, const std::vector<dg_field>& fields,
                  const std::vector<filtered_component>& components, const options& given) {
  if (given.output_degree) return *given.output_degree;
  int degree = mesh.whole().degree();
  if (given.patches == psiac::patch_size::none) {
    for (const dg_field& field : fields) degree = std::max(degree, field.degree + added_degrees);
  }
  for (const filtered_component& component : components) {
    if (fields[component.field].kept_by != obstacle::none) continue;
    for (std::size_t cell = 0; cell < mesh.cells().size() && degree < component.node_degree;
         ++cell) {
      if (component.is_changed(cell)) degree = component.node_degree;
    }
  }
  return degree;
}

}  // namespace

filtered_grid assemble(const section_mesh& mesh, vtkUnstructuredGrid& source,
                       const std::vector<dg_field>& fields,
                       const std::vector<filtered_component>& components, const options& given) {
  const result_grid result(mesh.whole(), source, output_degree(mesh, fields, components, given));
  std::optional<own_gradients> own;
  if (given.gradient) own.emplace(mesh.whole(), mesh.whole_frame(), result);
  filtered_grid filtered{&result.grid(), result.degree(), {}};
  for (std::size_t field = 0; field < fields.size(); ++field) {
    const field_writer writer(mesh, result, fields[field], components_of(components, field));
    filtered.fields.push_back(writer.write_values(given));
    if (own) writer.write_gradient(*own);
    if (given.estimate) writer.write_estimate();
    if (given.sizes) writer.write_sizes();
  }
  return filtered;
}

}  // namespace psiac_vtu
