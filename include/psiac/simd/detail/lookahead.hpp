// Prefetches the next tile a few cache lines at a time, between the inner loops. The processor's
// own prefetcher rests while a tile is computed, so memory and arithmetic would take turns.
// Streaming stores, which need no fetch, are slower in 1D and gain little in 3D.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include "psiac/numbers/detail/precision.hpp"
#include "psiac/simd/detail/instruction_set.hpp"

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

/// Equally long rows of memory, `stride` bytes apart.
struct memory_rows {
  const void* first = nullptr;
  index bytes = 0;
  index stride = 0;
  index rows = 0;
};

/// Smaller arrays stay in a cache from one call to the next, where prefetching only costs time.
inline constexpr index cached_bytes = index{8} << 20;

/// Asks for one cache line, into the level-2 cache.
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address, 0, 2);
#endif
}

class lookahead {
 public:
  /// Drops what is left of the rows expected before.
  void expect(const memory_rows& first, const memory_rows& then = {}) {
    current_ = first;
    waiting_ = then;
    next_ = end_ = 0;
    allowance_ = 0;
  }

  /// Fetches what memory can deliver during so many multiply-adds of packets.
  [[gnu::always_inline]] void advance(index operations) {
    if ((allowance_ += operations) >= operations_between_fetches) fetch();
  }

 private:
  /// Any faster, and the fetches fill the queue of cache misses and stall the arithmetic.
  static constexpr index bytes_per_operation = register_bytes / 8;
  /// A call is worth its cost for a dozen cache lines, and the queue holds as many.
  static constexpr index operations_between_fetches = 12 * cache_line_bytes / bytes_per_operation;
  static constexpr index idle = (std::numeric_limits<index>::min)();

  [[gnu::noinline]] void fetch() {
    for (index bytes = std::exchange(allowance_, 0) * bytes_per_operation; bytes > 0;) {
      if (next_ >= end_ && !start_row()) return;
      std::uintptr_t line = next_;
      for (const std::uintptr_t last = std::min<std::uintptr_t>(end_, line + bytes); line < last;
           line += cache_line_bytes) {
        prefetch(reinterpret_cast<const void*>(line));
      }
      bytes -= static_cast<index>(line - std::exchange(next_, line));
    }
  }

  bool start_row() {
    if (current_.rows == 0) current_ = std::exchange(waiting_, {});
    if (current_.rows == 0) {
      allowance_ = idle;
      return false;
    }
    const auto first = reinterpret_cast<std::uintptr_t>(current_.first);
    next_ = first - first % cache_line_bytes;
    end_ = first + current_.bytes;
    current_.first = reinterpret_cast<const void*>(first + current_.stride);
    --current_.rows;
    return true;
  }

  // Addresses are integers here, since they may lie past an array.
  std::uintptr_t next_ = 0;
  std::uintptr_t end_ = 0;
  index allowance_ = idle;  ///< operations since the last fetch
  memory_rows current_;
  memory_rows waiting_;
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
