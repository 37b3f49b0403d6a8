#include "report.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "messages.hpp"

namespace psiac_vtu {
namespace {

// Shares of the copies of vertices without a jump. A triangle split in four has 0.3.
constexpr double split_continuity = 0.2;
constexpr double full_continuity = 0.9;

constexpr double almost_none = 0.1;  // of the cells
constexpr double few_cells_across = 6;
constexpr double loosely_joined = 0.9;  // vertices for each corner of a cell

bool has_linear_cells(const dg_mesh& mesh) {
  return std::ranges::any_of(
      mesh.kinds(), [](const cell_kind& kind) { return is_linear_type(kind.header.type); });
}

void warn_of_rounding(const std::string& subject, const rounding& rounded) {
  warn(subject, " rounded to ", rounded.name, ". No error can then fall below about ",
       rounded.error,
       " of the largest value, and gradients lose more. Write binary Float64, or 17 digits (MFEM: "
       "VTKFormat::BINARY; deal.II has only Float32, so call the library "
       "from the solver).");
}

bool is_loosely_joined(const dg_mesh& mesh) {
  double corners = 0;
  for (const dg_cell& cell : mesh.cells()) corners += static_cast<double>(cell.vertices.size());
  return static_cast<double>(mesh.vertex_count()) > loosely_joined * corners;
}

std::string likely_reason(const dg_mesh& mesh, const dg_field& field) {
  if (static_cast<double>(mesh.cells().size()) < std::pow(few_cells_across, mesh.dimension())) {
    return "the mesh has too few cells for a patch";
  }
  if (is_loosely_joined(mesh)) {
    return "the cells hardly touch; if they hold Gauss nodes, give --nodes gauss";
  }
  if (field.degree == 0) return "it is constant in each cell";
  if (field.continuity > full_continuity) {
    return "it has no jumps between cells: it is exact to rounding already, or is not DG's own "
           "polynomial";
  }
  if (has_linear_cells(mesh)) return "the linear cells do not hold the solver's polynomials";
  return text("the mesh is too coarse or too thin for it, it has shocks or noise, ",
              field.rounded.name.empty() ? "" : "rounding hides its error, ",
              "or the solver had other nodes (--nodes) or another degree (--degree)");
}

double share_of(psiac::patch_size size, const size_counts& sizes) {
  return static_cast<double>(sizes[static_cast<std::size_t>(size)]) /
         std::accumulate(sizes.begin(), sizes.end(), 0.0);
}

std::string shares_of(const size_counts& sizes) {
  using enum psiac::patch_size;
  const auto percent = [&](psiac::patch_size size) {
    return std::lround(100 * share_of(size, sizes));
  };
  return text(percent(compact), "% compact, ", percent(medium), "% medium, ", percent(wide),
              "% wide, ", percent(none), "% unchanged");
}

}  // namespace

void warn_of_losses(const dg_mesh& mesh, const std::vector<dg_field>& fields) {
  const auto coarsest = std::ranges::max_element(fields, {}, [](const dg_field& field) {
    return field.varying.empty() || field.rounded.name.empty() ? 0 : field.rounded.error;
  });
  if (!coarsest->varying.empty() && !coarsest->rounded.name.empty()) {
    warn_of_rounding(text("the field ", std::quoted(coarsest->name), " is"), coarsest->rounded);
  } else if (mesh.grid().GetPoints()->GetDataType() == VTK_FLOAT) {
    warn_of_rounding("the coordinates are", mesh.coordinate_rounding());
  }

  if (!has_linear_cells(mesh)) return;
  const bool is_split = std::ranges::any_of(
      fields, [](const dg_field& field) { return field.continuity > split_continuity; });
  warn(is_split ? "the cells are linear and share values, as if the writer had split the solver's "
                  "cells. That loses"
                : "the cells are linear. If the solver's degree was above 1, that loses",
       " the solver's polynomials, and with them the filter's gain. Write Lagrange cells of the "
       "solver's degree (deal.II: write_higher_order_cells; MFEM: SetHighOrderOutput).");
}

void summarise(const dg_mesh& mesh, const std::vector<dg_field>& fields,
               const filtered_grid& result, const options& given) {
  for (const cell_kind& kind : mesh.kinds()) {
    say(kind.cells, " ", plural_name(kind.space), " with ", kind.nodes.name,
        " nodes, written at degree ", result.degree);
  }
  if (const auto copies = mesh.grid().GetNumberOfCells() - std::ssize(mesh.cells()); copies > 0) {
    say("ghosts and other copies of cells left out: ", copies);
  }
  if (!given.regions) say("cells that touch are neighbours; to keep a slit, give --regions");

  std::map<std::string, std::string> names_by_reason;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const std::string name = text(std::quoted(fields[i].name));
    if (fields[i].varying.empty()) {
      say(name, " is a constant or a label, and stays as it was");
      continue;
    }
    say(name, " has degree ", fields[i].degree, ": ", shares_of(result.sizes[i]));
    if (!given.patches && share_of(psiac::patch_size::none, result.sizes[i]) > 1 - almost_none) {
      std::string& names = names_by_reason[likely_reason(mesh, fields[i])];
      names += names.empty() ? name : ", " + name;
    }
  }
  for (const auto& [reason, names] : names_by_reason) {
    say("almost no cell improved in ", names, ", perhaps because ", reason);
  }
}

}  // namespace psiac_vtu
