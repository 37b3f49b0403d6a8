// Finds who owns each ghost cell, without any rank learning of all blocks.
//
// The global cell numbers are cut into equal pages, one for each rank. Every rank tells the keepers
// of the pages which cells it owns and which it wants. A keeper checks that its page is owned
// exactly once, and introduces each reader to its owners. Cells travel as runs of consecutive
// numbers, so the cost follows the rows of a block and not its volume.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "psiac/mpi/detail/communicator.hpp"

namespace psiac::mpi::detail {

/// The global cells [first, last), which `rank` stores from its `position`-th cell on.
struct run {
  std::size_t first, last, position;
  int rank;

  run part(std::size_t from, std::size_t to) const {
    from = (std::max)(from, first);
    return {from, (std::min)(to, last), position + (from - first), rank};
  }
};

/// Appends the cells [first, last) to runs that are stored one after another.
inline void append(std::vector<run>& runs, std::size_t first, std::size_t last, int rank) {
  if (first == last) return;
  if (runs.empty()) {
    runs.push_back({first, last, 0, rank});
  } else if (run& previous = runs.back(); previous.last == first) {
    previous.last = last;
  } else {
    runs.push_back({first, last, previous.position + (previous.last - previous.first), rank});
  }
}

/// The same cells in their owner's block and among their reader's ghosts.
struct transfer {
  run owner, reader;
};

inline mail<run> by_page(std::span<const run> runs, std::size_t page_size) {
  mail<run> pages;
  for (const run& cells : runs) {
    for (std::size_t page = cells.first / page_size; page * page_size < cells.last; ++page) {
      pages[static_cast<int>(page)].push_back(cells.part(page * page_size, (page + 1) * page_size));
    }
  }
  return pages;
}

/// Throws unless the sorted runs cover [first, last) exactly once.
inline void require_tiling(std::span<const run> runs, std::size_t first, std::size_t last) {
  const char* const rule = ", but the blocks must cover the mesh exactly once";
  for (std::size_t i = 0; i < runs.size() && runs[i].first <= first; ++i) {
    if (runs[i].first < first) {
      fail("cell ", runs[i].first, " belongs to ranks ", runs[i - 1].rank, " and ", runs[i].rank,
           rule);
    }
    first = runs[i].last;
  }
  if (first < last) fail("cell ", first, " belongs to no rank", rule);
}

/// Collective. The transfers in which this rank is the owner or the reader, by ascending cell.
inline std::vector<transfer> find_transfers(communicator& ranks, std::size_t cells,
                                            std::span<const run> owned,
                                            std::span<const run> wanted) {
  const std::size_t page_size = (cells - 1) / static_cast<std::size_t>(ranks.size()) + 1;
  const std::size_t page_start = static_cast<std::size_t>(ranks.rank()) * page_size;

  std::vector<run> owners = joined(ranks.deliver(by_page(owned, page_size)));
  std::ranges::sort(owners, {}, [](const run& r) { return std::pair(r.first, r.rank); });
  ranks.all_or_none(
      [&] { require_tiling(owners, page_start, (std::min)(page_start + page_size, cells)); });

  mail<transfer> introductions;
  for (const run& reader : joined(ranks.deliver(by_page(wanted, page_size)))) {
    auto owner = std::ranges::upper_bound(owners, reader.first, {}, &run::last);
    for (; owner != owners.end() && owner->first < reader.last; ++owner) {
      const transfer shared{owner->part(reader.first, reader.last),
                            reader.part(owner->first, owner->last)};
      introductions[owner->rank].push_back(shared);
      introductions[reader.rank].push_back(shared);
    }
  }
  std::vector<transfer> transfers = joined(ranks.deliver(introductions));
  std::ranges::sort(transfers, {}, [](const transfer& t) { return t.owner.first; });
  return transfers;
}

}  // namespace psiac::mpi::detail
