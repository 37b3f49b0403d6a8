// The two ways into the patch filter's heavy code, which `psiac::compiled` holds for double.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "psiac/patches/detail/runner.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Data>
class serial_engine final : public patch_engine<Data> {
  using real = working_t<Data>;

 public:
  serial_engine(const cell_samples<real>& mesh, const patch_method& method,
                const patch_options& options, const output_points<real>* apart, lifetime use)
      : patch_engine<Data>({mesh, options.components, apart}),
        runner_(mesh, method, options, apart, use, nobody_),
        fields_(runner_.stages_of().field_packets(), 1, true),
        use_(use) {}

  [[nodiscard]] std::size_t bytes() const override {
    return sizeof *this + runner_.bytes() +
           runner_.stages_of().field_packets() * sizeof(packet<real>);
  }

 private:
  void apply(const patch_arrays<Data>& arrays) const override {
    fields_.lend([&](packet<real>* memory) { runner_.apply(arrays, memory, nobody_); });
    if (use_ == lifetime::one_call) runner_.stages_of().finish_progress();
  }

  mutable peers<real> nobody_;
  runner<Data> runner_;
  workspace_pool<real> fields_;
  lifetime use_;
};

/// It keeps each component's fits, and blends them in a cell when it is asked.
template <std::floating_point Data>
class fitted_function final : public function_engine<Data> {
  using real = working_t<Data>;

 public:
  fitted_function(const cell_samples<real>& mesh, const patch_method& method,
                  const patch_options& options, const Data* given)
      : runner_(mesh, method, options, nullptr, lifetime::one_field, nobody_), cells_(mesh) {
    for (int c = 0; c < options.components.count; ++c) {
      const field<real> u = steps().field_in(fields_.emplace_back(steps().field_packets()).get());
      if (c == 0) runner_.require_room(given, u, nobody_);
      runner_.gather(given, c, u);
      steps().climb(u, runner_.request_for(c, false, true), nobody_);
    }
    steps().finish_progress();
  }

  [[nodiscard]] const data_shape& shape() const override { return runner_.shape(); }
  [[nodiscard]] index cell_at(const position<real>& x) const override { return cells_.cell_at(x); }

  void evaluate(int component, index cell, std::span<const position<real>> points, bool is_gradient,
                Data* out) const override {
    const field<real> u = steps().field_in(fields_[component].get());
    const index node = u.steps.cells.node_of[cells_.checked_cell(cell)];
    const request<real> wanted = runner_.request_for(component, is_gradient, false);
    std::array<place<real>, places_at_once> places;
    while (!points.empty()) {
      const index count = (std::min)(std::ssize(points), places_at_once);
      for (index i = 0; i < count; ++i) {
        places[i] = {cells_.offset(cell, u.steps.levels[0].extents[node].centre, points[i]), i};
      }
      points = points.subspan(count);
      steps().with_scratch([&](arena<real> room) {
        const cell_results<real> found =
            steps().results(u, node, std::span(places).first(count), nullptr, wanted, room);
        for (index i = 0; i < count; ++i) {
          for (int row = is_gradient ? 1 : 0; row <= wanted.slopes; ++row) {
            *out++ = static_cast<Data>(found.rows(row, found.first_place + i));
          }
        }
      });
    }
  }

  void judge(const patch_arrays<Data>& arrays) const override {
    for (int c = 0; c < shape().system.count; ++c) {
      runner_.write(arrays, c, steps().field_in(fields_[c].get()),
                    runner_.request_for(c, false, true));
    }
  }

 private:
  [[nodiscard]] const stages<real>& steps() const { return runner_.stages_of(); }

  peers<real> nobody_;
  runner<Data> runner_;
  finder<real> cells_;
  std::vector<packet_buffer<real>> fields_;
};

}  // namespace PSIAC_INSTRUCTION_SET

template <std::floating_point Real>
struct patch_core {
  using samples = cell_samples<working_t<Real>>;

  static std::shared_ptr<const patch_engine<Real>> plan(const samples& mesh,
                                                        const patch_method& method,
                                                        const patch_options& options,
                                                        const output_points<working_t<Real>>* apart,
                                                        lifetime use);

  static std::shared_ptr<const function_engine<Real>> function(const samples& mesh,
                                                               const patch_method& method,
                                                               const patch_options& options,
                                                               const Real* u);
};

template <std::floating_point Real>
std::shared_ptr<const patch_engine<Real>> patch_core<Real>::plan(
    const samples& mesh, const patch_method& method, const patch_options& options,
    const output_points<working_t<Real>>* apart, lifetime use) {
  return std::make_shared<serial_engine<Real>>(mesh, method, options, apart, use);
}

template <std::floating_point Real>
std::shared_ptr<const function_engine<Real>> patch_core<Real>::function(
    const samples& mesh, const patch_method& method, const patch_options& options, const Real* u) {
  return std::make_shared<fitted_function<Real>>(mesh, method, options, u);
}

#if defined(PSIAC_COMPILED)
extern template struct patch_core<double>;
#endif

}  // namespace psiac::detail::patches
