// What the MPI tests share. They use CHECK and never REQUIRE, which would let one rank leave alone.
#pragma once

#include <mpi.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <psiac/mpi.hpp>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/catch.hpp"

/// MPI_COMM_WORLD, initialised on first use.
struct world {
  MPI_Comm comm = MPI_COMM_WORLD;
  int rank = 0, size = 0;

  world() {
    static const struct session {
      session() { MPI_Init(nullptr, nullptr); }
      ~session() { MPI_Finalize(); }
    } started;
    MPI_Comm_rank(comm, &rank);
    MPI_Comm_size(comm, &size);
  }
};

/// For tests that spoil the last rank's arguments only.
struct spoiled_world : world {
  const bool is_bad = rank == size - 1;

  std::string blame() const { return "(reported by rank " + std::to_string(size - 1) + ")"; }
};

template <class Error = std::invalid_argument, std::invocable Action>
std::string refusal_of(const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing was refused";
}

inline psiac::cell_range even_part(std::size_t cells, int part, int parts) {
  return {cells * part / parts, cells * (part + 1) / parts};
}

/// The same on every rank.
inline std::vector<double> noise(std::size_t size) {
  std::mt19937 random(1);
  std::vector<double> values(size);
  for (double& value : values) value = std::uniform_real_distribution(-1.0, 1.0)(random);
  return values;
}
