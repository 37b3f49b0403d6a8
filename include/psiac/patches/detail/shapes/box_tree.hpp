// A binary tree of boxes around convex hulls. Each box is turned and sheared to fit what it holds,
// so a search stays logarithmic among thin cells that do not follow the axes.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "psiac/patches/detail/mesh/ragged.hpp"
#include "psiac/patches/detail/shapes/local_frame.hpp"

namespace psiac::detail::shapes {

/// The least and the greatest of some coordinates. It starts empty.
template <std::floating_point Real>
struct bounds {
  static constexpr Real infinity = std::numeric_limits<Real>::infinity();

  position<Real> lower{infinity, infinity, infinity};
  position<Real> upper{-infinity, -infinity, -infinity};

  void include(const bounds& other) {
    for (int a = 0; a < max_axes; ++a) {
      lower[a] = (std::min)(lower[a], other.lower[a]);
      upper[a] = (std::max)(upper[a], other.upper[a]);
    }
  }

  void include(const local_frame<Real>& frame, std::span<const position<Real>> points) {
    for (const position<Real>& x : points) {
      const position<Real> y = frame(x);
      include({y, y});
    }
  }

  [[nodiscard]] bool meets(const bounds& other, Real margin) const {
    for (int a = 0; a < max_axes; ++a) {
      if (!(other.lower[a] <= upper[a] + margin && lower[a] <= other.upper[a] + margin))
        return false;
    }
    return true;
  }
};

template <std::floating_point Real>
class box_tree {
  using hull_list = patches::ragged<position<Real>>;

 public:
  box_tree() = default;

  /// Each item is the convex hull of a list of points.
  explicit box_tree(const hull_list& hulls) : items_(hulls.lists()) {
    if (items_.empty()) return;
    std::iota(items_.begin(), items_.end(), 0);
    std::vector<Real> keys(items_.size());
    nodes_.emplace_back();
    build(0, 0, hulls.lists(), hulls, keys);
    nodes_.shrink_to_fit();
  }

  /// Calls `is_done` with every item that may meet the hull of the points, until it returns true.
  template <std::predicate<index> Visitor>
  void search(std::span<const position<Real>> points, const Visitor& is_done) const {
    if (!nodes_.empty()) search(0, 0, std::ssize(items_), points, is_done);
  }

 private:
  struct node {
    local_frame<Real> frame;
    bounds<Real> box;
    index children = 0;  ///< the first of two, which halve its items; zero in a leaf
  };

  static constexpr index leaf_size = 2;

  void build(index at, index first, index last, const hull_list& hulls, std::vector<Real>& keys) {
    const std::span<index> items(&items_[first], last - first);
    const local_frame<Real> frame = point_spread<Real>([&](const auto& take) {
                                      for (const index item : items) {
                                        for (const position<Real>& x : hulls[item])
                                          take(x, Real(1));
                                      }
                                    }).round_frame();
    bounds<Real> box;
    position<Real> widths{};
    for (const index item : items) {
      bounds<Real> own;
      own.include(frame, hulls[item]);
      box.include(own);
      widths = plus_scaled(widths, Real(1), difference(own.upper, own.lower));
    }
    nodes_[at] = {frame, box};
    if (last - first <= leaf_size) return;

    // Cut across the axis along which the items are thinnest.
    const auto axis =
        std::ranges::min_element(
            widths, {}, [](Real width) { return width > 0 ? width : bounds<Real>::infinity; }) -
        widths.begin();
    for (const index item : items) {
      bounds<Real> own;
      own.include(frame, hulls[item]);
      keys[item] = own.lower[axis] + own.upper[axis];
    }
    const index middle = std::midpoint(first, last), children = std::ssize(nodes_);
    std::ranges::nth_element(items, items.begin() + (middle - first), {},
                             [&](index item) { return keys[item]; });
    nodes_[at].children = children;
    nodes_.resize(children + 2);
    build(children, first, middle, hulls, keys);
    build(children + 1, middle, last, hulls, keys);
  }

  template <std::predicate<index> Visitor>
  bool search(index at, index first, index last, std::span<const position<Real>> points,
              const Visitor& is_done) const {
    const node& here = nodes_[at];
    bounds<Real> wanted;
    wanted.include(here.frame, points);
    if (!here.box.meets(wanted, std::sqrt(std::numeric_limits<Real>::epsilon()))) return false;
    if (here.children == 0) return std::any_of(&items_[first], &items_[last - 1] + 1, is_done);
    const index middle = std::midpoint(first, last);
    return search(here.children, first, middle, points, is_done) ||
           search(here.children + 1, middle, last, points, is_done);
  }

  std::vector<index> items_;
  std::vector<node> nodes_;
};

}  // namespace psiac::detail::shapes
