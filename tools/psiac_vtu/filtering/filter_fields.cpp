#include "filter_fields.hpp"

#include <unistd.h>
#include <vtkPointData.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "cell_sampler.hpp"
#include "patch_run.hpp"
#include "result_grid.hpp"

namespace psiac_vtu {
namespace {

constexpr int added_degrees = 2;  // Each lowers the error between the nodes by the order of h.
constexpr double gigabyte = 1e9;
constexpr double pass_bytes = 2 * gigabyte;  // for the components that share the fits of one pass
constexpr double output_copies = 3;          // the grid, and twice its text

struct component {
  std::size_t field;
  int number;
};

/// One run of the filter. It reads the cells that hold at least its degree, and writes those in
/// which the field has just that degree.
struct pass {
  int degree;
  int field_degree;
  std::vector<component> components;
};

int default_output_degree(const dg_mesh& mesh, const std::vector<dg_field>& fields) {
  const int highest = std::ranges::max(fields, {}, &dg_field::degree).degree;
  return std::max(highest + added_degrees, mesh.degree());
}

/// What the arrays that grow with the mesh will take.
class memory_need {
 public:
  memory_need(const dg_mesh& mesh, int output_degree)
      : mesh_(mesh), output_degree_(output_degree) {}

  /// The values before and after, and the gradient.
  double of_component(int degree) const {
    return samples(degree) * (2 + mesh_.dimension()) * sizeof(double);
  }

  double of_pass(const pass& each) const {
    return samples(each.degree) * (1 + mesh_.dimension()) * sizeof(double) +
           of_component(each.degree) * static_cast<double>(each.components.size());
  }

  double of_output(const std::vector<dg_field>& fields, bool gradient) const {
    int numbers = 3 + 1 + mesh_.grid().GetPointData()->GetNumberOfComponents();
    for (const dg_field& field : fields) {
      if (gradient) numbers += 3 * field.values->GetNumberOfComponents();
    }
    return nodes() * numbers * sizeof(double);
  }

 private:
  double sum_over_cells(const auto& count_in) const {
    double sum = 0;
    for (const cell_kind& kind : mesh_.kinds()) {
      sum += static_cast<double>(kind.cells * count_in(kind.space));
    }
    return sum;
  }

  double nodes() const {
    return sum_over_cells(
        [&](const cell_space& space) { return node_count(with_degree(space, output_degree_)); });
  }

  double samples(int degree) const {
    return nodes() + sum_over_cells([&](const cell_space& space) {
             return cell_sampler::rule_for(space, degree).weights.size();
           });
  }

  const dg_mesh& mesh_;
  int output_degree_;
};

std::vector<pass> passes_for(const dg_mesh& mesh, const std::vector<dg_field>& fields,
                             const memory_need& need) {
  std::map<int, std::vector<component>> by_degree;
  for (std::size_t field = 0; field < fields.size(); ++field) {
    for (const int number : fields[field].varying) {
      by_degree[fields[field].degree].push_back({field, number});
    }
  }
  std::vector<pass> passes;
  for (const auto& [field_degree, components] : by_degree) {
    std::set<int> degrees;
    for (const cell_kind& kind : mesh.kinds()) {
      if (kind.cells > 0) degrees.insert(std::min(field_degree, degree_of(kind.space)));
    }
    for (const int degree : degrees) {
      const auto most =
          static_cast<std::size_t>(std::max(1.0, pass_bytes / need.of_component(degree)));
      for (std::size_t i = 0; i < components.size(); ++i) {
        if (i % most == 0) passes.push_back({degree, field_degree, {}});
        passes.back().components.push_back(components[i]);
      }
    }
  }
  return passes;
}

void require_memory(double output, const std::vector<pass>& passes, const memory_need& need) {
  double bytes = output_copies * output;
  for (const pass& each : passes) bytes = std::max(bytes, output + need.of_pass(each));
  const auto present = static_cast<double>(::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE));
  if (present > 0 && bytes > present) {
    throw input_error("this needs about ", std::lround(bytes / gigabyte),
                      " GB of memory, past the machine's limit of ",
                      std::lround(present / gigabyte),
                      " GB; lower --output-degree, or leave out --gradient");
  }
}

class field_filter {
 public:
  field_filter(const dg_mesh& mesh, const std::vector<dg_field>& fields, const options& given,
               int output_degree)
      : mesh_(mesh),
        fields_(fields),
        given_(given),
        regions_(regions_of(mesh, given.regions)),
        result_(mesh, output_degree),
        filtered_{&result_.grid(), output_degree, std::vector<size_counts>(fields.size())} {
    for (const dg_field& field : fields) arrays_.push_back(result_.arrays_for(field, given));
  }

  void run(const pass& each, progress& status) {
    samplers_.clear();
    for (std::size_t kind = 0; kind < mesh_.kinds().size(); ++kind) {
      samplers_.emplace_back(mesh_.kinds()[kind], each.degree, result_.nodes(kind));
    }
    const auto degree_in = [&](std::size_t cell) {
      return std::min(each.field_degree, degree_of(mesh_.kinds()[mesh_.cells()[cell].kind].space));
    };
    std::vector<std::size_t> read;
    for (std::size_t cell = 0; cell < mesh_.cells().size(); ++cell) {
      if (degree_in(cell) >= each.degree) read.push_back(cell);
    }
    run_patch_filter({.dimension = mesh_.dimension(),
                      .degree = each.degree,
                      .size = given_.patches,
                      .components = static_cast<int>(each.components.size()),
                      .threads = given_.threads,
                      .cells = read.size(),
                      .samples = [&](std::size_t i) { return samples(read[i], each.components); },
                      .take =
                          [&](std::size_t i, int column, const component_result& found) {
                            if (degree_in(read[i]) == each.degree)
                              take(read[i], each.components[column], found);
                          },
                      .progress = [&](double share) { status.advance(share); }});
  }

  const filtered_grid& filtered() const { return filtered_; }

 private:
  Eigen::VectorXd nodal_values(const dg_cell& cell, component of) const {
    return tuples_of(*fields_[of.field].values, cell.points).col(of.number);
  }

  cell_samples samples(std::size_t number, const std::vector<component>& components) const {
    const dg_cell& cell = mesh_.cells()[number];
    const cell_sampler& sampler = samplers_[cell.kind];
    const matrix coordinates = mesh_.coordinates(cell);
    matrix values(coordinates.rows(), std::ssize(components));
    for (Index i = 0; i < values.cols(); ++i) values.col(i) = nodal_values(cell, components[i]);
    return {cell.vertices, regions_[number], sampler.sampled(coordinates),
            sampler.weights(cell, coordinates), sampler.sampled(values)};
  }

  void take(std::size_t number, component of, const component_result& found) {
    const result_grid::field_arrays& arrays = arrays_[of.field];
    const auto row = static_cast<vtkIdType>(number);
    ++filtered_.sizes[of.field][static_cast<std::size_t>(found.size)];
    if (arrays.sizes)
      arrays.sizes->SetTypedComponent(row, of.number, static_cast<unsigned char>(found.size));
    if (arrays.estimate) arrays.estimate->SetTypedComponent(row, of.number, found.error_estimate);
    result_grid::block values = result_.part(*arrays.values, number);
    const bool is_changed = found.size != psiac::patch_size::none;
    if (is_changed) values.col(of.number) = found.values.tail(values.rows());
    if (!arrays.gradient) return;

    matrix gradients = found.gradients.bottomRows(values.rows());
    if (!is_changed) {
      // The filter knows no basis, so it can only come close to DG's own gradient.
      const dg_cell& cell = mesh_.cells()[number];
      samplers_[cell.kind].write_gradient(mesh_.coordinates(cell), nodal_values(cell, of),
                                          gradients);
    }
    auto along_xyz = result_.part(*arrays.gradient, number).middleCols(Index{3} * of.number, 3);
    along_xyz(Eigen::indexing::all, mesh_.axes()) = gradients;
  }

  const dg_mesh& mesh_;
  const std::vector<dg_field>& fields_;
  const options& given_;
  std::vector<int> regions_;
  result_grid result_;
  filtered_grid filtered_;
  std::vector<result_grid::field_arrays> arrays_;  // of each field
  std::vector<cell_sampler> samplers_;             // of each kind, for the current pass
};

}  // namespace

filtered_grid filter_fields(const dg_mesh& mesh, const std::vector<dg_field>& fields,
                            const options& given, progress& status) {
  const int output_degree = given.output_degree.value_or(default_output_degree(mesh, fields));
  const memory_need need(mesh, output_degree);
  const std::vector<pass> passes = passes_for(mesh, fields, need);
  require_memory(need.of_output(fields, given.gradient), passes, need);
  field_filter filter(mesh, fields, given, output_degree);
  for (std::size_t i = 0; i < passes.size(); ++i) {
    status.begin(passes.size() == 1 ? "filtering"
                                    : text("filtering, pass ", i + 1, " of ", passes.size()));
    filter.run(passes[i], status);
  }
  return filter.filtered();
}

}  // namespace psiac_vtu
