// A grid's basis as a list of products of one axis's functions.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

#include "psiac/numbers/detail/error.hpp"
#include "psiac/numbers/detail/precision.hpp"

namespace psiac::detail {

/// Entries such as {i, j} or {i, j, k}.
template <class List>
concept list_of_modes = std::integral<element_t<element_t<List>>>;

struct mode_list {
  std::size_t axes = 0;
  std::vector<index> places{};  ///< of each entry in the tensor, where x runs fastest
};

/// Made by `with_modes`.
template <class Factor>
struct listed_basis {
  Factor factor;
  mode_list listed;
  int degree;
  static constexpr bool is_total_degree = false;
};

template <list_of_modes List>
constexpr mode_list checked_modes(const List& modes, int degree) {
  mode_list list;
  for (const auto& mode : modes) {
    const std::size_t entry = list.places.size();
    std::size_t axes = 0;
    for ([[maybe_unused]] const auto number : mode) ++axes;
    if (axes != 2 && axes != 3)
      fail("mode ", entry, " has ", axes, " numbers, but a grid has 2 or 3 axes");
    if (entry > 0 && axes != list.axes) {
      fail("mode ", entry, " has ", axes, " numbers, but mode 0 has ", list.axes);
    }
    index place = 0, stride = 1;
    for (const auto number : mode) {
      if (static_cast<index>(number) < 0 || static_cast<index>(number) > degree) {
        fail("mode ", entry, " names function ", number, ", but the basis has 0 to ", degree);
      }
      place += stride * static_cast<index>(number);
      stride *= degree + 1;
    }
    if (const auto same = std::find(list.places.begin(), list.places.end(), place);
        same != list.places.end()) {
      fail("mode ", entry, " repeats mode ", same - list.places.begin(), ", but modes must differ");
    }
    list.axes = axes;
    list.places.push_back(place);
  }
  if (list.places.empty()) fail("the list of modes is empty");
  return list;
}

}  // namespace psiac::detail
