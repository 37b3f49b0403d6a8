#include <utility>

#include "mpi/ranks.hpp"

namespace {

struct traffic {
  int messages = 0, bytes = 0;
} sent;

void count_message(int count, MPI_Datatype type) {
  int size = 0;
  MPI_Type_size(type, &size);
  ++sent.messages;
  sent.bytes += count * size;
}

}  // namespace

// MPI's profiling interface lets a program watch its own calls.
extern "C" int MPI_Isend(const void* data, int count, MPI_Datatype type, int to, int tag,
                         MPI_Comm comm, MPI_Request* request) {
  count_message(count, type);
  return PMPI_Isend(data, count, type, to, tag, comm, request);
}

extern "C" int MPI_Issend(const void* data, int count, MPI_Datatype type, int to, int tag,
                          MPI_Comm comm, MPI_Request* request) {
  count_message(count, type);
  return PMPI_Issend(data, count, type, to, tag, comm, request);
}

TEST_CASE("a rank sends each neighbour the kernel's reach, in one message") {
  const world ranks;
  const std::size_t cells = 1000 * static_cast<std::size_t>(ranks.size);
  const psiac::mpi::plan plan(ranks.comm, psiac::filter<double>(psiac::legendre(3)),
                              psiac::uniform_mesh(0.0, 1.0, cells), {0.25, 0.75},
                              {.block = even_part(cells, ranks.rank, ranks.size)});
  std::vector<double> out(plan.output_size());
  sent = {};
  plan.apply(noise(plan.input_size()), out);

  const int neighbours = (ranks.rank > 0) + (ranks.rank < ranks.size - 1);
  const int values = neighbours * 5 * 4;  // (3d + 1) / 2 cells of d + 1 values
  CHECK(sent.messages == neighbours);
  CHECK(sent.bytes == values * 8);
  CHECK(plan.ghost_size() == static_cast<std::size_t>(values));
}

TEST_CASE("set-up follows a block's outline, not the mesh's size") {
  const world ranks;
  const std::size_t cells = std::size_t{1} << 40;  // A bit for each cell would take 128 GiB.
  const psiac::cell_range block = even_part(cells, ranks.rank, ranks.size);
  sent = {};
  const psiac::mpi::plan plan(ranks.comm, psiac::filter<double>(psiac::legendre(1)),
                              psiac::periodic(psiac::uniform_mesh(0.0, 1.0, cells)), {0.5},
                              {.block = block});
  CHECK(plan.input_size() == 2 * (block.last - block.first));
  CHECK(sent.bytes < 2000);
}

TEST_CASE("the caller's pending messages and wildcard receives are left alone") {
  const world ranks;
  const std::size_t cells = 10 * static_cast<std::size_t>(ranks.size);
  const int next = (ranks.rank + 1) % ranks.size;
  int received = -1, is_done = 0;
  std::array<MPI_Request, 2> requests{};
  const auto send = [&] { MPI_Isend(&next, 1, MPI_INT, next, 0, ranks.comm, &requests[0]); };
  const auto receive = [&] {
    MPI_Irecv(&received, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, ranks.comm, &requests[1]);
  };
  const auto filter_ones = [&] {
    const psiac::mpi::plan plan(ranks.comm, psiac::filter<double>(psiac::bernstein(1)),
                                psiac::periodic(psiac::uniform_mesh(0.0, 1.0, cells)), {0.5},
                                {.block = even_part(cells, ranks.rank, ranks.size)});
    std::vector<double> out(10);
    plan.apply(std::vector<double>(20, 1.0), out);
    for (const double value : out) CHECK_THAT(value, WithinAbs(1.0, 1e-14));
  };

  SECTION("a message is on its way") {
    send();
    filter_ones();
    receive();
  }
  SECTION("a receive is open") {
    receive();
    filter_ones();
    MPI_Test(&requests[1], &is_done, MPI_STATUS_IGNORE);
    CHECK_FALSE(is_done);
    MPI_Barrier(ranks.comm);
    send();
  }
  MPI_Waitall(2, requests.data(), MPI_STATUSES_IGNORE);
  CHECK(received == ranks.rank);
}

TEST_CASE("a plan keeps to its own group of ranks, and outlives the caller's communicator") {
  const world ranks;
  MPI_Comm group{};
  int rank = 0, size = 0;
  MPI_Comm_split(ranks.comm, ranks.rank % 2, -ranks.rank, &group);
  MPI_Comm_rank(group, &rank);
  MPI_Comm_size(group, &size);

  const psiac::cell_range block = even_part(12, rank, size);
  psiac::mpi::plan first(group, psiac::filter<double>(psiac::legendre(1)),
                         psiac::uniform_mesh(0.0, 12.0, 12), {0.25}, {.block = block});
  MPI_Comm_free(&group);
  const auto plan = std::move(first);

  const double slope = 1 + ranks.rank % 2;
  std::vector<double> u, out(plan.output_size());
  for (std::size_t cell = block.first; cell < block.last; ++cell) {
    u.insert(u.end(), {slope * (static_cast<double>(cell) + 0.5), slope / 2});
  }
  plan.apply(u, out);
  for (std::size_t i = 0; i < out.size(); ++i) {
    CHECK_THAT(out[i], WithinAbs(slope * (static_cast<double>(block.first + i) + 0.25), 1e-12));
  }
}
