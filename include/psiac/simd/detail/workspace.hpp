// Scratch memory for `apply`, set aside when the plan is made.
#pragma once

#include <concepts>
#include <cstddef>
#include <list>
#include <memory>
#include <mutex>

#include "psiac/simd/detail/packet.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// Packets that start as zeros. No member has a vector type: nvcc takes the constexpr functions of
/// standard containers for device code, and there refuses whatever holds one.
template <real_scalar Real>
class packet_buffer {
 public:
  packet_buffer() = default;
  explicit packet_buffer(index count)
      : packets_(std::make_unique<stored_packet[]>(static_cast<std::size_t>(count))) {}

  [[nodiscard]] packet<Real>* get() const {
    return reinterpret_cast<packet<Real>*>(packets_.get());
  }

 private:
  struct alignas(is_vectorised<Real> ? register_bytes : alignof(Real)) stored_packet {
    Real values[lanes<Real>];
  };

  std::unique_ptr<stored_packet[]> packets_;
};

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
      if (held_.empty()) held_.emplace_back(pool.packets_);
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

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
