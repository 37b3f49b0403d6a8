// MPI's objects and return codes, in C++'s terms.
#pragma once

#include <mpi.h>

#include <array>
#include <concepts>
#include <stdexcept>
#include <utility>

#include "psiac/numbers/detail/error.hpp"

namespace psiac::mpi::detail {

/// For calls that report to the caller's error handlers, which may let them return.
inline void require_success(int code, const char* task) {
  if (code == MPI_SUCCESS) return;
  std::array<char, MPI_MAX_ERROR_STRING> cause{};
  int length = 0;
  MPI_Error_string(code, cause.data(), &length);
  psiac::detail::fail<std::runtime_error>("MPI could not ", task, ": ", cause.data());
}

/// Owns a communicator or a datatype. It may outlive MPI_Finalize, as a local of main does.
template <std::regular Handle, auto Free>
class unique_handle {
 public:
  explicit unique_handle(Handle handle) : handle_(handle) {}
  unique_handle(unique_handle&& other) noexcept
      : handle_(other.handle_), owned_(std::exchange(other.owned_, false)) {}
  unique_handle& operator=(unique_handle&& other) noexcept {
    std::swap(handle_, other.handle_);
    std::swap(owned_, other.owned_);
    return *this;
  }
  ~unique_handle() {
    int finalized = 0;
    MPI_Finalized(&finalized);
    if (owned_ && !finalized) Free(&handle_);
  }

  Handle get() const { return handle_; }
  Handle* address() { return &handle_; }

 private:
  Handle handle_;
  bool owned_ = true;
};

}  // namespace psiac::mpi::detail
