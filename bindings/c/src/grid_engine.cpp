// The paper's filter and the adaptive one, on a number of axes that is known only at run time.
#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <iterator>
#include <memory>
#include <utility>
#include <variant>
#include <vector>

#include "engine.hpp"

namespace psiac::c {
namespace {

template <std::size_t D, class T>
detail::per_axis<T, D> along_axes(const T* entries) {
  std::array<T, D> all;
  std::copy_n(entries, D, all.begin());
  return std::bit_cast<detail::per_axis<T, D>>(all);
}

/// Calls work(filter, domain).
template <class Work>
auto visit_job(const job& task, const Work& work) {
  const auto on_domain = [&](const auto& filter) {
    const auto& axes = std::get<grid_axes>(task.mesh.cells);
    if (axes.size() == 1) return work(filter, axes[0]);
    if (axes.size() == 2) return work(filter, grid(axes[0], axes[1]));
    return work(filter, grid(axes[0], axes[1], axes[2]));
  };
  if (const auto* linear = std::get_if<filter<double>>(&task.filter.method)) {
    return on_domain(*linear);
  }
  return on_domain(std::get<adaptive_filter<double>>(task.filter.method));
}

void refuse_cells(const point_list& points) {
  if (points.cells) fail("the points' cells can be named only on a sampled mesh");
}

template <class Function, std::size_t D>
class grid_function final : public psiac_function {
 public:
  grid_function(std::vector<Function> components, int threads)
      : components_(std::move(components)), threads_(threads) {}

  void evaluate(const point_list& points, double* values, double* gradients) const override {
    refuse_cells(points);
    if (values) write(points, {}, values, 1);
    for (std::size_t a = 0; gradients && a < D; ++a) {
      std::array<int, D> orders{};
      orders[a] = 1;
      write(points, along_axes<D>(orders.data()), gradients + a, D);
    }
  }

  void differentiate(const point_list& points, const int* orders,
                     double* derivatives) const override {
    write(points, along_axes<D>(orders), derivatives, 1);
  }

 private:
  void write(const point_list& points, const detail::per_axis<int, D>& orders, double* out,
             std::size_t stride) const {
    const std::size_t count = components_.size();
    for_each_point(points, threads_, [&](std::size_t i) {
      const auto x = along_axes<D>(points.coordinates + i * D);
      for (std::size_t c = 0; c < count; ++c) {
        out[(i * count + c) * stride] = components_[c].derivative(x, orders);
      }
    });
  }

  std::vector<Function> components_;
  int threads_;
};

std::unique_ptr<psiac_plan> make_grid_plan(const job& task, const point_list& points) {
  refuse_cells(points);
  return visit_job(task, [&]<class Domain>(const auto& filter, const Domain& domain) {
    constexpr std::size_t D = detail::dimensions<Domain>;
    for (std::size_t a = D; a < std::size(task.options.derivative); ++a) {
      if (task.options.derivative[a] != 0) fail("there is no axis ", a, " for a derivative");
    }
    const std::vector<double> places(points.coordinates, points.coordinates + points.count);
    const plan_options<D> options{.derivative = along_axes<D>(task.options.derivative),
                                  .components = task.system(),
                                  .threads = task.options.threads};
    return hold(task.options.gradient ? filter.gradient_plan(domain, places, options)
                                      : filter.plan(domain, places, options));
  });
}

std::unique_ptr<psiac_function> make_grid_function(const job& task, input u) {
  return visit_job(task, [&]<class Domain>(const auto& filter, const Domain& domain) {
    using held = grid_function<decltype(filter(domain, u)), detail::dimensions<Domain>>;
    return std::unique_ptr<psiac_function>(
        std::make_unique<held>(filter(domain, u, task.system()), task.options.threads));
  });
}

void analyze_grid(const job& task, input u, const results& wanted) {
  if (wanted.values || wanted.gradients) {
    fail("a grid has no samples, so its values and gradients need a plan or a function");
  }
  constexpr double middle = 0.5;
  make_grid_plan(task, {1, &middle, nullptr})->analyze(u, wanted);
}

std::vector<std::size_t> suspect_grid_cells(const job& task, input u) {
  std::vector<std::size_t> cells;
  visit_job(task, [&](const auto& filter, const auto& domain) {
    if constexpr (requires { filter(domain, u).suspect_cells(); }) {
      for (const auto& function : filter(domain, u, task.system())) {
        std::ranges::copy(function.suspect_cells(), std::back_inserter(cells));
      }
    } else {
      fail("the adaptive filter has no suspect cells: it leaves them unfiltered");
    }
  });
  return cells;
}

}  // namespace
}  // namespace psiac::c

const psiac::c::engine psiac_grid_engine{psiac::c::make_grid_plan, psiac::c::make_grid_function,
                                         psiac::c::analyze_grid, psiac::c::suspect_grid_cells};
