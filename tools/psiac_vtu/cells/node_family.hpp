#pragma once

#include <array>
#include <string_view>

namespace psiac_vtu {

/// On triangles and tetrahedra, `gauss_lobatto` means the warped nodes that FEniCSx uses.
enum class node_family { equispaced, gauss_lobatto, gauss };

inline constexpr std::array<std::string_view, 3> family_names{"equispaced", "gauss-lobatto",
                                                              "gauss"};

constexpr std::string_view name_of(node_family family) {
  return family_names[static_cast<std::size_t>(family)];
}

}  // namespace psiac_vtu
