#include "constraints.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "psiac_vtu/cells/cell_rule.hpp"

namespace psiac_vtu {
namespace {

constexpr int most_steps = 100;
constexpr double rounding_of_sum = 16 * std::numeric_limits<double>::epsilon();

bool applies(const stated_bounds& bounds, const dg_field& field) {
  return bounds.field.empty() || bounds.field == field.name;
}

psiac::bounds bounds_of(const dg_field& field, int component, const options& given) {
  psiac::bounds range;
  for (const stated_bounds& each : given.bounds) {
    if (!applies(each, field) || each.component.value_or(component) != component) continue;
    range = {std::max(range.lower, each.range.lower), std::min(range.upper, each.range.upper)};
  }
  if (range.lower > range.upper) {
    throw input_error("the bounds of ", std::quoted(field.name), " leave no value");
  }
  return range;
}

/// One component in the cells of one region.
class balance {
 public:
  using column = Eigen::Map<Eigen::VectorXd, 0, Eigen::InnerStride<>>;

  /// `weights` give the integral from `values`. `change` is how far these are from the input.
  void add(const column& values, Eigen::VectorXd weights, double old_integral, double change) {
    cells_.push_back({values, std::move(weights), old_integral, change});
  }

  /// Each cell shifts in proportion to its change, except for the nodes that lie at a bound. If
  /// those cells have no room, all shift alike.
  bool restore(psiac::bounds range) {
    for (int step = 0; step < most_steps; ++step) {
      const double lack = missing();
      if (lack == 0) return true;
      const double wall = lack > 0 ? range.upper : range.lower;
      const auto room = [&] {
        double sum = 0;
        for (const cell& each : cells_)
          sum += each.change * (each.values.array() != wall).select(each.weights, 0).sum();
        return sum;
      };
      if (!(room() > 0)) {
        for (cell& each : cells_) each.change = 1;
      }
      const double shift = lack / room();
      if (!std::isfinite(shift)) return false;
      for (cell& each : cells_) {
        each.values = (each.values.array() + shift * each.change).max(range.lower).min(range.upper);
      }
    }
    return false;
  }

 private:
  struct cell {
    column values;
    Eigen::VectorXd weights;
    double old_integral, change;
  };

  /// What the integral lacks, or 0 if rounding explains that.
  double missing() const {
    double lack = 0, scale = 0;
    for (const cell& each : cells_) {
      lack += each.old_integral - each.weights.dot(each.values);
      scale += each.weights.cwiseAbs().dot(each.values.cwiseAbs());
    }
    return std::abs(lack) <= rounding_of_sum * scale ? 0 : lack;
  }

  std::vector<cell> cells_;
};

void conserve(const section_mesh& sections, const result_grid& result, const dg_field& field,
              int component, psiac::bounds range) {
  const dg_mesh& mesh = sections.whole();
  std::vector<cell_rule> rules;
  std::vector<matrix> bases;
  for (const cell_kind& kind : mesh.kinds()) {
    // Exact for a polynomial times the Jacobian of a curved cell.
    const int own = degree_of(kind.space());
    rules.emplace_back(kind.space(), std::max(own, result.degree()) + mesh.dimension() * own - 1);
    bases.push_back(
        lagrange_basis(with_degree(kind.space(), result.degree()), rules.back().points()));
  }
  std::map<int, balance> regions;
  vtkDoubleArray& array = result.field(field.name);
  for (std::size_t number = 0; number < mesh.cells().size(); ++number) {
    const dg_cell& cell = mesh.cells()[number];
    const Eigen::VectorXd old =
        rules[cell.kind].sampled(mesh.values(cell, *field.values).col(component));
    if (!old.allFinite()) continue;
    const Eigen::VectorXd weights =
        rules[cell.kind].weights(sections.whole_frame()(mesh.positions(cell)), cell.number());
    result_grid::block all = result.part(array, number);
    const balance::column values(&all(0, component), all.rows(), Eigen::InnerStride<>(all.cols()));
    const double change = (interpolated(bases[cell.kind], values) - old).cwiseAbs().mean();
    regions[cell.region].add(values, bases[cell.kind].transpose() * weights, weights.dot(old),
                             change);
  }
  for (auto& [region, cells] : regions) {
    if (cells.restore(range)) continue;
    throw input_error("--conserve and --bounds cannot both hold, since the mean of ",
                      std::quoted(field.name), regions.size() > 1 ? " over a region" : "",
                      " lies outside its bounds");
  }
}

}  // namespace

std::size_t keep_constraints(const section_mesh& mesh, const result_grid& result,
                             const dg_field& field, const options& given) {
  vtkDoubleArray& array = result.field(field.name);
  std::size_t clipped = 0;
  for (const int component : field.varying) {
    const psiac::bounds range = bounds_of(field, component, given);
    for (vtkIdType point = 0; point < array.GetNumberOfTuples(); ++point) {
      const double value = array.GetTypedComponent(point, component);
      if (!std::isfinite(value) || (value >= range.lower && value <= range.upper)) continue;
      array.SetTypedComponent(point, component, std::clamp(value, range.lower, range.upper));
      ++clipped;
    }
    if (given.conserve) conserve(mesh, result, field, component, range);
  }
  return clipped;
}

void check_bounds(const std::vector<dg_field>& fields, const options& given) {
  for (const stated_bounds& bounds : given.bounds) {
    const auto has_it = [&](const dg_field& field) {
      return applies(bounds, field) &&
             bounds.component.value_or(0) < field.values->GetNumberOfComponents();
    };
    if (std::ranges::any_of(fields, has_it)) continue;
    throw input_error("--bounds names ",
                      bounds.component ? text("component ", *bounds.component, " of ") : "",
                      std::quoted(bounds.field), ", which is not among the fields to filter");
  }
}

}  // namespace psiac_vtu
