// The engines behind one plan: for its values, its gradients and its error estimate. Each is made
// when first wanted, so a plan that is only applied pays for one.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

#include "psiac/filtering/detail/plan_engine.hpp"
#include "psiac/filtering/grid_result.hpp"

namespace psiac::detail {

enum class task { values, gradients, changes };

inline constexpr std::array every_task{task::values, task::gradients, task::changes};

/// Checked arrays, whose ghosts may be more than one engine reads.
template <real_scalar Real>
struct plan_input {
  const Real* u = nullptr;
  const Real* ghosts = nullptr;
  index parts = 1;
  std::vector<std::size_t> ghost_cells{};  ///< ascending
  const sum_over_ranks<Real>* sum = nullptr;
};

template <real_scalar Real, std::size_t D>
class analyst {
 public:
  using shared_engine = std::shared_ptr<const plan_engine<Real>>;

  explicit analyst(plan_request<Real, D> of_values) : request_(std::move(of_values)) {}
  analyst(const analyst&) = delete;
  analyst& operator=(const analyst&) = delete;
  virtual ~analyst() = default;

  [[nodiscard]] const plan_engine<Real>& engine(task wanted) const {
    const std::scoped_lock lock(mutex_);
    shared_engine& made = engines_[static_cast<int>(wanted)];
    if (!made) made = make(wanted);
    return *made;
  }

  [[nodiscard]] std::size_t bytes() const {
    const std::scoped_lock lock(mutex_);
    std::size_t total = sizeof(*this);
    for (const shared_engine& made : engines_) total += made ? made->bytes() : 0;
    return total;
  }

  /// Those that any engine reads, ascending.
  [[nodiscard]] std::vector<std::size_t> ghost_cells() const {
    std::vector<std::size_t> all;
    for (const task each : every_task) {
      const std::vector<std::size_t> some = engine(each).shape().neighbourhood.ghost_cells();
      all.insert(all.end(), some.begin(), some.end());
    }
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
  }

  /// Only the estimate and the sizes.
  [[nodiscard]] grid_result<Real> findings(const plan_input<Real>& input) const {
    const plan_engine<Real>& changes = engine(task::changes);
    const std::vector<Real> ghosts = ghosts_for(changes.shape(), input);
    return inspect(
        changes, {input.u, ghosts.data(), nullptr, input.parts, changes.shape().neighbourhood.own});
  }

  template <data_value Value>
  [[nodiscard]] grid_result<Value> analyze(const plan_input<Real>& input) const {
    grid_result<Real> found = findings(input);
    return {results<Value>(task::values, input), results<Value>(task::gradients, input),
            std::move(found.error_estimate), std::move(found.sizes)};
  }

 protected:
  /// For `task::changes` it is that of the values.
  [[nodiscard]] plan_request<Real, D> request(task wanted) const {
    return wanted == task::gradients ? gradient_of(request_) : request_;
  }

 private:
  [[nodiscard]] virtual shared_engine make(task wanted) const = 0;
  [[nodiscard]] virtual grid_result<Real> inspect(const plan_engine<Real>& changes,
                                                  const plan_arrays<Real>& arrays) const = 0;

  template <data_value Value>
  [[nodiscard]] std::vector<Value> results(task wanted, const plan_input<Real>& input) const {
    const plan_engine<Real>& worker = engine(wanted);
    const plan_shape& shape = worker.shape();
    const std::vector<Real> ghosts = ghosts_for(shape, input);
    std::vector<Value> out(shape.cells() * shape.output_per_cell());
    worker.apply({input.u, ghosts.data(), reinterpret_cast<Real*>(out.data()), input.parts,
                  shape.neighbourhood.own, input.sum},
                 shape.neighbourhood.own);
    return out;
  }

  /// The ghosts that one engine reads, picked from those given.
  static std::vector<Real> ghosts_for(const plan_shape& shape, const plan_input<Real>& input) {
    const std::vector<std::size_t>& given = input.ghost_cells;
    const index arrays = shape.system.layout == layout::whole_arrays ? shape.system.count : 1;
    const index length = shape.input_per_cell() * input.parts / arrays;
    const std::vector<std::size_t> wanted = shape.neighbourhood.ghost_cells();
    std::vector<Real> picked;
    for (index array = 0; array < arrays; ++array) {
      for (const std::size_t cell : wanted) {
        const auto found = std::lower_bound(given.begin(), given.end(), cell);
        if (found == given.end() || *found != cell) {
          fail("the error estimate reads cell ", cell,
               ", which is no ghost cell of this plan: give the plan points near both ends of a "
               "cell");
        }
        const Real* const first =
            input.ghosts + (array * std::ssize(given) + (found - given.begin())) * length;
        picked.insert(picked.end(), first, first + length);
      }
    }
    return picked;
  }

  plan_request<Real, D> request_;
  mutable std::mutex mutex_;
  mutable std::array<shared_engine, every_task.size()> engines_{};
};

}  // namespace psiac::detail
