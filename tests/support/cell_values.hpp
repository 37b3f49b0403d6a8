#pragma once

#include <cstddef>
#include <span>
#include <vector>

/// Values stored cell after cell.
template <class T>
struct cell_values {
  std::size_t cells;
  std::vector<T> values;

  [[nodiscard]] std::span<const T> in(std::size_t cell) const {
    return std::span(values).subspan(cell * values.size() / cells, values.size() / cells);
  }
};

/// The product of a function of the faster axes and a function of the next one.
template <class T>
cell_values<T> operator*(const cell_values<T>& fast, const cell_values<T>& slow) {
  cell_values<T> product{fast.cells * slow.cells, {}};
  for (std::size_t cell = 0; cell < product.cells; ++cell) {
    for (const T& b : slow.in(cell / fast.cells)) {
      for (const T& a : fast.in(cell % fast.cells)) product.values.push_back(a * b);
    }
  }
  return product;
}
