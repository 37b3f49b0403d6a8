#pragma once

#include <vector>

#include "psiac_vtu/sections/frame.hpp"
#include "result_grid.hpp"

namespace psiac_vtu {

/// The gradients of the cells' own polynomials, at the nodes to write.
class own_gradients {
 public:
  own_gradients(const dg_mesh& mesh, const frame& along, const result_grid& result);

  /// (node, x y z), of a polynomial that is given at the cell's equispaced nodes.
  matrix operator()(const dg_cell& cell, const matrix& values) const;

 private:
  struct tables {
    std::vector<matrix> at_nodes, near_nodes;
  };

  const dg_mesh& mesh_;
  const frame& frame_;
  std::vector<tables> kinds_;
};

}  // namespace psiac_vtu
