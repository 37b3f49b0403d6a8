// The one file of the program that uses the library.

#include "filtering.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <limits>
#include <map>
#include <psiac/psiac.hpp>
#include <stdexcept>

#include "precision.hpp"
#include "reader/limits.hpp"
#include "reader/shape.hpp"

namespace psiac_filter {
namespace {

static_assert(max_coefficients == psiac::max_degree + 1);

std::map<std::string, psiac::basis> bases(int degree) {
  return {{"legendre", psiac::legendre(degree)},
          {"orthonormal-legendre", psiac::orthonormal_legendre(degree)},
          {"unit-orthonormal-legendre", psiac::unit_orthonormal_legendre(degree)},
          {"bernstein", psiac::bernstein(degree)},
          {"monomial", psiac::monomial(degree)},
          {"gauss", psiac::gauss(degree)},
          {"gauss-lobatto", psiac::gauss_lobatto(degree)},
          {"equispaced", psiac::equispaced(degree)}};
}

std::map<std::string, psiac::family> boundaries() {
  return {{"np0", psiac::np0}, {"rlkv", psiac::rlkv}, {"srv", psiac::srv}, {"rs", psiac::rs}};
}

template <class Value>
std::vector<std::string> names_in(const std::map<std::string, Value>& choices) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& choice : choices) names.push_back(choice.first);
  return names;
}

template <precision Real>
psiac::mesh<Real> mesh_from_breaks(const table& list) {
  const std::vector<Real> breaks = values_of<Real>(list);
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    if (breaks[i] > breaks[i - 1]) continue;
    throw input_error(list.place_of(i), "breaks must increase, but " + to_text(breaks[i]) +
                                            " follows " + to_text(breaks[i - 1]));
  }
  return psiac::nonuniform_mesh(breaks);
}

template <precision Real>
psiac::mesh<Real> mesh_from_domain(const std::vector<std::string>& ends, std::size_t cells) {
  try {
    return psiac::uniform_mesh(from_text<Real>(ends[0].c_str()), from_text<Real>(ends[1].c_str()),
                               cells);
  } catch (const std::logic_error& error) {
    throw input_error({"--domain"}, cause_of(error));
  }
}

template <precision Real>
void check_cell_count(const psiac::filter<Real>& filter, const options& given, const table& data) {
  const auto needed = static_cast<std::size_t>(filter.minimum_cells());
  if (given.periodic || data.cells() >= needed) return;
  const bool may_be_transposed = data.cells() < data.coefficients() && !given.format.degree;
  throw input_error(
      {data.file},
      "the " + given.boundary + " filter of degree " + std::to_string(filter.degree()) +
          " needs at least " + counted(needed, "cell") + ", but the table holds " +
          std::to_string(data.cells()) + ". " +
          (may_be_transposed ? how_to_transpose(data)
                             : "Use a finer mesh, or --periodic if the solution is periodic"));
}

// A boundary filter multiplies the data's rounding errors by S.
template <precision Real>
void warn_about_rounding(const psiac::filter<Real>& filter, const options& given) {
  constexpr double digits_wanted = 6;
  const auto amplification = static_cast<double>(filter.amplification());
  const auto epsilon = static_cast<double>(std::numeric_limits<Real>::epsilon());
  const double digits_left = -std::log10(epsilon * amplification);
  if (given.periodic || digits_left >= digits_wanted) return;
  std::cerr << "psiac-filter: warning: near the ends the " << given.boundary << " filter of degree "
            << filter.degree() << " amplifies rounding by S = " << amplification
            << ", which leaves "
            << counted(static_cast<std::size_t>(std::max(digits_left, 0.0)), "correct digit")
            << "; use " << (given.quad ? "" : "--precision quad on data of that precision, or ")
            << "another --boundary or a lower degree\n";
}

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

template <precision Real>
void sample_cells(const psiac::filter<Real>& filter, const psiac::mesh<Real>& mesh,
                  const std::vector<Real>& u, const options& given, output_file& output) {
  std::vector<Real> points;
  for (int i = 0; i < given.points; ++i) points.push_back(Real(2 * i + 1) / (2 * given.points));
  const auto plan = filter.plan(mesh, points, {.derivative = given.derivative});
  std::vector<Real> values(plan.output_size());
  plan.apply(u, values);
  const auto position = [&](std::size_t i) {
    return mesh.position(i / points.size(), points[i % points.size()]);
  };
  write_csv(values, position, output);
}

template <precision Real>
void sample_positions(const psiac::filter<Real>& filter, const psiac::mesh<Real>& mesh,
                      const std::vector<Real>& u, const table& list, int derivative,
                      output_file& output) {
  const auto smooth = filter(mesh, u);
  const std::vector<Real> positions = values_of<Real>(list);
  std::vector<Real> values(positions.size());
  for (std::size_t i = 0; i < positions.size(); ++i) {
    try {
      values[i] = smooth.derivative(positions[i], derivative);
    } catch (const std::domain_error& error) {
      throw input_error(list.place_of(i), cause_of(error));
    }
  }
  const auto position = [&](std::size_t i) { return positions[i]; };
  write_csv(values, position, output);
}

template <precision Real>
void filter_in(const options& given, const inputs& files, output_file& output) {
  const table& data = files.coefficients;
  auto mesh = files.breaks ? mesh_from_breaks<Real>(*files.breaks)
                           : mesh_from_domain<Real>(given.domain, data.cells());
  if (given.periodic) mesh = psiac::periodic(mesh);

  const int degree = static_cast<int>(data.coefficients()) - 1;
  const psiac::filter<Real> filter(bases(degree).at(given.basis), boundaries().at(given.boundary));
  check_cell_count(filter, given, data);
  warn_about_rounding(filter, given);

  const std::vector<Real> u = values_of<Real>(data);
  if (files.positions) {
    sample_positions(filter, mesh, u, *files.positions, given.derivative, output);
  } else {
    sample_cells(filter, mesh, u, given, output);
  }
}

}  // namespace

std::vector<std::string> basis_names() { return names_in(bases(1)); }
std::vector<std::string> boundary_names() { return names_in(boundaries()); }

std::string cause_of(const std::exception& error) {
  constexpr std::string_view prefix = "psiac: ";
  const std::string_view message = error.what();
  return std::string(message.substr(message.starts_with(prefix) ? prefix.size() : 0));
}

void filter_and_write(const options& given, const inputs& files, output_file& output) {
  if (given.quad) {
    filter_in<psiac::quad>(given, files, output);
  } else {
    filter_in<double>(given, files, output);
  }
}

}  // namespace psiac_filter
