// What stands behind the handles of psiac.h. No layout here depends on the instruction set.
#pragma once

#include <psiac.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <psiac/dg/constraints.hpp>
#include <psiac/patches.hpp>
#include <psiac/psiac.hpp>
#include <span>
#include <variant>
#include <vector>

namespace psiac::c {

using detail::fail;

using grid_axes = std::vector<mesh<double>>;
using any_sampled_mesh =
    std::variant<sampled_mesh<double, 1>, sampled_mesh<double, 2>, sampled_mesh<double, 3>>;

using input = std::span<const double>;

/// Where the caller wants each part of an analysis, or null.
struct results {
  double* values;
  double* gradients;
  double* error_estimate;
  int* sizes;

  template <class Analysis>
  void take(const Analysis& all) const {
    const auto copy = []<class To>(const auto& from, To* to) {
      if (to) std::ranges::transform(from, to, [](auto x) { return static_cast<To>(x); });
    };
    copy(all.values, values);
    copy(all.gradients, gradients);
    copy(all.error_estimate, error_estimate);
    copy(all.sizes, sizes);
    if (sizes && all.sizes.empty()) std::fill_n(sizes, all.error_estimate.size(), PSIAC_NONE);
  }
};

/// The caller's points, and their cells if it named them.
struct point_list {
  std::size_t count;
  const double* coordinates;
  const std::int64_t* cells;

  template <std::size_t D>
  [[nodiscard]] std::array<double, D> at(std::size_t i) const {
    std::array<double, D> x;
    std::copy_n(coordinates + i * D, D, x.begin());
    return x;
  }
};

/// Thrown when the caller's `progress` asks for it.
struct cancellation {};

}  // namespace psiac::c

struct psiac_mesh {
  std::variant<psiac::c::grid_axes, psiac::c::any_sampled_mesh> cells;
};

struct psiac_filter {
  std::variant<psiac::filter<double>, psiac::adaptive_filter<double>, psiac::patch_filter<double>>
      method;
};

struct psiac_plan {
  virtual ~psiac_plan() = default;
  [[nodiscard]] virtual std::size_t input_size() const = 0;
  [[nodiscard]] virtual std::size_t output_size() const = 0;
  [[nodiscard]] virtual std::size_t bytes() const = 0;
  virtual void apply(psiac::c::input u, std::span<double> out) const = 0;
  virtual void analyze(psiac::c::input u, const psiac::c::results& wanted) const = 0;
};

struct psiac_function {
  virtual ~psiac_function() = default;
  virtual void evaluate(const psiac::c::point_list& points, double* values,
                        double* gradients) const = 0;
  virtual void differentiate(const psiac::c::point_list& points, const int* orders,
                             double* derivatives) const = 0;
};
