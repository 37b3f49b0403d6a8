// The work that gains from wide vectors. It is compiled once for each instruction set.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "objects.hpp"

namespace psiac::c {

/// A filter, a mesh of the kind that it takes, and options whose defaults are filled in.
struct job {
  const psiac_filter& filter;
  const psiac_mesh& mesh;
  psiac_options options;

  [[nodiscard]] components system() const {
    return {options.components, static_cast<layout>(options.layout)};
  }
};

struct engine {
  std::unique_ptr<psiac_plan> (*plan)(const job&, const point_list&);
  std::unique_ptr<psiac_function> (*function)(const job&, input);
  void (*analyze)(const job&, input, const results&);
  std::vector<std::size_t> (*suspect_cells)(const job&, input);
};

/// Any of the library's plans, behind the handle.
template <class Plan>
class held_plan final : public psiac_plan {
 public:
  explicit held_plan(Plan plan) : plan_(std::move(plan)) {}

  [[nodiscard]] std::size_t input_size() const override { return plan_.input_size(); }
  [[nodiscard]] std::size_t output_size() const override { return plan_.output_size(); }
  [[nodiscard]] std::size_t bytes() const override { return plan_.bytes(); }
  void apply(input u, std::span<double> out) const override { plan_.apply(u, out); }

  void analyze(input u, const results& wanted) const override {
    if (wanted.error_estimate && !wanted.values && !wanted.gradients && !wanted.sizes) {
      std::ranges::copy(plan_.error_estimate(u), wanted.error_estimate);
    } else {
      wanted.take(plan_.analyze(u));
    }
  }

 private:
  Plan plan_;
};

template <class Plan>
std::unique_ptr<psiac_plan> hold(Plan plan) {
  return std::make_unique<held_plan<Plan>>(std::move(plan));
}

/// Calls work(i) for each point.
template <std::invocable<std::size_t> Work>
void for_each_point(const point_list& points, int threads, const Work& work) {
  detail::share_among_threads(static_cast<detail::index>(points.count), threads,
                              [&](std::size_t first, std::size_t last) {
                                for (std::size_t i = first; i < last; ++i) work(i);
                              });
}

}  // namespace psiac::c

// All that a module of one instruction set shows to the library.
extern "C" {
extern const psiac::c::engine psiac_grid_engine;
extern const psiac::c::engine psiac_patch_engine;
}
