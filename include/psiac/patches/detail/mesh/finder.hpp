// Finds the cell of one of the caller's points, on a mesh that may repeat.
#pragma once

#include <concepts>
#include <stdexcept>
#include <string>
#include <vector>

#include "psiac/patches/detail/mesh/cell_locator.hpp"
#include "psiac/patches/detail/mesh/periodicity.hpp"

namespace psiac::detail::patches {

template <std::floating_point Real>
class finder {
 public:
  explicit finder(const cell_samples<Real>& mesh)
      : locator_(mesh), repeats_(mesh.periods), dimension_(mesh.dimension), cells_(mesh.cells()) {
    if (cells_ > 0) anchor_ = point_of(mesh, 0, 0);
    for (const position<Real>& period : mesh.periods) {
      for (index i = 0, count = std::ssize(shifts_); i < count; ++i) {
        for (const Real sign : {-1, 1})
          shifts_.push_back(shifts_[i] + sign * vector3<Real>(period.data()));
      }
    }
  }

  [[nodiscard]] index cell_at(const position<Real>& x) const {
    const vector3<Real> given = checked(x);
    const vector3<Real> image =
        shifts_.size() == 1 ? given : vector3<Real>(anchor_ + repeats_.way(anchor_, given));
    for (const vector3<Real>& shift : shifts_) {
      const index cell = locator_.find(as_position(image + shift));
      if (cell >= 0) return cell;
    }
    refuse(x, "the mesh");
  }

  /// The caller's number of a cell, checked.
  [[nodiscard]] index checked_cell(index cell) const {
    if (cell >= 0 && cell < cells_) return cell;
    fail<std::out_of_range>("there is no cell ", cell, " in a mesh of ", cells_);
  }

  /// From the centre of a cell to a point in it.
  [[nodiscard]] vector3<Real> offset(index cell, const vector3<Real>& centre,
                                     const position<Real>& x) const {
    vector3<Real> way = repeats_.way(centre, checked(x));
    if (!locator_.holds(cell, as_position(centre + way))) refuse(x, "cell ", cell);
    return way;
  }

 private:
  static position<Real> as_position(const vector3<Real>& x) { return {x[0], x[1], x[2]}; }

  static vector3<Real> checked(const position<Real>& x) {
    return {checked_point(x[0]), checked_point(x[1]), checked_point(x[2])};
  }

  template <message_part... Parts>
  [[noreturn]] void refuse(const position<Real>& x, const Parts&... where) const {
    std::string text;
    for (int a = 0; a < dimension_; ++a) {
      append(text, a == 0 ? "(" : ", ");
      append(text, x[a]);
    }
    fail<std::domain_error>("the point ", text, ") lies outside ", where...);
  }

  cell_locator<Real> locator_;
  periodicity<Real> repeats_;
  int dimension_;
  index cells_;
  vector3<Real> anchor_ = vector3<Real>::Zero();
  std::vector<vector3<Real>> shifts_{vector3<Real>::Zero()};
};

}  // namespace psiac::detail::patches
