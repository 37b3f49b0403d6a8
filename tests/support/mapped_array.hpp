#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <new>
#include <span>

/// Zeroed values between two pages that fault when touched. Pages cost memory only once written.
template <class T>
class mapped_array {
 public:
  explicit mapped_array(std::size_t at_least)
      : page_(static_cast<std::size_t>(sysconf(_SC_PAGESIZE))),
        bytes_((at_least * sizeof(T) / page_ + 1) * page_),
        mapping_(mmap(nullptr, bytes_ + 2 * page_, PROT_NONE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)) {
    if (mapping_ == MAP_FAILED || mprotect(all().data(), bytes_, PROT_READ | PROT_WRITE) != 0) {
      throw std::bad_alloc();
    }
  }
  mapped_array(const mapped_array&) = delete;
  mapped_array& operator=(const mapped_array&) = delete;
  ~mapped_array() { munmap(mapping_, bytes_ + 2 * page_); }

  /// From one faulting page to the other.
  [[nodiscard]] std::span<T> all() const {
    return {static_cast<T*>(mapping_) + page_ / sizeof(T), bytes_ / sizeof(T)};
  }

 private:
  std::size_t page_;
  std::size_t bytes_;
  void* mapping_;
};
