#pragma once

#include <array>
#include <string_view>

namespace psiac_vtu {

/// On triangles and tetrahedra, `gauss_lobatto` means the warped nodes that FEniCSx uses. The
/// `midpoints` are those of equal parts of the cell.
enum class node_family { equispaced, gauss_lobatto, gauss, midpoints };

inline constexpr std::array<std::string_view, 4> family_names{"equispaced", "gauss-lobatto",
                                                              "gauss", "midpoints"};

constexpr std::string_view name_of(node_family family) {
  return family_names[static_cast<std::size_t>(family)];
}

/// Whether the cell reaches beyond its outermost nodes.
constexpr bool lies_inside(node_family family) { return family >= node_family::gauss; }

}  // namespace psiac_vtu
