#pragma once

// What the paper's filter cannot do, or has done badly.

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "inputs.hpp"
#include "options.hpp"

namespace psiac_filter {

/// The position of a break, as text.
using break_text = std::function<std::string(std::size_t)>;

/// Refuses a mesh, or a piece between the breaks `jumps`, of fewer than `needed` cells.
void check_cell_counts(std::size_t needed, std::vector<std::size_t> jumps,
                       const break_text& position, const options& given, const inputs& files);

/// A boundary filter multiplies the data's rounding errors, of size `epsilon`, by `amplification`.
void warn_about_rounding(double amplification, double epsilon, int degree, const options& given);

struct suspect {
  std::size_t cell;
  double change;  ///< The largest distance there between the filtered data and the original.
};

/// The change that the rounding in a table's values alone explains, where the filter amplifies it
/// so.
double noise_of(const table& data, const cell_layout& at, double amplification);

/// `suspects` are ascending.
void warn_about_suspects(std::vector<suspect> suspects, double noise, std::size_t cells,
                         const break_text& position);

}  // namespace psiac_filter
