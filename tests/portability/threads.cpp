// This file is built without OpenMP, and native_file.cpp with it.
#include <array>
#include <new>
#include <psiac/simd/detail/threads.hpp>
#include <psiac/simd/detail/workspace.hpp>
#include <stdexcept>
#include <thread>

#include "support/catch.hpp"

TEST_CASE("one file with OpenMP gives threads to the others") {
  std::array<std::thread::id, 2> workers;
  psiac::detail::share_among_threads(
      2, 2, [&](auto first, auto /*last*/) { workers.at(first) = std::this_thread::get_id(); });
  CHECK(workers[0] == std::this_thread::get_id());
  CHECK(workers[1] != workers[0]);
  CHECK(workers[1] != std::thread::id());
}

TEST_CASE("the exception of the lowest part reaches the caller") {
  const auto work = [](auto first, auto /*last*/) {
    if (first == 1) throw std::bad_alloc();
    if (first == 2) throw std::runtime_error("a later part");
  };
  CHECK_THROWS_AS(psiac::detail::share_among_threads(3, 3, work), std::bad_alloc);
}

TEST_CASE("scratch memory returns to its pool when an exception passes") {
  const psiac::detail::workspace_pool<double> pool(1, 1, true);
  const auto mark_and_throw = [](auto* scratch) {
    *scratch += 7;
    throw std::bad_alloc();
  };
  CHECK_THROWS_AS(pool.lend(mark_and_throw), std::bad_alloc);
  double mark = 0;  // New memory would be zero.
  pool.lend([&](auto* scratch) { mark = (*scratch)[0]; });
  CHECK(mark == 7);
}
