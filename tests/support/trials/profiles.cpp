#include "support/trials/profiles.hpp"

#include <algorithm>
#include <boost/math/special_functions/legendre.hpp>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

namespace trials {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;

psiac::mesh<double> unit_mesh(std::size_t cells) { return psiac::uniform_mesh(0.0, 1.0, cells); }

/// Uniform two times in three, and else graded or irregular.
psiac::mesh<double> random_mesh(std::size_t cells, dice& draw) {
  const std::size_t shape = draw.below(6);
  if (shape > 1) return unit_mesh(cells);
  const double growth = draw.between(0, 3) / static_cast<double>(cells);
  std::vector<double> breaks{0};
  for (std::size_t i = 0; i < cells; ++i) {
    breaks.push_back(breaks.back() + (shape == 0 ? std::exp(growth * static_cast<double>(i))
                                                 : draw.between(0.5, 1.5)));
  }
  for (double& x : breaks) x /= breaks.back();
  return psiac::nonuniform_mesh(breaks);
}

double random_place(const psiac::mesh<double>& mesh, dice& draw) {
  const std::array places{draw.between(0, 1), draw.between(0, 2) * mesh.width(0),
                          1 - draw.between(0, 1) * mesh.width(mesh.cells() - 1),
                          mesh.break_point(draw.below(mesh.cells()))};
  return std::min(places[draw.below(places.size())], 1.0);
}

/// A step, kink or layer, alone or on a smooth background.
profile random_feature(kind data, const psiac::mesh<double>& mesh, int degree, dice& draw) {
  const double at = random_place(mesh, draw),
               height = draw.below(3) == 0 ? std::pow(10, draw.between(-4, 0)) : 1;
  const double background = draw.below(3) == 0 ? 0 : 1, rate = draw.between(1, 8),
               phase = draw.between(0, two_pi);
  const double width = std::pow(10, draw.between(-1, 0.7)) / static_cast<double>(mesh.cells());
  const auto feature = [=](double s) {
    if (data == kind::step) return s > 0 ? 1.0 : 0.0;
    return data == kind::kink ? std::abs(s) : data == kind::layer ? std::tanh(s / width) : 0.0;
  };
  return projected(
      mesh, degree,
      [=](double x) { return background * std::sin(rate * x + phase) + height * feature(x - at); },
      at);
}

}  // namespace

std::vector<double> profile::dg_values(const std::vector<double>& points, int order) const {
  std::vector<double> values(mesh.cells() * points.size());
  for (std::size_t p = 0; p < points.size(); ++p) {
    const std::vector<double> basis =
        psiac::basis_values(psiac::legendre(degree), points[p], order);
    for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
      values[cell * points.size() + p] =
          std::inner_product(basis.begin(), basis.end(), &u[cell * basis.size()], 0.0) /
          std::pow(mesh.width(cell), order);
    }
  }
  return values;
}

std::vector<double> profile::exact_values(const std::vector<double>& points) const {
  std::vector<double> values;
  for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
    for (const double xi : points) values.push_back(exact(mesh.position(cell, xi)));
  }
  return values;
}

std::vector<double> sample_points(int count) {
  std::vector<double> points(count);
  for (int i = 0; i < count; ++i) points[i] = (i + 0.5) / count;
  return points;
}

profile projected(const psiac::mesh<double>& mesh, int degree, const function& f, double cut) {
  constexpr int points = 40;
  static const std::vector<double> nodes = psiac::gauss_nodes<double>(points),
                                   weights = psiac::gauss_weights<double>(points);
  const auto modes = static_cast<std::size_t>(degree) + 1;
  std::vector<double> u(mesh.cells() * modes);
  for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
    const double left = mesh.break_point(cell), width = mesh.width(cell);
    const double split = std::clamp((cut - left) / width, 0.0, 1.0);
    for (const auto& [from, length] : {std::pair{0.0, split}, {split, 1 - split}}) {
      for (int q = 0; length > 1e-12 && q < points; ++q) {
        const double xi = from + length * nodes[q],
                     part = length * weights[q] * f(left + width * xi);
        double previous = 0, value = 1;
        for (unsigned m = 0; m < modes; ++m) {
          u[cell * modes + m] += (2 * m + 1) * part * value;
          previous =
              std::exchange(value, boost::math::legendre_next(m, 2 * xi - 1, value, previous));
        }
      }
    }
  }
  return {mesh, degree, u, f};
}

profile interpolated(const psiac::mesh<double>& mesh, const std::vector<double>& nodes,
                     const function& f) {
  const int degree = static_cast<int>(nodes.size()) - 1;
  std::vector<double> u(mesh.cells() * nodes.size());
  for (std::size_t n = 0; n < nodes.size(); ++n) {
    const auto cardinal = [&](double xi) {
      double value = 1;
      for (const double other : nodes)
        value *= other == nodes[n] ? 1 : (xi - other) / (nodes[n] - other);
      return value;
    };
    const std::vector<double> modes = projected(unit_mesh(1), degree, cardinal).u;
    for (std::size_t i = 0; i < u.size(); ++i)
      u[i] += modes[i % modes.size()] * f(mesh.position(i / modes.size(), nodes[n]));
  }
  return {mesh, degree, u, f};
}

profile advected(profile start, double time, flux between_cells) {
  const std::size_t cells = start.mesh.cells(), modes = start.u.size() / cells;
  const double upwind_share = between_cells == flux::central ? 0.5 : 1, width = start.mesh.width(0);
  const auto apply = [&](const std::vector<double>& u, std::vector<double>& rate) {
    const auto flux_after = [&](std::size_t cell) {
      const double *const left = &u[cell % cells * modes], *const right =
                                                               &u[(cell + 1) % cells * modes];
      double sum = 0;
      for (std::size_t m = 0; m < modes; ++m)
        sum += upwind_share * left[m] + (1 - upwind_share) * (m % 2 == 0 ? right[m] : -right[m]);
      return sum;
    };
    for (std::size_t cell = 0; cell < cells; ++cell) {
      const double entering = flux_after(cell + cells - 1), leaving = flux_after(cell);
      // ∫ P_n·P_m′ is 2 for n < m of the other parity, and else 0.
      std::array<double, 2> lower{};
      for (std::size_t m = 0; m < modes; ++m) {
        const double faces = (m % 2 == 0 ? entering : -entering) - leaving;
        const bool is_lumped = between_cells == flux::upwind_lumped && m + 1 == modes;
        rate[cell * modes + m] =
            static_cast<double>(is_lumped ? m : 2 * m + 1) / width * (2 * lower[1 - m % 2] + faces);
        lower[m % 2] += u[cell * modes + m];
      }
    }
  };
  // Twelve terms of exp(Δt·L), with Δt·‖L‖ at most 3.
  const double steps = std::ceil(time * static_cast<double>(modes * (modes + 1)) / (3 * width));
  std::vector<double> rate(start.u.size());
  for (int step = 0; step < steps; ++step) {
    std::vector<double> term = start.u;
    for (int power = 1; power <= 12; ++power) {
      apply(term, rate);
      for (std::size_t i = 0; i < rate.size(); ++i)
        start.u[i] += term[i] = time / steps / power * rate[i];
    }
  }
  start.exact = [f = start.exact, time](double x) { return f(x - time - std::floor(x - time)); };
  return start;
}

profile wave(std::size_t cells, int degree, int waves, double time, flux between_cells,
             double phase) {
  const auto f = [=](double x) { return std::sin(two_pi * waves * x + phase); };
  return advected(projected(unit_mesh(cells), degree, f), time, between_cells);
}

std::string name_of(kind data) {
  constexpr std::array names{"wave, upwind", "wave, central", "step",          "kink",
                             "layer",        "advected step", "advected kink", "noise"};
  return names.at(static_cast<std::size_t>(data));
}

profile random_profile(kind data, int degree, std::size_t most_cells, dice& draw) {
  const std::size_t cells = 1 + draw.below(most_cells);
  const double time = draw.between(0, 4) / static_cast<double>(cells);
  const auto maybe_periodic = [&](profile moved) {
    if (draw.below(2) == 0) moved.mesh = psiac::periodic(moved.mesh);
    return moved;
  };
  if (data == kind::upwind_wave || data == kind::central_wave) {
    const double values_a_wave = std::exp(draw.between(std::log(2.5), std::log(150)));
    const auto waves =
        static_cast<int>(std::lround(static_cast<double>(cells) * (degree + 1) / values_a_wave));
    const flux between_cells = data == kind::upwind_wave ? flux::upwind : flux::central;
    return maybe_periodic(
        wave(cells, degree, std::max(waves, 1), time, between_cells, draw.between(0, two_pi)));
  }
  if (data == kind::moved_step || data == kind::moved_kink) {
    const double at = random_place(unit_mesh(cells), draw);
    const auto f = [=](double x) {
      return data == kind::moved_kink ? std::abs(std::sin(two_pi / 2 * (x - at)))
             : x > at                 ? 1.0
                                      : 0.0;
    };
    const flux between_cells = draw.below(2) == 0 ? flux::upwind : flux::central;
    return maybe_periodic(
        advected(projected(unit_mesh(cells), degree, f, at), time, between_cells));
  }
  profile still = random_feature(data, random_mesh(cells, draw), degree, draw);
  if (data == kind::noise) {
    const double size = std::pow(10, draw.between(-9, -1));
    for (double& value : still.u) value += draw.between(-size, size);
  }
  return still;
}

}  // namespace trials
