// A private copy of the caller's communicator, and the collective steps that plans build on it.
#pragma once

#include <mpi.h>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <map>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/handle.hpp"
#include "psiac/numbers/detail/error.hpp"

namespace psiac::mpi::detail {

namespace core = psiac::detail;
using core::fail;

/// Lists by the rank that they go to, or came from.
template <class Record>
requires std::is_trivially_copyable_v<Record>
using mail = std::map<int, std::vector<Record>>;

/// All lists in one, by ascending rank.
template <std::copyable Record>
std::vector<Record> joined(const mail<Record>& lists) {
  std::vector<Record> all;
  for (const auto& [rank, records] : lists) all.insert(all.end(), records.begin(), records.end());
  return all;
}

/// Something that must be the same on all ranks.
struct fact {
  const char* name;
  std::int64_t value;
};

/// The caller's messages and ours cannot meet, whatever their tags and wildcards.
class communicator {
 public:
  explicit communicator(MPI_Comm caller) : handle_(duplicate(caller)) {
    // After a failure in a message the ranks could not agree on an exception.
    require_success(MPI_Comm_set_errhandler(get(), MPI_ERRORS_ARE_FATAL), "set an error handler");
    MPI_Comm_rank(get(), &rank_);
    MPI_Comm_size(get(), &size_);
  }

  MPI_Comm get() const { return handle_.get(); }
  int rank() const { return rank_; }
  int size() const { return size_; }

  /// Runs `step`, which must not communicate. If it throws on any rank, every rank throws the
  /// message of the lowest such rank: std::invalid_argument for bad input, else std::runtime_error.
  /// Every rank throws too if a fact differs between them. All this costs one reduction.
  template <std::invocable Step, std::same_as<fact>... Facts>
  void all_or_none(const Step& step, const Facts&... facts) const {
    std::string message;
    int failed_rank = rank_;
    bool bad_input = false;
    try {
      step();
      failed_rank = size_;
    } catch (const std::logic_error& error) {
      message = error.what();
      bad_input = true;
    } catch (const std::exception& error) {
      message = error.what();
    } catch (...) {
      message = "psiac: an exception of unknown type";
    }

    // The least complement is the complement of the greatest value.
    constexpr std::size_t count = sizeof...(Facts);
    std::array<std::int64_t, 2 * count + 1> least{facts.value..., ~facts.value..., failed_rank};
    MPI_Allreduce(MPI_IN_PLACE, least.data(), 2 * count + 1, MPI_INT64_T, MPI_MIN, get());
    if (least.back() < size_) {
      throw_everywhere(static_cast<int>(least.back()), std::move(message), bad_input);
    }
    const std::int64_t* value = least.data();
    for (const fact& each : std::array<fact, count>{facts...}) {
      if (value[0] != ~value[count]) fail("the ranks must agree on ", each.name, ", but differ");
      ++value;
    }
  }

  /// Sends each list that is not empty to its rank, and returns those that were sent here.
  /// No rank knows who writes to it, and none keeps a table of all ranks: a synchronous send ends
  /// only once it is received, so a barrier entered after the sends ends the round.
  template <std::copyable Record>
  mail<Record> deliver(const mail<Record>& outgoing) {
    constexpr std::size_t longest = (std::size_t{1} << 30) / sizeof(Record);  // MPI counts in int.
    tag_ = tag_ == 1 ? 2 : 1;  // A fast rank may be one round ahead.
    std::vector<MPI_Request> pending;
    for (const auto& [rank, records] : outgoing) {
      for (std::size_t first = 0; first < records.size(); first += longest) {
        const std::size_t bytes = (std::min)(longest, records.size() - first) * sizeof(Record);
        MPI_Issend(&records[first], static_cast<int>(bytes), MPI_BYTE, rank, tag_, get(),
                   &pending.emplace_back());
      }
    }
    mail<Record> incoming;
    receive_until_done(pending, incoming);
    pending.resize(1);
    MPI_Ibarrier(get(), pending.data());
    receive_until_done(pending, incoming);
    return incoming;
  }

 private:
  static MPI_Comm duplicate(MPI_Comm caller) {
    int initialized = 0, finalized = 0, is_inter = 0;
    MPI_Initialized(&initialized);
    MPI_Finalized(&finalized);
    if (!initialized || finalized)
      fail("an MPI plan must be made between MPI_Init and MPI_Finalize");
    if (caller == MPI_COMM_NULL) fail("the communicator is MPI_COMM_NULL, but must hold this rank");
    require_success(MPI_Comm_test_inter(caller, &is_inter), "examine the communicator");
    if (is_inter) fail("the communicator joins two groups, but must be an intracommunicator");
    MPI_Comm copy{};
    require_success(MPI_Comm_dup(caller, &copy), "duplicate the communicator");
    return copy;
  }

  [[noreturn]] void throw_everywhere(int source, std::string message, bool bad_input) const {
    std::array<int, 2> header{static_cast<int>(message.size()), bad_input};
    MPI_Bcast(header.data(), 2, MPI_INT, source, get());
    message.resize(static_cast<std::size_t>(header[0]));
    MPI_Bcast(message.data(), header[0], MPI_CHAR, source, get());
    message += " (reported by rank " + std::to_string(source) + ")";
    if (header[1]) throw std::invalid_argument(message);
    throw std::runtime_error(message);
  }

  template <std::copyable Record>
  void receive_until_done(std::span<MPI_Request> pending, mail<Record>& incoming) const {
    for (int done = 0; !done;) {
      int arrived = 0, bytes = 0;
      MPI_Status status;
      MPI_Iprobe(MPI_ANY_SOURCE, tag_, get(), &arrived, &status);
      if (arrived) {
        MPI_Get_count(&status, MPI_BYTE, &bytes);
        std::vector<Record>& records = incoming[status.MPI_SOURCE];
        const std::size_t before = records.size();
        records.resize(before + static_cast<std::size_t>(bytes) / sizeof(Record));
        MPI_Recv(&records[before], bytes, MPI_BYTE, status.MPI_SOURCE, tag_, get(),
                 MPI_STATUS_IGNORE);
      }
      MPI_Testall(static_cast<int>(pending.size()), pending.data(), &done, MPI_STATUSES_IGNORE);
    }
  }

  unique_handle<MPI_Comm, MPI_Comm_free> handle_;
  int rank_ = 0, size_ = 0;
  int tag_ = 0;  ///< of the last delivery
};

}  // namespace psiac::mpi::detail
