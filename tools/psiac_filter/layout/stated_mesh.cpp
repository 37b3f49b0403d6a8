#include "stated_mesh.hpp"

#include <algorithm>
#include <cmath>

#include "positions.hpp"

namespace psiac_filter {

double typed_slack(const number& typed, double width) {
  constexpr double negligible_share = 1e-3;  // of a cell
  constexpr double places_per_cell = 3;      // With fewer, any number would be near some break.
  constexpr double cut_off = 0.99;           // Digits are also cut off, and not only rounded.
  const double place = last_place(typed.value, typed.digits);
  return std::max(negligible_share * width, places_per_cell * place <= width ? cut_off * place : 0);
}

stated_mesh::stated_mesh(const table& breaks)
    : breaks_(&breaks.values),
      uncertainty_of_breaks_(positions(breaks, breaks.values.size(), 1).resolution()) {}

bool stated_mesh::can_have(std::size_t cells) const {
  return breaks_ == nullptr || breaks_->size() == cells + 1;
}

double stated_mesh::position(std::size_t cells, std::size_t cell, double xi) const {
  if (breaks_ != nullptr) return std::lerp((*breaks_)[cell], (*breaks_)[cell + 1], xi);
  return std::lerp(ends_[0].value, ends_[1].value,
                   (static_cast<double>(cell) + xi) / static_cast<double>(cells));
}

double stated_mesh::uncertainty(std::size_t cells) const {
  if (breaks_ != nullptr) return uncertainty_of_breaks_;
  const double width = position(cells, 0, 1) - position(cells, 0, 0);
  return std::max(typed_slack(ends_[0], width), typed_slack(ends_[1], width));
}

}  // namespace psiac_filter
