// 1D DG data of many kinds, smooth and not, each with its exact solution.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <psiac/psiac.hpp>
#include <random>
#include <string>
#include <vector>

namespace trials {

using function = std::function<double(double)>;

/// Legendre coefficients on [0, 1], and the function that they approximate.
struct profile {
  psiac::mesh<double> mesh;
  int degree;
  std::vector<double> u;
  function exact;

  /// At these points of every cell.
  [[nodiscard]] std::vector<double> dg_values(const std::vector<double>& points,
                                              int order = 0) const;
  [[nodiscard]] std::vector<double> exact_values(const std::vector<double>& points) const;
};

/// The middles of so many equal parts of [0, 1].
std::vector<double> sample_points(int count = 6);

/// The L2 projection. Cells are integrated on each side of `cut`, where f need not be smooth.
profile projected(const psiac::mesh<double>& mesh, int degree, const function& f, double cut = 0);

/// Equal to f at these d + 1 nodes of each cell, as many solvers' initial data are.
profile interpolated(const psiac::mesh<double>& mesh, const std::vector<double>& nodes,
                     const function& f);

/// `upwind_lumped` integrates the mass matrix at Gauss–Lobatto nodes, as spectral elements do.
enum class flux { upwind, central, upwind_lumped };

/// After DG has solved u_t + u_x = 0 up to that time, on a uniform mesh whose ends are joined.
profile advected(profile start, double time, flux between_cells);

/// sin(2π·waves·x + phase), advected.
profile wave(std::size_t cells, int degree, int waves, double time,
             flux between_cells = flux::upwind, double phase = 0);

enum class kind { upwind_wave, central_wave, step, kink, layer, moved_step, moved_kink, noise };
inline constexpr std::array every_kind{kind::upwind_wave, kind::central_wave, kind::step,
                                       kind::kink,        kind::layer,        kind::moved_step,
                                       kind::moved_kink,  kind::noise};
std::string name_of(kind data);

/// The same draws with every standard library.
class dice {
 public:
  explicit dice(unsigned seed) : engine_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  std::size_t below(std::size_t count) { return engine_() % count; }

 private:
  std::mt19937_64 engine_;
};

/// Draws the number of cells, the grading or periodicity, and the wavelength or the feature's
/// place, height and width. A feature lies anywhere, near an end, or on a break.
profile random_profile(kind data, int degree, std::size_t most_cells, dice& draw);

}  // namespace trials
