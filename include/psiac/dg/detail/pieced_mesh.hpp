// A mesh with its pieces between ends and jumps. Cell numbers run on past a periodic mesh's ends.
#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

#include "psiac/dg/detail/geometry.hpp"

namespace psiac::detail {

template <real_scalar Real>
class pieced_mesh {
 public:
  explicit pieced_mesh(const psiac::mesh<Real>& mesh)
      : mesh_(mesh), pieces_(smooth_pieces(data_of(mesh))) {}

  [[nodiscard]] const psiac::mesh<Real>& mesh() const { return mesh_; }
  [[nodiscard]] const std::vector<interval>& pieces() const { return pieces_; }
  [[nodiscard]] index cells() const { return data_of(mesh_).cells; }

  [[nodiscard]] working_t<Real> width(index cell) const {
    return distance<working_t<Real>>(data_of(mesh_), cell, cell + 1);
  }

  /// Its place among `pieces()`, or 0 if there are none.
  [[nodiscard]] index piece_number(index cell) const {
    if (pieces_.empty()) return 0;
    const index own = folded(cell);
    return std::partition_point(pieces_.begin(), pieces_.end(),
                                [&](const interval& each) { return each.last <= own; }) -
           pieces_.begin();
  }

  /// Endless on a periodic mesh without jumps.
  [[nodiscard]] interval piece_of(index cell) const {
    if (pieces_.empty()) return everywhere;
    const interval& piece = pieces_[piece_number(cell)];
    const index periods = cell - folded(cell);
    return {piece.first + periods, piece.last + periods};
  }

  /// With up to `depth` more cells on each side, as far as the end pieces go.
  [[nodiscard]] interval grown(const interval& part, index depth) const {
    return {(std::max)(part.first - depth, piece_of(part.first).first),
            (std::min)(part.last + depth, piece_of(part.last - 1).last)};
  }

  /// Calls action(part, piece) for each piece that has a part of `cells`.
  template <std::invocable<interval, interval> Action>
  void for_each_piece(interval rest, const Action& action) const {
    while (rest.size() > 0) {
      const interval piece = piece_of(rest.first);
      action(overlap(piece, rest), piece);
      rest.first = piece.last;
    }
  }

 private:
  /// The same cell in the period that the pieces cover.
  [[nodiscard]] index folded(index cell) const {
    return pieces_.front().first + wrapped(cell - pieces_.front().first, cells());
  }

  psiac::mesh<Real> mesh_;
  std::vector<interval> pieces_;
};

}  // namespace psiac::detail
