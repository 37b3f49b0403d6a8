#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "psiac_filter/reader/numbers.hpp"
#include "psiac_filter/reader/table.hpp"

namespace psiac_filter {

/// How far from a number on the command line the break that it means may lie, among cells of this
/// width. 0.33 means 1/3 on 30 cells, but 0.8 does not mean 25/31.
double typed_slack(const number& typed, double width);

/// What --domain or --breaks says, to the digits given.
class stated_mesh {
 public:
  stated_mesh(const number& left, const number& right) : ends_{left, right} {}
  explicit stated_mesh(const table& breaks);

  [[nodiscard]] std::string name() const { return ends_.empty() ? "--breaks" : "--domain"; }
  [[nodiscard]] bool can_have(std::size_t cells) const;

  /// The point at ξ of one of `cells` cells.
  [[nodiscard]] double position(std::size_t cells, std::size_t cell, double xi) const;

  /// How far such a point may be off.
  [[nodiscard]] double uncertainty(std::size_t cells) const;

 private:
  std::vector<number> ends_;
  const std::vector<double>* breaks_ = nullptr;
  double uncertainty_of_breaks_ = 0;
};

}  // namespace psiac_filter
