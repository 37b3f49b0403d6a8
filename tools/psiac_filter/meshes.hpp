#pragma once

// The mesh that the options or the positions give.

#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <psiac/dg/mesh.hpp>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "command_line/cause.hpp"
#include "inputs.hpp"
#include "layout/positions.hpp"
#include "options.hpp"
#include "reader/values.hpp"

namespace psiac_filter {

template <precision Real>
std::string rounded_break(const psiac::mesh<Real>& mesh, std::size_t i) {
  return rounded_text(static_cast<double>(mesh.break_point(i)));
}

/// place_of(i) is where break i comes from.
template <precision Real, std::invocable<std::size_t> Place>
psiac::mesh<Real> mesh_from_breaks(const std::vector<Real>& breaks, Place place_of) {
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    if (breaks[i] > breaks[i - 1]) continue;
    throw input_error(place_of(i), "breaks must increase, but " + to_text(breaks[i]) + " follows " +
                                       to_text(breaks[i - 1]));
  }
  return psiac::nonuniform_mesh(breaks);
}

template <precision Real>
psiac::mesh<Real> mesh_from_domain(const std::vector<number>& ends, std::size_t cells) {
  try {
    return psiac::uniform_mesh(from_text<Real>(ends[0].text.c_str()),
                               from_text<Real>(ends[1].text.c_str()), cells);
  } catch (const std::logic_error& error) {
    throw input_error({"--domain"}, psiac_command_line::cause_of(error));
  }
}

/// The end of the domain at ξ: a round number such as 0 or 2.5, if the positions' digits allow one.
template <precision Real>
Real domain_end(const node_line<Real>& line, const Real& xi, double uncertainty) {
  constexpr double digits_to_spare = 2;
  const double error = uncertainty * line.leverage(xi);
  const double exponent = std::ceil(std::log10(error)) + digits_to_spare;
  const auto end = static_cast<double>(line(xi));
  const double place = std::pow(10.0, exponent);
  if (!(std::abs(std::remainder(end, place)) <= error)) return line(xi);
  const std::string text =
      std::to_string(std::llround(end / place)) + 'e' + std::to_string(std::lround(exponent));
  return from_text<Real>(text.c_str());
}

template <precision Real>
psiac::mesh<Real> mesh_from_positions(const inputs& files) {
  const table& data = files.coefficients;
  const cell_layout& at = *files.cells.positions;
  const std::vector<Real> x = values_of<Real>(data, at);
  const std::vector<Real> nodes = files.basis.nodes<Real>(at.degree());
  const double uncertainty = positions(data, at.size(), at.step, at.first).uncertainty();
  if (files.cells.is_uniform) {
    const node_line<Real> whole = line_through(x, nodes, 0, at.cells);
    return psiac::uniform_mesh(domain_end(whole, Real(0), uncertainty),
                               domain_end(whole, Real(at.cells), uncertainty), at.cells);
  }
  const auto cell = [&](std::size_t i) { return line_through(x, nodes, i); };
  std::vector<Real> breaks{domain_end(cell(0), Real(0), uncertainty)};
  for (std::size_t i = 1; i < at.cells; ++i) breaks.push_back((cell(i - 1)(1) + cell(i)(0)) / 2);
  breaks.push_back(domain_end(cell(at.cells - 1), Real(1), uncertainty));
  return mesh_from_breaks(breaks, [&](std::size_t i) { return data.place_of(at(i - 1, 0)); });
}

template <precision Real>
psiac::mesh<Real> mesh_of(const options& given, const inputs& files) {
  if (files.cells.positions) return mesh_from_positions<Real>(files);
  if (!files.breaks) return mesh_from_domain<Real>(given.domain, files.cells.values.cells);
  return mesh_from_breaks<Real>(values_of<Real>(*files.breaks),
                                [&](std::size_t i) { return files.breaks->place_of(i); });
}

/// The number of the break that a typed position means.
template <precision Real>
std::size_t break_at(const psiac::mesh<Real>& mesh, const number& typed) {
  std::size_t cell = 0;
  for (std::size_t above = mesh.cells(); above - cell > 1;) {
    const std::size_t middle = std::midpoint(cell, above);
    (mesh.break_point(middle) <= typed.value ? cell : above) = middle;
  }
  const auto distance = [&](std::size_t i) {
    return std::abs(static_cast<double>(mesh.break_point(i)) - typed.value);
  };
  const std::size_t nearest = distance(cell) <= distance(cell + 1) ? cell : cell + 1;
  if (distance(nearest) <= typed_slack(typed, static_cast<double>(mesh.width(cell))))
    return nearest;
  if (typed.value < mesh.left() || typed.value > mesh.right()) {
    throw input_error({"--jumps"}, typed.text + " lies outside the domain [" +
                                       rounded_break(mesh, 0) + ", " +
                                       rounded_break(mesh, mesh.cells()) + "]");
  }
  throw input_error(
      {"--jumps"},
      typed.text + " lies inside the cell [" + rounded_break(mesh, cell) + ", " +
          rounded_break(mesh, cell + 1) +
          "], but must be the end of one. --adaptive alone copes with a jump inside a cell");
}

/// The numbers of the breaks with a jump, ascending.
template <precision Real>
std::vector<std::size_t> breaks_at(const psiac::mesh<Real>& mesh,
                                   const std::vector<number>& jumps) {
  std::set<std::size_t> breaks;
  for (const number& typed : jumps) breaks.insert(break_at(mesh, typed));
  return {breaks.begin(), breaks.end()};
}

}  // namespace psiac_filter
