#pragma once

#include <set>
#include <string>

#include "readers.hpp"

namespace psiac_vtu {

/// One grid from the pieces of one or more files.
class joined_pieces {
 public:
  /// A field that is not in all pieces is an error, unless a list of fields is given and lacks it.
  void add(const pieces& more, const std::set<std::string>* listed_fields = nullptr);

  /// Null if there are no cells. Otherwise they name only points that exist.
  vtkUnstructuredGrid* grid() const { return whole_.grid; }

  /// A writer may give each element a piece, and each linear cell in it points of its own. The
  /// values at the copies of a point then agree, and this joins those copies.
  void weld_small_pieces();

 private:
  pieces whole_;
};

}  // namespace psiac_vtu
