#pragma once

#include <array>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

inline double parabola(double x) { return 2 - x * x; }

/// Rows of "x 1.5 parabola(x)", as a plot is saved.
struct node_table {
  static inline const std::vector<double> lobatto{0, 0.5 - std::sqrt(0.05), 0.5 + std::sqrt(0.05),
                                                  1};
  static inline const std::vector<double> gauss{0.5 - std::sqrt(0.15), 0.5, 0.5 + std::sqrt(0.15)};

  std::vector<double> nodes = lobatto;
  int cells = 12;
  double grading = 0;  ///< The breaks are t + grading·t·(t − 1) for equal steps in t.
  int digits = 17;     ///< Of the positions.
  std::string between_cells = "\n";

  [[nodiscard]] double break_point(int i) const {
    const double t = static_cast<double>(i) / cells;
    return t + grading * t * (t - 1);
  }

  [[nodiscard]] std::string text() const {
    std::string rows;
    for (int cell = 0; cell < cells; ++cell) {
      for (const double xi : nodes) {
        const double x = std::lerp(break_point(cell), break_point(cell + 1), xi);
        std::array<char, 80> row{};
        std::snprintf(row.data(), row.size(), "%.*g 1.5 %.17g\n", digits, x, parabola(x));
        rows += row.data();
      }
      rows += between_cells;
    }
    return rows;
  }
};
