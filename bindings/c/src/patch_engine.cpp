// The patch filter, on a number of axes that is known only at run time.
#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <utility>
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

std::unique_ptr<psiac_plan> make_patch_plan(const job& task, const point_list& points) {
  if (std::ranges::any_of(task.options.derivative, [](int order) { return order != 0; })) {
    fail("the patch filter gives values and gradients, but no other derivative");
  }
  return visit_patches(task, [&](const auto& filter, const auto& cells, const auto& options) {
    if (points.coordinates) fail("the patch filter's plans give results only at the samples");
    return hold(task.options.gradient ? filter.gradient_plan(cells, options)
                                      : filter.plan(cells, options));
  });
}

std::unique_ptr<psiac_function> make_patch_function(const job&, input) {
  fail("the patch filter gives no function");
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

std::vector<std::size_t> suspect_patch_cells(const job&, input) {
  fail("the patch filter has no suspect cells");
}

}  // namespace
}  // namespace psiac::c

const psiac::c::engine psiac_patch_engine{psiac::c::make_patch_plan, psiac::c::make_patch_function,
                                          psiac::c::analyze_patches, psiac::c::suspect_patch_cells};
