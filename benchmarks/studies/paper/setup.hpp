// The families that the paper compares, and the time step that all runs share.
#pragma once

#include <array>
#include <cstddef>
#include <psiac/psiac.hpp>
#include <string>
#include <vector>

namespace paper_study {

struct named_family {
  std::string name;
  psiac::family family;
};

inline std::vector<named_family> families() {
  return {{"np0", psiac::np0}, {"srv", psiac::srv}, {"rlkv", psiac::rlkv}, {"rs", psiac::rs}};
}

// Short enough that time error does not show up to 160 cells: see `paper-study --check-step`.
inline double courant_number(int degree) {
  return std::array{0.05, 0.02, 0.01}.at(static_cast<std::size_t>(degree - 1));
}

}  // namespace paper_study
