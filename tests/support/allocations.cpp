#include "allocations.hpp"

#include <atomic>
#include <cstdlib>
#include <new>
#include <utility>

namespace {

std::atomic<std::size_t> requested_bytes = 0, grants = scarce_memory::plenty;

void* counted(void* memory, std::size_t size) {
  if (grants-- == 0) std::free(std::exchange(memory, nullptr));
  if (memory == nullptr) throw std::bad_alloc();
  requested_bytes += size;
  return memory;
}

}  // namespace

scarce_memory::scarce_memory(std::size_t granted) { grants = granted; }
scarce_memory::~scarce_memory() { grants = plenty; }

std::size_t bytes_allocated_by(const std::function<void()>& action) {
  const std::size_t before = requested_bytes;
  action();
  return requested_bytes - before;
}

void* operator new(std::size_t size) { return counted(std::malloc(size + (size == 0)), size); }
void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  requested_bytes += size;
  return std::malloc(size + (size == 0));
}
void* operator new(std::size_t size, std::align_val_t alignment) {
  const auto step = static_cast<std::size_t>(alignment);
  return counted(std::aligned_alloc(step, (size / step + 1) * step), size);
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
void operator delete(void* memory, const std::nothrow_t&) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept { std::free(memory); }
