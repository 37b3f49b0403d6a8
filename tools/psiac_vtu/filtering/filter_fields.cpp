#include "filter_fields.hpp"

#include <algorithm>

#include "memory_need.hpp"
#include "periods.hpp"
#include "too_few_points.hpp"

namespace psiac_vtu {
namespace {

constexpr double pass_bytes = 2e9;  // for the components that share the fits of one pass

struct pass {
  pass_shape shape;
  std::vector<filtered_component> components;
};

bool needs_filter(const dg_field& field, const options& given) {
  const bool is_skipped = field.kept_by == obstacle::exact || field.kept_by == obstacle::too_coarse;
  return field.kept_by == obstacle::none || (given.estimate && is_skipped);
}

/// Fields share a pass if they have one degree, and the filter reads the same cells of them.
bool can_share(const pass_shape& shape, const dg_field& field) {
  return shape.degree == field.degree &&
         std::ranges::equal(shape.degrees, field.degrees,
                            [](int one, int other) { return (one < 0) == (other < 0); });
}

std::vector<pass> passes_for(const section_mesh& mesh, const std::vector<dg_field>& fields,
                             const options& given) {
  std::vector<pass> passes;
  if (given.patches == psiac::patch_size::none) return passes;
  for (std::size_t number = 0; number < fields.size(); ++number) {
    const dg_field& field = fields[number];
    if (!needs_filter(field, given)) continue;
    const int node_degree =
        given.output_degree.value_or(std::max(field.degree + added_degrees, mesh.whole().degree()));
    const double column_bytes = bytes_of_column(mesh, field.degree, node_degree);
    for (const int component : field.varying) {
      auto each = std::ranges::find_if(passes, [&](const pass& other) {
        return can_share(other.shape, field) && other.shape.columns * column_bytes < pass_bytes;
      });
      if (each == passes.end())
        each = passes.insert(each, pass{{field.degree, node_degree, 0, field.degrees}, {}});
      pass_shape& shape = each->shape;
      std::ranges::transform(shape.degrees, field.degrees, shape.degrees.begin(), std::ranges::max);
      each->components.push_back(
          {number, component, node_degree, shape.columns, mesh.levels(), {}});
      shape.columns += mesh.levels();
    }
  }
  return passes;
}

matrix columns_of(const section_mesh& mesh, const std::vector<dg_field>& fields, const pass& each,
                  std::size_t cell) {
  matrix columns(node_count(mesh.space_of(cell)), each.shape.columns), values;
  std::size_t loaded = fields.size();
  for (const filtered_component& component : each.components) {
    if (std::exchange(loaded, component.field) != component.field)
      values = mesh.values(cell, *fields[loaded].values);
    columns.middleCols(component.first_column, component.levels) =
        values.middleCols(component.number * component.levels, component.levels);
  }
  return columns;
}

}  // namespace

field_filter::field_filter(const section_mesh& mesh, const options& given, bool is_series,
                           progress& status)
    : mesh_(mesh),
      given_(given),
      status_(status),
      options_{.size = given.patches,
               .periods = periods_of(mesh, given.periodic),
               .gradient = given.gradient,
               .estimate = given.estimate,
               .is_reused = is_series && has_room_for_plans(mesh),
               .threads = given.threads,
               .progress = [&status](double share) { status.advance(share); }} {}

std::vector<filtered_component> field_filter::run(std::vector<dg_field>& fields) {
  const std::vector<pass> passes = passes_for(mesh_, fields, given_);
  std::vector<pass_shape> shapes;
  for (const pass& each : passes) shapes.push_back(each.shape);
  require_memory(mesh_, fields, shapes, given_);
  std::erase_if(kept_,
                [&](const set_up& old) { return std::ranges::count(shapes, old.shape) == 0; });

  std::vector<filtered_component> components;
  for (const pass& each : passes) {
    status_.begin(passes.size() == 1
                      ? "filtering"
                      : text("filtering, pass ", &each - passes.data() + 1, " of ", passes.size()));
    const auto result = std::make_shared<const pass_result>(run_pass(
        each.shape, [&](std::size_t cell) { return columns_of(mesh_, fields, each, cell); }));
    for (const filtered_component& component : each.components)
      components.emplace_back(component).pass = result;
  }
  std::ranges::stable_sort(components, {}, &filtered_component::field);

  for (std::size_t field = 0; field < fields.size() && !given_.insists(); ++field) {
    dg_field& each = fields[field];
    each.points = sampling_of(mesh_, each, components_of(components, field));
    if (each.points == sampling::too_sparse) each.kept_by = obstacle::too_few_points;
  }
  return components;
}

pass_result field_filter::run_pass(const pass_shape& shape, const cell_data& data) {
  const auto known = std::ranges::find(kept_, shape, &set_up::shape);
  if (known != kept_.end()) return known->filter(data);
  ++set_ups_;
  std::optional<prepared_filter> filter = prepare_grid(mesh_, shape, options_);
  if (!filter) filter = prepare_patches(mesh_, shape, options_);
  pass_result result = (*filter)(data);
  if (options_.is_reused) kept_.push_back({shape, *std::move(filter)});
  return result;
}

}  // namespace psiac_vtu
