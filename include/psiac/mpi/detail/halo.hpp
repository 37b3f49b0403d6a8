// Moves data from their owners to their readers: one message for each pair of ranks, described by
// MPI datatypes so that we copy nothing ourselves.
#pragma once

#include <mpi.h>

#include <concepts>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/communicator.hpp"

namespace psiac::mpi::detail {

/// Memory that holds `arrays` arrays one after another, each of `items` items.
struct storage {
  std::size_t bytes_per_item, arrays = 1, items = 0;
};

/// Consecutive items of an array.
struct stretch {
  std::size_t first, length;
};

/// What a rank sends and receives. Both ends list the items of a message in the same order.
struct routes {
  mail<stretch> to, from;
};

using datatype = unique_handle<MPI_Datatype, MPI_Type_free>;

/// The type that one of MPI's constructors makes of these arguments.
template <class... Arguments, std::invocable<Arguments..., MPI_Datatype*> Constructor>
datatype make_datatype(Constructor construct, Arguments... arguments) {
  MPI_Datatype type{};
  require_success(construct(arguments..., &type), "make a datatype");
  return datatype(type);
}

inline int to_count(std::size_t count) {
  if (!std::in_range<int>(count)) {
    fail<std::length_error>("a message needs the count ", count, ", which is too large for MPI");
  }
  return static_cast<int>(count);
}

/// The datatype that picks these stretches from every array.
inline datatype select_items(std::span<const stretch> stretches, const storage& memory) {
  const auto offset = [&](std::size_t item) {
    return static_cast<MPI_Aint>(item * memory.bytes_per_item);
  };
  std::vector<int> lengths;
  std::vector<MPI_Aint> offsets;
  for (const auto& [first, length] : stretches) {
    lengths.push_back(to_count(length));
    offsets.push_back(offset(first));
  }
  const datatype item =
      make_datatype(MPI_Type_contiguous, to_count(memory.bytes_per_item), MPI_BYTE);
  const datatype one_array = make_datatype(MPI_Type_create_hindexed, to_count(stretches.size()),
                                           lengths.data(), offsets.data(), item.get());
  datatype all = make_datatype(MPI_Type_create_hvector, to_count(memory.arrays), 1,
                               offset(memory.items), one_array.get());
  require_success(MPI_Type_commit(all.address()), "commit a datatype");
  return all;
}

class halo {
 public:
  halo() = default;

  /// It may throw on this rank alone.
  halo(const routes& items, const storage& source, const storage& target) {
    for (const auto& [peer, sent] : items.to) sends_.push_back({peer, select_items(sent, source)});
    for (const auto& [peer, received] : items.from) {
      receives_.push_back({peer, select_items(received, target)});
    }
    requests_.resize(sends_.size() + receives_.size());
  }

  void exchange(const communicator& ranks, const void* source, void* target) {
    constexpr int tag = 0;
    MPI_Request* request = requests_.data();
    for (const auto& [peer, items] : receives_) {
      MPI_Irecv(target, 1, items.get(), peer, tag, ranks.get(), request++);
    }
    for (const auto& [peer, items] : sends_) {
      MPI_Isend(source, 1, items.get(), peer, tag, ranks.get(), request++);
    }
    MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
  }

 private:
  struct message {
    int peer;
    datatype items;
  };

  std::vector<message> sends_, receives_;
  std::vector<MPI_Request> requests_;
};

}  // namespace psiac::mpi::detail
