// OpenMP, if any file of the program that includes this one is built with it.
//
// Files with and without OpenMP share the symbols of all that calls it, and the linker keeps any
// one copy. So callers are the same in both, and reach the parallel loop through a pointer.
#pragma once

#include <algorithm>
#include <concepts>
#include <exception>

#include "psiac/numbers/detail/precision.hpp"

namespace psiac::detail {

/// Work in numbered parts, which outlives this reference to it.
class numbered_work {
 public:
  template <std::invocable<int> Work>
  explicit numbered_work(const Work& work)
      : work_(&work),
        call_([](const void* erased, int part) { (*static_cast<const Work*>(erased))(part); }) {}

  void operator()(int part) const { call_(work_, part); }

 private:
  const void* work_;
  void (*call_)(const void*, int);
};

inline void (*run_in_parallel)(int parts, const numbered_work& work) = nullptr;

#if defined(_OPENMP)
/// No exception can leave a parallel region, so that of the lowest part is carried out of it and
/// thrown again.
inline void run_with_openmp(int parts, const numbered_work& work) {
  std::exception_ptr failure;
  int failed_part = parts;
#pragma omp parallel for num_threads(parts) schedule(static)
  for (int part = 0; part < parts; ++part) {
    try {
      work(part);
    } catch (...) {
#pragma omp critical(psiac_failure)
      if (part < failed_part) {
        failed_part = part;
        failure = std::current_exception();
      }
    }
  }
  if (failure) std::rethrow_exception(failure);
}

inline const bool has_openmp = (run_in_parallel = run_with_openmp) != nullptr;
#endif

/// Calls work(first, last) for up to `threads` even parts of 0 .. count − 1.
template <std::invocable<index, index> Work>
void share_among_threads(index count, int threads, const Work& work) {
  const int parts = run_in_parallel == nullptr ? 1 : threads;
  const index share = (count + parts - 1) / parts;
  const auto one_part = [&](int part) {
    if (part * share < count) work(part * share, (std::min)(count, (part + 1) * share));
  };
  const numbered_work each(one_part);
  return parts > 1 ? run_in_parallel(parts, each) : each(0);
}

}  // namespace psiac::detail
