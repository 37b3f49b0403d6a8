// The collective steps of a long set-up, between which any rank may throw at any time: on bad
// input, to cancel, or for want of memory.
//
// Each step starts by asking whether a rank has failed. A rank that has failed answers once, from
// its handler, and so meets whichever step the others have come to. Nothing allocates within a
// step.
#pragma once

#include <mpi.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/communicator.hpp"

namespace psiac::mpi::detail {

template <class Number>
requires std::floating_point<Number> || std::same_as<Number, std::int64_t>
void reduce(MPI_Comm ranks, std::span<Number> numbers, MPI_Op operation) {
  MPI_Datatype type = std::integral<Number>          ? MPI_INT64_T
                      : std::same_as<Number, double> ? MPI_DOUBLE
                                                     : MPI_LONG_DOUBLE;
  MPI_Allreduce(MPI_IN_PLACE, numbers.data(), static_cast<int>(numbers.size()), type, operation,
                ranks);
}

class team {
 public:
  explicit team(const communicator& ranks) : ranks_(ranks) {}

  [[nodiscard]] MPI_Comm get() const { return ranks_.get(); }
  [[nodiscard]] int rank() const { return ranks_.rank(); }
  [[nodiscard]] int size() const { return ranks_.size(); }

  /// Runs the whole set-up. If it throws on any rank, all throw as from `all_or_none`.
  template <std::invocable SetUp>
  void together(const SetUp& set_up) {
    try {
      set_up();
      ask();
    } catch (...) {
      if (is_asking_) throw;
      ranks_.all_or_none([] { throw; });
    }
  }

  template <class Number>
  requires std::is_arithmetic_v<Number>
  void reduce(std::span<Number> numbers, MPI_Op operation) {
    ask();
    detail::reduce(get(), numbers, operation);
  }

  [[nodiscard]] std::int64_t sum(std::int64_t own) {
    reduce(std::span(&own, 1), MPI_SUM);
    return own;
  }

  /// Sends each list that is not empty to its rank, and returns those that were sent here.
  template <std::copyable Record>
  mail<Record> deliver(const mail<Record>& outgoing) {
    constexpr std::size_t longest = (std::size_t{1} << 30) / sizeof(Record);  // MPI counts in int.
    constexpr int tag = 1;
    std::vector<std::uint64_t> sent(size()), received(size());
    for (const auto& [peer, records] : outgoing) sent[peer] = records.size();
    ask();
    MPI_Alltoall(sent.data(), 1, MPI_UINT64_T, received.data(), 1, MPI_UINT64_T, get());

    mail<Record> incoming;
    std::size_t messages = 0;
    for (int peer = 0; peer < size(); ++peer) {
      if (received[peer] > 0) incoming[peer].resize(received[peer]);
      messages += (sent[peer] + longest - 1) / longest + (received[peer] + longest - 1) / longest;
    }
    std::vector<MPI_Request> requests(messages);
    ask();
    MPI_Request* request = requests.data();
    const auto post = [&](auto& lists, const auto& start) {
      for (auto& [peer, records] : lists) {
        for (std::size_t first = 0; first < records.size(); first += longest) {
          const std::size_t bytes = (std::min)(longest, records.size() - first) * sizeof(Record);
          start(&records[first], static_cast<int>(bytes), MPI_BYTE, peer, tag, get(), request++);
        }
      }
    };
    post(incoming, MPI_Irecv);
    post(outgoing, MPI_Isend);
    MPI_Waitall(static_cast<int>(messages), requests.data(), MPI_STATUSES_IGNORE);
    return incoming;
  }

 private:
  void ask() {
    is_asking_ = true;
    ranks_.all_or_none([] {});
    is_asking_ = false;
  }

  const communicator& ranks_;
  bool is_asking_ = false;
};

/// Things that are nothing but their bytes, such as Eigen's small matrices.
template <class Item>
concept plain = std::is_trivially_destructible_v<Item>;

/// Appends items of several kinds to one list.
template <plain Item>
void pack(std::vector<std::byte>& list, std::span<const Item> items) {
  const auto* const first = reinterpret_cast<const std::byte*>(items.data());
  list.insert(list.end(), first, first + items.size_bytes());
}

template <plain Item>
void pack(std::vector<std::byte>& list, const Item& item) {
  pack(list, std::span<const Item>(&item, 1));
}

/// Reads them in the same order.
struct unpacker {
  std::span<const std::byte> rest;

  template <plain Item>
  void take(std::span<Item> items) {
    std::copy_n(rest.data(), items.size_bytes(), reinterpret_cast<std::byte*>(items.data()));
    rest = rest.subspan(items.size_bytes());
  }

  template <plain Item>
  Item take() {
    Item item{};
    take(std::span<Item>(&item, 1));
    return item;
  }

  /// A list whose length goes before it.
  template <plain Item>
  std::vector<Item> take_list() {
    std::vector<Item> items(take<std::size_t>());
    take(std::span<Item>(items));
    return items;
  }
};

template <plain Item>
void pack_list(std::vector<std::byte>& list, std::span<const Item> items) {
  pack(list, items.size());
  pack(list, items);
}

}  // namespace psiac::mpi::detail
