#include "report.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "messages.hpp"

namespace psiac_vtu {
namespace {

constexpr double almost_none = 0.1;  // of the cells
constexpr double few_cells_across = 6;
constexpr int range_digits = 6;

constexpr const char* how_to_write =
    "Write each element with points of its own, and with at least as many subdivisions as its "
    "degree (deal.II: build_patches(degree); MFEM: SetLevelsOfDetail).";

void describe_cells(const section_mesh& mesh, const filtered_grid& result) {
  const auto& kinds = mesh.whole().kinds();
  std::vector<Index> cells(kinds.size()), parts(kinds.size());
  for (const dg_cell& cell : mesh.cells()) {
    ++cells[cell.kind];
    parts[cell.kind] += std::ssize(cell.parts);
  }
  std::map<std::string, std::pair<Index, Index>> counts;  // Kinds that were turned read alike.
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    if (cells[i] == 0) continue;
    auto& [whole, split] = counts[text(
        plural_name(kinds[i].form()),
        kinds[i].origin() == cell_origin::merged ? " with merged points"
                                                 : " with " + kinds[i].nodes().name + " nodes",
        ", written ", kinds[i].form().is_pyramid ? "as collapsed hexahedra " : "", "at degree ",
        result.degree)];
    whole += cells[i];
    split += parts[i];
  }
  for (const auto& [name, count] : counts) {
    say_once(
        count.first, " ", name,
        count.second > count.first ? text(", recovered from ", count.second, " linear cells") : "");
  }
  if (mesh.across()) say_once("the mesh is one cell thick, so it is filtered level by level");
}

void describe_odd_cells(const odd_cells& odd) {
  if (odd.hidden > 0) say_once("hidden and refined cells left out: ", odd.hidden);
  if (odd.ghosts + odd.copies > 0)
    say_once("ghosts and other copies of cells left out: ", odd.ghosts + odd.copies);
  if (odd.overlapping > 0) {
    warn(odd.overlapping,
         " cells lie on top of others and hold other data. They are kept, and filtered apart; "
         "--regions tells which belong together.");
  }
}

std::string likely_reason(const section_mesh& mesh, const dg_field& field) {
  if (static_cast<double>(mesh.cells().size()) < std::pow(few_cells_across, mesh.dimension())) {
    return "the mesh has too few cells for a patch";
  }
  if (mesh.whole().is_loosely_joined()) return "the cells hardly touch";
  if (field.degree == 0) return "it is constant in each cell";
  if (field.is_continuous) {
    return "it has no jumps between cells: it is exact to rounding already, or is not DG's own "
           "polynomial";
  }
  return text("the mesh is too coarse or too thin for it, it has shocks or noise, ",
              field.rounded.name.empty() ? "" : "rounding hides its error, ",
              "or the solver had other nodes (--nodes) or another degree (--degree)");
}

double share_of(psiac::patch_size size, const field_outcome& outcome) {
  const double all = std::accumulate(outcome.sizes.begin(), outcome.sizes.end(), 0.0);
  if (all == 0) return size == psiac::patch_size::none ? 1 : 0;
  return static_cast<double>(outcome.sizes[static_cast<std::size_t>(size)]) / all;
}

std::string shares_of(const field_outcome& outcome) {
  using enum psiac::patch_size;
  // 0% and 100% mean just that.
  const auto percent = [&](psiac::patch_size size) {
    const double share = share_of(size, outcome);
    return std::clamp(std::lround(100 * share), share > 0 ? 1L : 0L, share < 1 ? 99L : 100L);
  };
  return text(percent(compact), "% compact, ", percent(medium), "% medium, ", percent(wide),
              "% wide, ", percent(none), "% not filtered");
}

std::string degrees_of(const dg_field& field) {
  int lowest = field.degree;
  for (const int degree : field.degrees) {
    if (degree != passed_over) lowest = std::min(lowest, degree);
  }
  return lowest < field.degree ? text("degrees ", lowest, " to ", field.degree)
                               : text("degree ", field.degree);
}

std::string fate_of(const dg_field& field, const field_outcome& outcome) {
  switch (field.kept_by) {
    case obstacle::constant:
      return "is a constant or a label, and stays as it was";
    case obstacle::not_finite:
      return "is NaN or infinite in every cell, and stays as it was";
    case obstacle::merged_points:
      return "is not filtered, since its elements cannot be recovered";
    case obstacle::too_few_points:
      return "is not filtered, since its elements seem to have too few points";
    case obstacle::exact:
      return "is not filtered, since it has no error above its rounding";
    case obstacle::too_coarse:
      return text("is not filtered, since the mesh is too coarse for a patch to beat degree ",
                  field.degree, "; --degree tries anyway");
    case obstacle::none:
      break;
  }
  return text("has ", degrees_of(field), outcome.is_on_grid ? " on a tensor grid" : "", ": ",
              shares_of(outcome));
}

/// The ranges of the file's values and of those written, and what the user may not expect of them.
void describe_values(const std::string& name, const dg_field& field, const field_outcome& outcome) {
  const auto range = [](const matrix& ends) {
    return text(std::setprecision(range_digits), ends.row(0).minCoeff(), " to ",
                ends.row(1).maxCoeff());
  };
  if (!field.varying.empty()) {
    say(name, " ran from ", range(outcome.before), ", and is written from ", range(outcome.after),
        outcome.clipped > 0 ? text("; --bounds moved ", outcome.clipped, " values") : "");
  }
  if (field.not_finite > 0 && field.kept_by != obstacle::not_finite)
    say(name, " is NaN or infinite in ", field.not_finite, " cells, which pass through");
  for (const int i : field.varying) {
    if (outcome.before(0, i) < 0 || outcome.after(0, i) >= 0) continue;
    warn(name, " had no negative value, but now falls to ", outcome.after(0, i),
         "; --bounds prevents that");
  }
}

bool has_new_nodes(const dg_mesh& mesh, int degree) {
  return std::ranges::any_of(mesh.kinds(), [&](const cell_kind& kind) {
    return !kind.has_equispaced_nodes() || kind.space() != with_degree(kind.space(), degree);
  });
}

void warn_of_lost_elements(const section_mesh& mesh, const std::vector<dg_field>& fields,
                           const options& given) {
  const auto is_merged = [](const cell_kind& kind) { return kind.origin() == cell_origin::merged; };
  if (!given.insists() && std::ranges::any_of(mesh.whole().kinds(), is_merged)) {
    warn(
        "linear cells with merged points do not show the solver's elements, so they are not "
        "filtered. ",
        how_to_write, " If each is an element of degree 1, give --degree 1.");
  }
  for (const dg_field& field : fields) {
    if (field.points == sampling::complete) continue;
    warn(std::quoted(field.name), " jumps less between elements than a DG solution of degree ",
         field.degree, " usually does, and may be samples of a higher degree. ",
         field.points == sampling::too_sparse
             ? "Filtering those would raise their error. "
             : "If so, the filter has raised its error at the file's points. ",
         how_to_write, " If ", field.degree, " is the solver's degree, give --degree ",
         field.degree, ".");
  }
}

}  // namespace

void warn_of_rounding(const section_mesh& mesh, const std::vector<dg_field>& fields) {
  const auto loss = [](const dg_field& field) {
    return field.varying.empty() || field.rounded.name.empty() ? 0 : field.rounded.error;
  };
  const dg_field& coarsest = *std::ranges::max_element(fields, {}, loss);
  const rounding& coordinates = mesh.whole().coordinate_rounding();
  const double distance = mesh.whole_frame().distance;
  const bool are_single = mesh.whole().position_array().GetDataType() == VTK_FLOAT;
  constexpr const char* remedy =
      "Write binary Float64, or 17 digits (MFEM: VTKFormat::BINARY; deal.II has only Float32, so "
      "call the library from the solver).";
  if (!coordinates.name.empty() && (are_single || loss(coarsest) > 0) &&
      coordinates.error * distance > 2 * loss(coarsest)) {
    warn("the coordinates are rounded to ", coordinates.name, ", which moves points by up to ",
         coordinates.error * distance, " of the mesh's size, and limits the gain. ",
         distance > 2 ? "Move the mesh to the origin before writing it. " : "", remedy);
  } else if (loss(coarsest) > 0) {
    warn("the field ", std::quoted(coarsest.name), " is rounded to ", coarsest.rounded.name,
         ". The largest error cannot then fall below about ", coarsest.rounded.error,
         " of the largest value, and gradients lose more. ", remedy);
  }
}

void summarise(const section_mesh& mesh, const std::vector<dg_field>& fields,
               const filtered_grid& result, const options& given, const std::string& label) {
  describe_cells(mesh, result);
  describe_odd_cells(mesh.whole().odd());
  if (!given.regions) say_once("cells that touch are neighbours; to keep a slit, give --regions");
  warn_of_lost_elements(mesh, fields, given);

  std::map<std::string, std::string> names_by_reason;
  bool has_unfiltered_cells = false;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const std::string name = text(std::quoted(fields[i].name));
    say(label, name, ' ', fate_of(fields[i], result.fields[i]));
    describe_values(label + name, fields[i], result.fields[i]);
    has_unfiltered_cells |=
        !fields[i].varying.empty() && share_of(psiac::patch_size::none, result.fields[i]) > 0;
    if (!given.patches && fields[i].kept_by == obstacle::none &&
        share_of(psiac::patch_size::none, result.fields[i]) > 1 - almost_none) {
      std::string& names = names_by_reason[likely_reason(mesh, fields[i])];
      names += names.empty() ? name : ", " + name;
    }
  }
  if (has_unfiltered_cells && has_new_nodes(mesh.whole(), result.degree)) {
    say_once(
        "a cell that is not filtered keeps its polynomial, but is written at new nodes, where "
        "its error may be far larger than at the old ones");
  }
  for (const auto& [reason, names] : names_by_reason) {
    say_once("almost no cell improved in ", names, ", perhaps because ", reason);
  }
}

}  // namespace psiac_vtu
