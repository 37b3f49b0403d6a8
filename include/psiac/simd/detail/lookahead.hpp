// Prefetches the next tile a few cache lines at a time, from the inner loops. The
// processor's own prefetcher rests while a tile is computed, so memory and arithmetic would take
// turns.
#pragma once

#include <cstdint>
#include <utility>

#include "psiac/numbers/detail/precision.hpp"
#include "psiac/simd/detail/instruction_set.hpp"

namespace psiac::detail {

/// Equally long rows of memory, `stride` bytes apart.
struct memory_rows {
  const void* first = nullptr;
  index bytes = 0;
  index stride = 0;
  index rows = 0;
};

class lookahead {
 public:
  /// Drops what is left of the rows expected before.
  void expect(const memory_rows& first, const memory_rows& then = {}) {
    current_ = first;
    waiting_ = then;
    row_ = 0;
    next_row();
  }

  [[gnu::always_inline]] void advance() {
    if (next_ == end_) return;
#if defined(__GNUC__)
    const auto address = reinterpret_cast<std::uintptr_t>(next_);
    PSIAC_UNROLL
    for (index at = 0; at < step; at += line_bytes) {
      __builtin_prefetch(reinterpret_cast<const void*>(address + at), 0, 2);
    }
#endif
    if (end_ - next_ > step) {
      next_ += step;
    } else {
      next_row();
    }
  }

 private:
  static constexpr index line_bytes = 64, step = 3 * line_bytes;

  [[gnu::always_inline]] void next_row() {
    if (row_ == current_.rows) {
      current_ = std::exchange(waiting_, {});
      row_ = 0;
    }
    next_ = end_ = nullptr;
    if (row_ == current_.rows) return;
    next_ = static_cast<const char*>(current_.first) + row_++ * current_.stride;
    end_ = next_ + current_.bytes;
  }

  const char* next_ = nullptr;
  const char* end_ = nullptr;
  index row_ = 0;
  memory_rows current_;
  memory_rows waiting_;
};

}  // namespace psiac::detail
