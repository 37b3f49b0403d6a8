// Scratch memory for `apply`, set aside when the plan is made.
#pragma once

#include <concepts>
#include <cstddef>
#include <list>
#include <memory>
#include <mutex>
#include <vector>

#include "psiac/simd/detail/packet.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

/// Lends each caller a workspace of its own. Small ones are on the stack. If more threads want a
/// large one at once than were planned for, another is allocated and then kept.
template <real_scalar Real>
class workspace_pool {
 public:
  static constexpr index stack_packets = is_vectorised<Real> ? 64 * 1024 / register_bytes : 0;

  /// `reads_stale_lanes` is for passes that compute on lanes which they never filled: those need
  /// numbers there, not whatever the stack holds.
  workspace_pool(index packets, int threads, bool reads_stale_lanes)
      : packets_(packets), is_on_stack_(!reads_stale_lanes && packets <= stack_packets) {
    for (int i = 0; !is_on_stack_ && i < threads; ++i) idle_.emplace_back(packets_);
  }

  template <std::invocable<packet<Real>*> Work>
  void lend(const Work& work) const {
    if constexpr (stack_packets > 0) {
      if (is_on_stack_) {
        packet<Real> local[stack_packets];
        return work(local);
      }
    }
    std::list<buffer> mine;
    {
      const std::scoped_lock lock(mutex_);
      if (!idle_.empty()) mine.splice(mine.end(), idle_, idle_.begin());
    }
    if (mine.empty()) mine.emplace_back(packets_);
    work(mine.front().data());
    const std::scoped_lock lock(mutex_);
    idle_.splice(idle_.begin(), mine);
  }

 private:
  using buffer = std::vector<packet<Real>>;

  index packets_;
  bool is_on_stack_;
  mutable std::mutex mutex_;
  mutable std::list<buffer> idle_;
};

/// Lays out the parts of a workspace.
struct workspace_layout {
  index packets = 0;

  /// The offset of a new part.
  index add(index size) { return (packets += size) - size; }
};

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
