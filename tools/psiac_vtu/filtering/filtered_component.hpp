#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "pass.hpp"

namespace psiac_vtu {

/// One component's columns in the result of a pass: one for each level.
struct filtered_component {
  std::size_t field;
  int number;
  int node_degree;
  Index first_column, levels;
  std::shared_ptr<const pass_result> pass;

  /// The widest among the levels.
  psiac::patch_size size_in(std::size_t cell) const {
    psiac::patch_size size = psiac::patch_size::none;
    for (Index level = 0; level < levels; ++level)
      size = std::max(size, pass->size_in(cell, first_column + level));
    return size;
  }

  bool is_changed(std::size_t cell) const { return size_in(cell) != psiac::patch_size::none; }

  /// (node, level)
  matrix values_in(std::size_t cell) const {
    return pass->values_in(cell).middleCols(first_column, levels);
  }
};

/// Those of one field, in a list that is sorted by field.
inline std::span<const filtered_component> components_of(std::span<const filtered_component> all,
                                                         std::size_t field) {
  const auto count_below = [&](std::size_t end) {
    return std::ranges::lower_bound(all, end, {}, &filtered_component::field) - all.begin();
  };
  return all.first(count_below(field + 1)).subspan(count_below(field));
}

}  // namespace psiac_vtu
