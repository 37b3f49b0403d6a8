// Moves records from their owners to their readers, in one message for each pair of ranks.
#pragma once

#include <mpi.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/halo.hpp"
#include "psiac/mpi/detail/patches/node_halo.hpp"

namespace psiac::mpi::detail {

template <std::floating_point Real>
class route {
 public:
  /// Both ends list the records of a message in the same order.
  route(mail<id> to, mail<id> from, index widest)
      : to_(std::move(to)),
        from_(std::move(from)),
        received_(std::ssize(joined(from_))),
        buffer_((std::ssize(joined(to_)) + received_) * widest),
        requests_(to_.size() + from_.size()) {
    (void)to_count(buffer_.size() * sizeof(Real));
  }

  [[nodiscard]] index received() const { return received_; }
  [[nodiscard]] std::size_t bytes() const { return patches::bytes_of(buffer_); }

  void exchange(MPI_Comm ranks, Real* records, index width) {
    constexpr int tag = 0;
    const auto bytes = [&](const std::vector<id>& list) {
      return static_cast<int>(list.size() * width * sizeof(Real));
    };
    MPI_Request* request = requests_.data();
    Real* next = buffer_.data();
    for (const auto& [peer, list] : from_) {
      MPI_Irecv(next, bytes(list), MPI_BYTE, peer, tag, ranks, request++);
      next += std::ssize(list) * width;
    }
    for (const auto& [peer, list] : to_) {
      const Real* const first = next;
      for (const id number : list) next = std::copy_n(records + number * width, width, next);
      MPI_Isend(first, bytes(list), MPI_BYTE, peer, tag, ranks, request++);
    }
    MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
    next = buffer_.data();
    for (const auto& [peer, list] : from_) {
      for (const id number : list) {
        std::copy_n(std::exchange(next, next + width), width, records + number * width);
      }
    }
  }

 private:
  mail<id> to_, from_;
  index received_;
  std::vector<Real> buffer_;
  std::vector<MPI_Request> requests_;
};

}  // namespace psiac::mpi::detail
