// What the programs and the tests call. They need none of deal.II's headers, which compile slowly.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <vector>

namespace deal_ii_example {

/// Prints the errors and orders of the paper's filter on the unit square, and writes two fields.
void print_grid_study(const std::filesystem::path& vtu_file);

enum class mesh_kind { annulus, triangles, tetrahedra };

struct patch_case {
  const char* name;
  mesh_kind kind;
  unsigned degree;
  unsigned refinements;  ///< each halves the cells
};

inline constexpr std::array patch_cases{patch_case{"annulus", mesh_kind::annulus, 1, 3},
                                        patch_case{"annulus", mesh_kind::annulus, 2, 3},
                                        patch_case{"annulus", mesh_kind::annulus, 3, 3},
                                        patch_case{"triangles", mesh_kind::triangles, 1, 3},
                                        patch_case{"triangles", mesh_kind::triangles, 2, 3},
                                        patch_case{"tetrahedra", mesh_kind::tetrahedra, 1, 1},
                                        patch_case{"tetrahedra", mesh_kind::tetrahedra, 2, 1}};

struct field_errors {
  std::vector<double> by_cell;  ///< in the L2 norm
  double largest = 0;           ///< at the samples
};

struct patch_errors {
  field_errors dg, filtered;
  std::vector<double> estimate;  ///< of dg.by_cell
};

/// Solves, and filters with the adaptive patch filter.
patch_errors measure(const patch_case& which);

/// The norm over the whole domain.
double l2_norm(const std::vector<double>& by_cell);

/// Writes the solutions of degree 2 as annulus.vtu and simplices.vtu, and the data of errors.gp.
void write_fields(const std::filesystem::path& folder);

}  // namespace deal_ii_example
