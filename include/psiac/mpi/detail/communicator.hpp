// A private copy of the caller's communicator, and the collective steps that plans build on it.
#pragma once

#include <mpi.h>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <map>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "psiac/numbers/detail/error.hpp"

namespace psiac::mpi::detail {

using psiac::detail::fail;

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

 private:
  Handle handle_;
  bool owned_ = true;
};

using datatype = unique_handle<MPI_Datatype, MPI_Type_free>;

inline datatype bytes(int count) {
  MPI_Datatype type{};
  MPI_Type_contiguous(count, MPI_BYTE, &type);
  MPI_Type_commit(&type);
  return datatype(type);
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

  /// Sends each list to its rank and returns all that was sent here, in no particular order.
  /// No rank knows who writes to it, and none keeps a table of all ranks: a synchronous send ends
  /// only once it is received, so a barrier entered after the sends ends the round.
  template <class Record>
  requires std::is_trivially_copyable_v<Record> std::vector<Record> deliver(
      const std::map<int, std::vector<Record>>& outgoing) {
    const int tag = ++rounds_;  // A fast rank may be one round ahead.
    const datatype type = bytes(sizeof(Record));
    std::vector<MPI_Request> pending;
    for (const auto& [rank, records] : outgoing) {
      MPI_Issend(records.data(), static_cast<int>(records.size()), type.get(), rank, tag, get(),
                 &pending.emplace_back());
    }
    std::vector<Record> incoming;
    receive_until_done(pending, type.get(), tag, incoming);
    pending.resize(1);
    MPI_Ibarrier(get(), pending.data());
    receive_until_done(pending, type.get(), tag, incoming);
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
    MPI_Comm_test_inter(caller, &is_inter);
    if (is_inter) fail("the communicator joins two groups, but must be an intracommunicator");
    MPI_Comm copy{};
    if (MPI_Comm_dup(caller, &copy) != MPI_SUCCESS) {
      fail<std::runtime_error>("the communicator could not be duplicated");
    }
    // After a failure inside MPI the ranks could not agree on an exception.
    MPI_Comm_set_errhandler(copy, MPI_ERRORS_ARE_FATAL);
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

  template <class Record>
  void receive_until_done(std::vector<MPI_Request>& pending, MPI_Datatype type, int tag,
                          std::vector<Record>& incoming) const {
    for (int done = 0; !done;) {
      int arrived = 0, count = 0;
      MPI_Status status;
      MPI_Iprobe(MPI_ANY_SOURCE, tag, get(), &arrived, &status);
      if (arrived) {
        MPI_Get_count(&status, type, &count);
        const std::size_t before = incoming.size();
        incoming.resize(before + static_cast<std::size_t>(count));
        MPI_Recv(incoming.data() + before, count, type, status.MPI_SOURCE, tag, get(),
                 MPI_STATUS_IGNORE);
      }
      MPI_Testall(static_cast<int>(pending.size()), pending.data(), &done, MPI_STATUSES_IGNORE);
    }
  }

  unique_handle<MPI_Comm, MPI_Comm_free> handle_;
  int rank_ = 0, size_ = 0, rounds_ = 0;
};

}  // namespace psiac::mpi::detail
