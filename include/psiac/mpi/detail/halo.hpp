// Moves ghost cells from their owners' blocks to their readers: one message for each pair of ranks,
// described by MPI datatypes so that we copy nothing ourselves.
#pragma once

#include <mpi.h>

#include <cstddef>
#include <map>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/communicator.hpp"
#include "psiac/mpi/detail/directory.hpp"

namespace psiac::mpi::detail {

/// Memory that holds `arrays` arrays one after another, each of `cells` cells.
struct storage {
  std::size_t arrays, cells, bytes_per_cell;
};

inline int to_count(std::size_t count) {
  if (!std::in_range<int>(count)) {
    fail<std::length_error>("a message needs the count ", count, ", which is too large for MPI");
  }
  return static_cast<int>(count);
}

/// The datatype that picks these runs of cells from every array.
inline datatype select_cells(std::span<const run> runs, const storage& memory) {
  std::vector<int> lengths;
  std::vector<MPI_Aint> offsets;
  for (const run& cells : runs) {
    lengths.push_back(to_count(cells.last - cells.first));
    offsets.push_back(static_cast<MPI_Aint>(cells.position * memory.bytes_per_cell));
  }
  const datatype cell = bytes(to_count(memory.bytes_per_cell));
  MPI_Datatype type{};
  MPI_Type_create_hindexed(to_count(runs.size()), lengths.data(), offsets.data(), cell.get(),
                           &type);
  const datatype one_array(type);
  MPI_Type_create_hvector(to_count(memory.arrays), 1,
                          static_cast<MPI_Aint>(memory.cells * memory.bytes_per_cell),
                          one_array.get(), &type);
  MPI_Type_commit(&type);
  return datatype(type);
}

class halo {
 public:
  halo(int rank, std::span<const transfer> transfers, const storage& block, const storage& ghosts) {
    std::map<int, std::vector<run>> to, from;
    for (const auto& [owner, reader] : transfers) {
      if (owner.rank == rank) {
        to[reader.rank].push_back(owner);
      } else {
        from[owner.rank].push_back(reader);
      }
    }
    for (const auto& [peer, runs] : to) sends_.push_back({peer, select_cells(runs, block)});
    for (const auto& [peer, runs] : from) receives_.push_back({peer, select_cells(runs, ghosts)});
    requests_.resize(sends_.size() + receives_.size());
  }

  void exchange(const communicator& ranks, const void* block, void* ghosts) {
    constexpr int tag = 0;
    MPI_Request* request = requests_.data();
    for (const auto& [peer, cells] : receives_) {
      MPI_Irecv(ghosts, 1, cells.get(), peer, tag, ranks.get(), request++);
    }
    for (const auto& [peer, cells] : sends_) {
      MPI_Isend(block, 1, cells.get(), peer, tag, ranks.get(), request++);
    }
    MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
  }

 private:
  struct message {
    int peer;
    datatype cells;
  };

  std::vector<message> sends_, receives_;
  std::vector<MPI_Request> requests_;
};

}  // namespace psiac::mpi::detail
