// OpenMP, where the caller's flags turn it on.
#pragma once

#include <algorithm>
#include <concepts>
#include <exception>

#include "psiac/numbers/detail/precision.hpp"

namespace psiac::detail {

/// Calls work(first, last) for up to `threads` even parts of 0 .. count − 1. No exception can leave
/// a parallel region, so that of the lowest part is carried out of it and thrown again.
template <std::invocable<index, index> Work>
void share_among_threads(index count, [[maybe_unused]] int threads, const Work& work) {
#if defined(_OPENMP)
  if (threads > 1) {
    const index share = (count + threads - 1) / threads;
    std::exception_ptr failure;
    int failed_part = threads;
#pragma omp parallel for num_threads(threads) schedule(static)
    for (int part = 0; part < threads; ++part) {
      try {
        if (part * share < count) work(part * share, (std::min)(count, (part + 1) * share));
      } catch (...) {
#pragma omp critical(psiac_failure)
        if (part < failed_part) {
          failed_part = part;
          failure = std::current_exception();
        }
      }
    }
    if (failure) std::rethrow_exception(failure);
    return;
  }
#endif
  if (count > 0) work(index{0}, count);
}

}  // namespace psiac::detail
