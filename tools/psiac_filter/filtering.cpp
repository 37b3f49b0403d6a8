// The one file of the program that instantiates the filters.

#include "filtering.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <stdexcept>
#include <variant>

#include "command_line/cause.hpp"
#include "command_line/names.hpp"
#include "meshes.hpp"
#include "quad/compiled.hpp"
#include "reader/values.hpp"
#include "warnings.hpp"

namespace psiac_filter {
namespace {

std::map<std::string, psiac::family> boundaries() {
  return {{"np0", psiac::np0}, {"rlkv", psiac::rlkv}, {"srv", psiac::srv}, {"rs", psiac::rs}};
}

template <precision Real>
struct solution {
  any_basis<Real> basis;
  psiac::mesh<Real> mesh;
  std::vector<Real> u;
};

template <class Filter, class Real>
concept filter_of = requires(const Filter& filter, const solution<Real>& dg) {
  filter(dg.mesh, dg.u);
};

// position(i) is where values[i] belongs.
template <precision Real, std::invocable<std::size_t> Position>
void write_csv(const std::vector<Real>& values, Position position, output_file& output) {
  using std::isfinite;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (isfinite(values[i])) continue;
    throw std::overflow_error("the result at x = " + to_text(position(i)) +
                              " overflows; rescale the data or give --precision quad");
  }
  output.write("x,value\n");
  for (std::size_t i = 0; i < values.size(); ++i) {
    output.write(to_text(position(i)) + ',' + to_text(values[i]) + '\n');
  }
}

template <precision Real, filter_of<Real> Filter>
void sample_cells(const Filter& filter, const solution<Real>& dg, const options& given,
                  output_file& output) {
  std::vector<Real> points;
  for (int i = 0; i < given.points; ++i) points.push_back(Real(2 * i + 1) / (2 * given.points));
  const auto plan = filter.plan(dg.mesh, points, {.derivative = given.derivative});
  std::vector<Real> values(plan.output_size());
  plan.apply(dg.u, values);
  const auto position = [&](std::size_t i) {
    return dg.mesh.position(i / points.size(), points[i % points.size()]);
  };
  write_csv(values, position, output);
}

template <precision Real, filter_of<Real> Filter>
void sample_positions(const Filter& filter, const solution<Real>& dg, const table& list,
                      int derivative, output_file& output) {
  const auto smooth = filter(dg.mesh, dg.u);
  const std::vector<Real>& positions = values_of<Real>(list);
  std::vector<Real> values(positions.size());
  for (std::size_t i = 0; i < positions.size(); ++i) {
    try {
      values[i] = smooth.derivative(positions[i], derivative);
    } catch (const std::domain_error& error) {
      throw input_error(list.place_of(i), psiac_command_line::cause_of(error));
    }
  }
  const auto position = [&](std::size_t i) { return positions[i]; };
  write_csv(values, position, output);
}

template <precision Real, filter_of<Real> Filter>
void sample(const Filter& filter, const solution<Real>& dg, const options& given,
            const inputs& files, output_file& output) {
  if (files.positions) {
    sample_positions(filter, dg, *files.positions, given.derivative, output);
  } else {
    sample_cells(filter, dg, given, output);
  }
}

template <precision Real>
std::vector<suspect> suspects_of(const psiac::filter<Real>& filter, const solution<Real>& dg,
                                 const basis_choice& basis) {
  const auto smooth = filter(dg.mesh, dg.u);
  std::vector<suspect> suspects;
  for (const std::size_t cell : smooth.suspect_cells()) suspects.push_back({cell, 0});

  // Close to both ends of a cell, but not on a jump.
  constexpr std::array places{0.001, 0.25, 0.5, 0.75, 0.999};
  for (const double xi : places) {
    const std::vector<double> functions = basis.values_at(filter.degree(), xi);
    for (auto& [cell, change] : suspects) {
      Real difference = smooth(dg.mesh.position(cell, xi));
      for (std::size_t i = 0; i < functions.size(); ++i)
        difference -= functions[i] * dg.u[cell * functions.size() + i];
      change = std::max(change, std::abs(static_cast<double>(difference)));
    }
  }
  return suspects;
}

// Frees the memory for the results.
void release_numbers(table& data) { data = {.file = data.file, .holds = data.holds}; }

template <precision Real>
void filter_adaptively(const solution<Real>& dg, const options& given, inputs& files,
                       output_file& output) {
  release_numbers(files.coefficients);
  const auto make = [](const auto& basis) { return psiac::adaptive_filter<Real>(basis); };
  sample(std::visit(make, dg.basis), dg, given, files, output);
}

template <precision Real>
void filter_and_warn(const solution<Real>& dg, const std::vector<std::size_t>& jumps,
                     const options& given, inputs& files, output_file& output) {
  const auto make = [&](const auto& basis) {
    return psiac::filter<Real>(basis, boundaries().at(given.boundary));
  };
  const psiac::filter<Real> filter = std::visit(make, dg.basis);
  const break_text position = [&](std::size_t i) { return rounded_break(dg.mesh, i); };
  check_cell_counts(filter.minimum_cells(), jumps, position, given, files);

  const auto amplification = static_cast<double>(filter.amplification());
  warn_about_rounding(amplification, static_cast<double>(std::numeric_limits<Real>::epsilon()),
                      filter.degree(), given);
  const double noise = noise_of(files.coefficients, files.cells.values, amplification);
  release_numbers(files.coefficients);
  warn_about_suspects(suspects_of(filter, dg, files.basis), noise, dg.mesh.cells(), position);
  sample(filter, dg, given, files, output);
}

template <precision Real>
void filter_in(const options& given, inputs& files, output_file& output) {
  psiac::mesh<Real> mesh = mesh_of<Real>(given, files);
  if (given.periodic) mesh = psiac::periodic(mesh);
  const std::vector<std::size_t> jumps = breaks_at(mesh, given.jumps);
  std::vector<Real> jump_positions;
  for (const std::size_t i : jumps) jump_positions.push_back(mesh.break_point(i));

  const cell_layout& at = files.cells.values;
  const solution<Real> dg{files.basis.of_degree<Real>(at.degree()),
                          psiac::with_jumps(mesh, jump_positions),
                          values_of<Real>(files.coefficients, at)};
  if (given.adaptive) {
    filter_adaptively(dg, given, files, output);
  } else {
    filter_and_warn(dg, jumps, given, files, output);
  }
}

}  // namespace

std::vector<std::string> boundary_names() { return psiac_command_line::names_in(boundaries()); }

void filter_and_write(const options& given, inputs files, output_file& output) {
  if (given.quad) {
    filter_in<psiac::quad>(given, files, output);
  } else {
    filter_in<double>(given, files, output);
  }
}

}  // namespace psiac_filter
