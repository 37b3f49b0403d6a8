#include "support/trials/trials.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

namespace trials {
namespace {

/// Each value becomes the largest within two cells along one axis, whose cells lie `step` apart.
std::vector<double> spread(const std::vector<double>& values, const psiac::mesh<double>& along,
                           std::size_t step) {
  const std::size_t cells = along.cells();
  std::vector<double> largest = values;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::size_t cell = i / step % cells;
    for (std::size_t next = cell + 1; next <= cell + 2 && (next < cells || along.is_periodic());
         ++next) {
      const std::size_t j = i - cell * step + next % cells * step;
      largest[i] = std::max(largest[i], values[j]);
      largest[j] = std::max(largest[j], values[i]);
    }
  }
  return largest;
}

template <class Filter>
const Filter& made_once(int degree) {
  static std::map<int, Filter> filters;
  return filters.try_emplace(degree, psiac::legendre(degree)).first->second;
}

}  // namespace

std::vector<double> product(const std::vector<double>& fast, std::size_t fast_cells,
                            const std::vector<double>& slow, std::size_t slow_cells) {
  const std::size_t fast_values = fast.size() / fast_cells, slow_values = slow.size() / slow_cells;
  std::vector<double> both;
  for (std::size_t row = 0; row < slow.size(); row += slow_values) {
    for (std::size_t column = 0; column < fast.size(); column += fast_values) {
      for (std::size_t j = row; j < row + slow_values; ++j) {
        for (std::size_t i = column; i < column + fast_values; ++i)
          both.push_back(fast[i] * slow[j]);
      }
    }
  }
  return both;
}

const psiac::filter<double>& linear_filter(int degree) {
  return made_once<psiac::filter<double>>(degree);
}
const psiac::adaptive_filter<double>& adaptive_filter(int degree) {
  return made_once<psiac::adaptive_filter<double>>(degree);
}

trial::trial(std::vector<profile> factors) : factors_(std::move(factors)) {
  const std::vector<double> points = sample_points();
  for (const profile& factor : factors_) {
    const std::size_t cells = factor.mesh.cells();
    u_ = product(u_, cells_, factor.u, cells);
    dg_ = product(dg_, cells_, factor.dg_values(points), cells);
    exact_ = product(exact_, cells_, factor.exact_values(points), cells);
    cells_ *= cells;
  }
}

template <class Action>
auto trial::on_domain(const Action& action) const {
  if (factors_.size() == 1) return action(factors_[0].mesh);
  return action(psiac::grid(factors_[0].mesh, factors_[1].mesh));
}

template <class Filter>
std::vector<double> trial::errors_of(const Filter& filter) const {
  std::vector<double> values(dg_.size());
  on_domain([&](const auto& domain) { filter.plan(domain, sample_points()).apply(u_, values); });
  return cell_errors(values);
}

std::vector<double> trial::cell_errors(const std::vector<double>& samples) const {
  std::vector<double> errors(cells_);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double error = std::abs(samples[i] - exact_[i]);
    double& largest = errors[i / (samples.size() / cells_)];
    largest =
        std::isnan(error) ? std::numeric_limits<double>::infinity() : std::max(largest, error);
  }
  return errors;
}

std::vector<double> trial::dg_errors() const { return cell_errors(dg_); }
std::vector<double> trial::adaptive_errors() const {
  return errors_of(adaptive_filter(factors_[0].degree));
}
std::vector<double> trial::linear_errors() const {
  return errors_of(linear_filter(factors_[0].degree));
}

std::vector<double> trial::dg_l2_errors() const {
  const std::vector<double> points = sample_points(factors_.size() == 1 ? 200 : 24);
  std::vector<double> dg{1}, exact{1}, volumes{1};
  for (const profile& factor : factors_) {
    const std::size_t cells = factor.mesh.cells();
    std::vector<double> widths;
    for (std::size_t cell = 0; cell < cells; ++cell) widths.push_back(factor.mesh.width(cell));
    dg = product(dg, volumes.size(), factor.dg_values(points), cells);
    exact = product(exact, volumes.size(), factor.exact_values(points), cells);
    volumes = product(volumes, volumes.size(), widths, cells);
  }
  const std::size_t each = dg.size() / cells_;
  std::vector<double> errors(cells_);
  for (std::size_t i = 0; i < dg.size(); ++i)
    errors[i / each] +=
        std::pow(dg[i] - exact[i], 2) * volumes[i / each] / static_cast<double>(each);
  for (double& error : errors) error = std::sqrt(error);
  return errors;
}

std::vector<double> trial::estimates() const {
  return on_domain([&](const auto& domain) {
    return adaptive_filter(factors_[0].degree)(domain, u_).error_estimate();
  });
}

bool trial::fits_linear_filter() const {
  return std::ranges::all_of(factors_, [](const profile& factor) {
    return factor.mesh.is_periodic() ||
           factor.mesh.cells() >= linear_filter(factor.degree).minimum_cells();
  });
}

std::vector<std::size_t> trial::suspect_cells() const {
  return on_domain([&](const auto& domain) {
    return linear_filter(factors_[0].degree)(domain, u_).suspect_cells();
  });
}

trial::harm trial::adaptive_harm() const {
  constexpr double rounding = 1e-12, tiny = 1e-300;
  const std::vector<double> errors = adaptive_errors();
  std::vector<double> nearby = dg_errors();
  std::size_t step = 1;
  for (const profile& factor : factors_) {
    nearby = spread(nearby, factor.mesh, std::exchange(step, step * factor.mesh.cells()));
  }
  harm found{(std::ranges::max(errors) - rounding) / (std::ranges::max(nearby) + tiny), 0};
  for (std::size_t cell = 0; cell < cells_; ++cell) {
    found.local = std::max(found.local, (errors[cell] - rounding) / (nearby[cell] + tiny));
  }
  return found;
}

int degree_of_trial(unsigned seed) {
  // Every degree has its turn, and the usual ones have more.
  constexpr std::array degrees{1, 2,  3, 0,  4,  5, 6,  8, 2,  3,  7, 1,
                               9, 10, 2, 11, 12, 3, 13, 4, 14, 15, 16};
  return degrees[seed % degrees.size()];
}

trial random_trial(kind data, std::size_t axes, unsigned seed) {
  const int degree = degree_of_trial(seed);
  dice draw(seed * 16 + static_cast<unsigned>(data));
  const std::size_t most_cells = axes == 1 ? 40 : 20;
  std::vector<profile> factors{random_profile(data, degree, most_cells, draw)};
  if (axes == 2) {
    const kind other =
        draw.below(2) == 0 ? kind::upwind_wave : every_kind[draw.below(every_kind.size())];
    factors.push_back(random_profile(other, degree, most_cells, draw));
    if (draw.below(2) == 0) std::swap(factors[0], factors[1]);
  }
  return trial(std::move(factors));
}

}  // namespace trials
