// Lists of different lengths, in one array.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "psiac/numbers/detail/precision.hpp"

namespace psiac::detail::patches {

template <std::movable T>
std::size_t bytes_of(const std::vector<T>& array) {
  return array.capacity() * sizeof(T);
}

template <std::semiregular T>
class ragged {
 public:
  ragged() = default;

  /// Lists of zeros, with the lengths that `length` gives.
  template <std::invocable<index> Length>
  ragged(index lists, const Length& length) : ends_(lists) {
    index total = 0;
    for (index list = 0; list < lists; ++list) ends_[list] = total += length(list);
    items_.resize(total);
  }

  [[nodiscard]] index lists() const { return std::ssize(ends_); }
  [[nodiscard]] index items() const { return std::ssize(items_); }
  [[nodiscard]] index start(index list) const { return list == 0 ? 0 : ends_[list - 1]; }
  [[nodiscard]] index length(index list) const { return ends_[list] - start(list); }
  [[nodiscard]] std::size_t bytes() const { return bytes_of(ends_) + bytes_of(items_); }

  [[nodiscard]] index longest() const {
    index most = 0;
    for (index list = 0; list < lists(); ++list) most = (std::max)(most, length(list));
    return most;
  }

  [[nodiscard]] std::span<const T> all() const { return items_; }

  std::span<const T> operator[](index list) const {
    return {items_.data() + start(list), items_.data() + ends_[list]};
  }
  std::span<T> operator[](index list) {
    return {items_.data() + start(list), items_.data() + ends_[list]};
  }

  void add(std::span<const T> list) {
    push(list);
    close();
  }

  /// Builds a list in place: `push` its items, then `close` it.
  void push(const T& item) { items_.push_back(item); }
  void push(std::span<const T> list) { items_.insert(items_.end(), list.begin(), list.end()); }
  void close() { ends_.push_back(items()); }

  /// Makes room for so many more. Repeated calls still take amortized constant time an item.
  void make_room(index more_lists, index more_items) {
    const auto grow = [](auto& array, std::size_t more) {
      const std::size_t size = array.size() + more;
      if (size > array.capacity()) array.reserve((std::max)(size, array.size() * 3 / 2));
    };
    grow(ends_, more_lists);
    grow(items_, more_items);
  }

  /// Drops all after the first `count` lists.
  void keep(index count) {
    items_.resize(start(count));
    ends_.resize(count);
  }

 private:
  std::vector<index> ends_;
  std::vector<T> items_;
};

/// For each number below `count`, the lists that hold it, ascending.
template <std::integral T>
ragged<T> transposed(const ragged<T>& from, index count) {
  std::vector<index> lengths(count);
  for (index list = 0; list < from.lists(); ++list) {
    for (const T item : from[list]) ++lengths[item];
  }
  ragged<T> to(count, [&](index item) { return lengths[item]; });
  for (index list = from.lists() - 1; list >= 0; --list) {
    for (const T item : from[list]) to[item][--lengths[item]] = list;
  }
  return to;
}

}  // namespace psiac::detail::patches
