// The errors of DG and of both filters on profiles, and on their products on a grid.
#pragma once

#include <cstddef>
#include <vector>

#include "support/trials/profiles.hpp"

namespace trials {

/// A product's array, from that of the axes so far and that of the next.
std::vector<double> product(const std::vector<double>& fast, std::size_t fast_cells,
                            const std::vector<double>& slow, std::size_t slow_cells);

/// The filters for Legendre data, each made once.
const psiac::filter<double>& linear_filter(int degree);
const psiac::adaptive_filter<double>& adaptive_filter(int degree);

/// One profile, or the product of two of one degree. That of two DG solutions is one in 2D.
class trial {
 public:
  explicit trial(std::vector<profile> factors);

  /// Each cell's largest error, at six samples along each axis.
  [[nodiscard]] std::vector<double> dg_errors() const;
  [[nodiscard]] std::vector<double> adaptive_errors() const;
  [[nodiscard]] std::vector<double> linear_errors() const;

  /// Each cell's L2 error of DG, and the adaptive filter's estimate of it.
  [[nodiscard]] std::vector<double> dg_l2_errors() const;
  [[nodiscard]] std::vector<double> estimates() const;

  [[nodiscard]] bool fits_linear_filter() const;
  [[nodiscard]] std::vector<std::size_t> suspect_cells() const;

  /// The adaptive filter's errors, less rounding, over DG's.
  struct harm {
    double largest;  ///< of the largest errors
    double local;    ///< of a cell's and DG's largest within two cells of it, at the worst cell
  };
  [[nodiscard]] harm adaptive_harm() const;

 private:
  template <class Action>
  auto on_domain(const Action& action) const;
  template <class Filter>
  std::vector<double> errors_of(const Filter& filter) const;
  [[nodiscard]] std::vector<double> cell_errors(const std::vector<double>& samples) const;

  std::vector<profile> factors_;
  std::vector<double> u_{1}, dg_{1}, exact_{1};
  std::size_t cells_ = 1;
};

/// A seeded trial of degree 0 to 16. In 2D its second factor is of any kind, and mostly a wave.
trial random_trial(kind data, std::size_t axes, unsigned seed);
int degree_of_trial(unsigned seed);

}  // namespace trials
