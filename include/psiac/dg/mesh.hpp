// A partition of an interval into cells.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <map>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "psiac/dg/detail/breaks.hpp"

namespace psiac {

/// What becomes of a piece between jumps that has too few cells for the filter.
enum class short_pieces { refuse, leave_unfiltered };

namespace detail {

/// Cell numbers stay exact in a double.
inline constexpr index max_cells = index{1} << 52;

/// The scalar of a mesh given in T: integers stand for doubles.
template <number T>
using mesh_scalar_t = std::conditional_t<std::integral<T>, double, T>;

template <real_scalar Real>
struct mesh_data {
  Real left;
  Real right;
  index cells;
  std::shared_ptr<const std::vector<Real>> breaks{};  // null if only the ends were given
  bool is_uniform = true;
  bool is_periodic = false;
  std::map<index, Real> jumps{};  // break number → position, as the user wrote it
  short_pieces when_short = short_pieces::refuse;

  /// How far rounding may move a position.
  [[nodiscard]] Real slack() const {
    return rounding_slack((std::max)(magnitude(left), magnitude(right)));
  }
};

}  // namespace detail

/// An immutable mesh, made by the functions below. Copies share their data. A point within
/// 4·ε·max(|a|, |b|) of an end of [a, b] counts as that end.
template <real_scalar Real>
class mesh {
 public:
  explicit mesh(detail::mesh_data<Real> data);

  // No moves: they would leave a mesh without data.
  mesh(const mesh&) = default;
  mesh& operator=(const mesh&) = default;

  /// The same mesh in another scalar type.
  template <real_scalar Other>
  explicit mesh(const mesh<Other>& other) : mesh(converted(data_of(other))) {}

  [[nodiscard]] std::size_t cells() const { return static_cast<std::size_t>(data_->cells); }
  [[nodiscard]] const Real& left() const { return data_->left; }
  [[nodiscard]] const Real& right() const { return data_->right; }
  [[nodiscard]] bool is_uniform() const { return data_->is_uniform; }
  [[nodiscard]] bool is_periodic() const { return data_->is_periodic; }

  /// The left end of cell i, or the domain's right end for i = cells().
  [[nodiscard]] Real break_point(std::size_t i) const {
    return i == cells() ? position(i - 1, Real(1)) : position(i, Real(0));
  }

  [[nodiscard]] Real width(std::size_t cell) const {
    check(cell);
    if (data_->breaks) return (*data_->breaks)[cell + 1] - (*data_->breaks)[cell];
    return (right() - left()) / detail::convert<Real>(cells());
  }

  /// The point at ξ in [0, 1] of a cell.
  [[nodiscard]] Real position(std::size_t cell, const Real& xi) const;

 private:
  friend const detail::mesh_data<Real>& data_of(const mesh& of) { return *of.data_; }

  template <real_scalar Other>
  static detail::mesh_data<Real> converted(const detail::mesh_data<Other>& other) {
    using detail::convert;
    detail::mesh_data<Real> data{.left = convert<Real>(other.left),
                                 .right = convert<Real>(other.right),
                                 .cells = other.cells,
                                 .is_uniform = other.is_uniform,
                                 .is_periodic = other.is_periodic,
                                 .when_short = other.when_short};
    if (other.breaks) {
      data.breaks = std::make_shared<std::vector<Real>>(detail::convert_all<Real>(*other.breaks));
    }
    for (const auto& [at, position] : other.jumps) data.jumps.emplace(at, convert<Real>(position));
    return data;
  }

  void check(std::size_t cell) const {
    if (cell >= cells()) {
      detail::fail<std::out_of_range>("there is no cell ", cell, " in a mesh of ", cells());
    }
  }

  std::shared_ptr<const detail::mesh_data<Real>> data_;
};

template <real_scalar Real>
mesh<Real>::mesh(detail::mesh_data<Real> data)
    : data_(std::make_shared<detail::mesh_data<Real>>(std::move(data))) {
  if (!detail::is_finite(left()) || !detail::is_finite(right()) || left() >= right()) {
    detail::fail("the domain is [", left(), ", ", right(), "], but needs finite ends with a < b");
  }
  // Locating a point multiplies by the number of cells, in wide arithmetic.
  using wide = detail::wide_t<Real>;
  const Real length = right() - left();
  const wide product = detail::convert<wide>(length) * detail::convert<wide>(cells()) * wide(1);
  if (!detail::is_finite(length) ||
      !detail::is_finite(detail::convert<detail::working_t<Real>>(product))) {
    detail::fail<std::length_error>("the length of [", left(), ", ", right(), "] overflows");
  }
  if (data_->breaks) detail::check_breaks(*data_->breaks);
}

template <real_scalar Real>
Real mesh<Real>::position(std::size_t cell, const Real& xi) const {
  using detail::convert;
  using wide = detail::wide_t<Real>;
  check(cell);
  const wide place = convert<wide>(detail::checked_place(xi));
  const auto between = [](const Real& from, const Real& to, const wide& share) {
    const wide start = convert<wide>(from);
    return share == wide(1) ? to : convert<Real>(wide(start + (convert<wide>(to) - start) * share));
  };
  if (data_->breaks) return between((*data_->breaks)[cell], (*data_->breaks)[cell + 1], place);
  return between(left(), right(), (convert<wide>(cell) + place) / convert<wide>(cells()));
}

/// Equal cells on [a, b].
template <number A, number B, std::integral Count>
auto uniform_mesh(const A& a, const B& b, Count cells) {
  using real = detail::mesh_scalar_t<std::common_type_t<A, B>>;
  if (cells < 1) detail::fail("the mesh has ", cells, " cells, but needs at least 1");
  if (std::cmp_greater(cells, detail::max_cells)) {
    detail::fail<std::length_error>("the mesh has ", cells, " cells, but at most ",
                                    detail::max_cells, " can be numbered without overflow");
  }
  return mesh<real>(
      {detail::convert<real>(a), detail::convert<real>(b), static_cast<detail::index>(cells)});
}

/// The cells between increasing break points. Breaks that are uniform but for rounding give a
/// uniform mesh.
template <detail::number_range Breaks = std::initializer_list<double>>
auto nonuniform_mesh(const Breaks& breaks) {
  using real = detail::mesh_scalar_t<detail::element_t<Breaks>>;
  const auto points = std::make_shared<std::vector<real>>(detail::convert_all<real>(breaks));
  detail::check_breaks(*points);
  detail::mesh_data<real> data{points->front(), points->back(), std::ssize(*points) - 1, points};
  data.is_uniform = detail::is_uniform(*points, data.slack());
  return mesh<real>(std::move(data));
}

/// The mesh with its two ends joined.
template <real_scalar Real>
mesh<Real> periodic(const mesh<Real>& open) {
  detail::mesh_data<Real> data = data_of(open);
  data.is_periodic = true;
  return mesh<Real>(std::move(data));
}

/// The mesh with breaks at which the solution jumps. Each piece between them is filtered apart,
/// and a jump's own position belongs to the piece on its right. On a periodic mesh a jump may also
/// lie on the seam.
template <real_scalar Real, detail::number_range Positions = std::initializer_list<Real>>
mesh<Real> with_jumps(const mesh<Real>& whole, const Positions& positions,
                      short_pieces when_short = short_pieces::refuse) {
  detail::mesh_data<Real> data = data_of(whole);
  data.when_short = when_short;
  for (const auto& given : positions) {
    if (!detail::is_finite(given)) detail::fail("a jump is at ", given, ", but must be finite");
    const auto x = detail::convert<Real>(given);
    std::size_t below = 0, above = whole.cells();
    while (above - below > 1) {
      const std::size_t middle = below + (above - below) / 2;
      (whole.break_point(middle) <= x ? below : above) = middle;
    }
    const std::size_t nearest =
        x - whole.break_point(below) <= whole.break_point(above) - x ? below : above;
    if (detail::magnitude<Real>(x - whole.break_point(nearest)) > data.slack()) {
      detail::fail("the jump at ", x, " is not on a break; the nearest is ",
                   whole.break_point(nearest));
    }
    data.jumps.emplace(static_cast<detail::index>(nearest), x);
  }
  return mesh<Real>(std::move(data));
}

}  // namespace psiac
