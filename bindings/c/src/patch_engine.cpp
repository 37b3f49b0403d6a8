// The patch filter, on a number of axes that is known only at run time.
#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "engine.hpp"

namespace psiac::c {
namespace {

/// Calls work(filter, cells, options).
template <class Work>
auto visit_patches(const job& task, const Work& work) {
  patch_options options{.components = task.system(), .threads = task.options.threads};
  if (task.options.progress) {
    options.progress = [given = task.options](double share) {
      if (given.progress(share, given.context) != 0) throw cancellation{};
    };
  }
  const auto& filter = std::get<patch_filter<double>>(task.filter.method);
  return std::visit([&](const auto& cells) { return work(filter, cells, options); },
                    std::get<any_sampled_mesh>(task.mesh.cells));
}

template <std::size_t D>
class sampled_function final : public psiac_function {
 public:
  sampled_function(const patch_function<double, D>& whole, const psiac_options& options)
      : threads_(options.threads) {
    for (int c = 0; c < options.components; ++c) components_.push_back(whole.component(c));
  }

  void evaluate(const point_list& points, double* values, double* gradients) const override {
    visit(points, [&](const auto& component, std::size_t cell, const auto& x, std::size_t entry) {
      if (values) values[entry] = component(cell, x);
      if (gradients) std::ranges::copy(component.gradient(cell, x), gradients + entry * D);
    });
  }

  void differentiate(const point_list& points, const int* orders,
                     double* derivatives) const override {
    const std::size_t zeros = std::count(orders, orders + D, 0);
    if (zeros == D) return evaluate(points, derivatives, nullptr);
    const std::size_t axis = std::find(orders, orders + D, 1) - orders;
    if (zeros != D - 1 || axis == D) fail("the patch filter has only first derivatives");
    visit(points, [&](const auto& component, std::size_t cell, const auto& x, std::size_t entry) {
      derivatives[entry] = component.gradient(cell, x)[axis];
    });
  }

 private:
  /// Calls work(component, cell, x, entry), where the entries count as [point][component].
  template <class Work>
  void visit(const point_list& points, const Work& work) const {
    const std::size_t count = components_.size();
    for_each_point(points, threads_, [&](std::size_t i) {
      const std::array<double, D> x = points.at<D>(i);
      const std::size_t cell = points.cells ? points.cells[i] : components_[0].cell_at(x);
      for (std::size_t c = 0; c < count; ++c) work(components_[c], cell, x, i * count + c);
    });
  }

  std::vector<patch_function<double, D>> components_;
  int threads_;
};

std::unique_ptr<psiac_plan> make_patch_plan(const job& task, const point_list& points) {
  if (std::ranges::any_of(task.options.derivative, [](int order) { return order != 0; })) {
    fail("a plan of the patch filter gives values or gradients, but no other derivative");
  }
  return visit_patches(
      task, [&]<std::size_t D>(const auto& filter, const sampled_mesh<double, D>& cells,
                               const patch_options& options) {
        const auto plan_at = [&](const auto&... where) {
          return hold(task.options.gradient ? filter.gradient_plan(cells, where..., options)
                                            : filter.plan(cells, where..., options));
        };
        if (!points.coordinates) return plan_at();
        std::vector<std::array<double, D>> positions(points.count);
        for (std::size_t i = 0; i < points.count; ++i) positions[i] = points.at<D>(i);
        if (!points.cells) return plan_at(positions);
        return plan_at(std::span(points.cells, points.count), positions);
      });
}

std::unique_ptr<psiac_function> make_patch_function(const job& task, input u) {
  return visit_patches(task, [&](const auto& filter, const auto& cells, const auto& options) {
    return std::unique_ptr<psiac_function>(
        new sampled_function(filter.function(cells, u, options), task.options));
  });
}

void analyze_patches(const job& task, input u, const results& wanted) {
  visit_patches(task, [&](const auto& filter, const auto& cells, const auto& options) {
    const bool has_verdicts = wanted.error_estimate || wanted.sizes;
    if (!has_verdicts && !wanted.gradients && wanted.values) {
      std::ranges::copy(filter(cells, u, options), wanted.values);
    } else if (!has_verdicts && !wanted.values && wanted.gradients) {
      std::ranges::copy(filter.gradient(cells, u, options), wanted.gradients);
    } else {
      wanted.take(filter.analyze(cells, u, options));
    }
  });
}

std::vector<std::size_t> suspect_patch_cells(const job& task, input u) {
  return visit_patches(task, [&](const auto& filter, const auto& cells, const auto& options) {
    return filter.suspect_cells(cells, u, options);
  });
}

}  // namespace
}  // namespace psiac::c

const psiac::c::engine psiac_patch_engine{psiac::c::make_patch_plan, psiac::c::make_patch_function,
                                          psiac::c::analyze_patches, psiac::c::suspect_patch_cells};
