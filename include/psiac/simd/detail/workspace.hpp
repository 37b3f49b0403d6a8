// Scratch memory for `apply`, set aside when the plan is made.
#pragma once

#include <concepts>
#include <cstddef>
#include <list>
#include <memory>
#include <mutex>

#include "psiac/simd/detail/packet.hpp"

namespace psiac::detail::inline PSIAC_INSTRUCTION_SET {

/// Not a std::vector: nvcc takes its constexpr members for device code, where it refuses packets.
template <real_scalar Real>
using packet_buffer = std::unique_ptr<packet<Real>[]>;

template <real_scalar Real>
packet_buffer<Real> zero_packets(index count) {
  return std::make_unique<packet<Real>[]>(static_cast<std::size_t>(count));
}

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
    for (int i = 0; !is_on_stack_ && i < threads; ++i)
      idle_.push_back(zero_packets<Real>(packets_));
  }

  template <std::invocable<packet<Real>*> Work>
  void lend(const Work& work) const {
    if constexpr (stack_packets > 0) {
      if (is_on_stack_) {
        packet<Real> local[stack_packets];
        return work(local);
      }
    }
    work(loan(*this).data());
  }

 private:
  /// A buffer that goes back to the pool, also when an exception passes.
  class loan {
   public:
    explicit loan(const workspace_pool& pool) : pool_(pool) {
      {
        const std::scoped_lock lock(pool.mutex_);
        if (!pool.idle_.empty()) held_.splice(held_.end(), pool.idle_, pool.idle_.begin());
      }
      if (held_.empty()) held_.push_back(zero_packets<Real>(pool.packets_));
    }
    loan(const loan&) = delete;
    loan& operator=(const loan&) = delete;
    ~loan() {
      const std::scoped_lock lock(pool_.mutex_);
      pool_.idle_.splice(pool_.idle_.begin(), held_);
    }

    packet<Real>* data() { return held_.front().get(); }

   private:
    const workspace_pool& pool_;
    std::list<packet_buffer<Real>> held_;
  };

  index packets_;
  bool is_on_stack_;
  mutable std::mutex mutex_;
  mutable std::list<packet_buffer<Real>> idle_;
};

}  // namespace psiac::detail::inline PSIAC_INSTRUCTION_SET
