#include "memory_need.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {
namespace {

constexpr double gigabyte = 1e9;
constexpr double plan_bytes_per_axis = 4e3;  // a cell; enough for a tetrahedron of degree 2
constexpr double share_for_plans = 0.5;      // of the machine's memory

double machine_bytes() {
  const auto bytes = static_cast<double>(::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE));
  return bytes > 0 ? bytes : HUGE_VAL;
}

/// Of one number at each node of a degree.
double bytes_at_nodes(const dg_mesh& mesh, int degree) {
  std::vector<double> nodes;
  for (const cell_kind& kind : mesh.kinds())
    nodes.push_back(static_cast<double>(node_count(with_degree(kind.space(), degree))));
  double sum = 0;
  for (const dg_cell& cell : mesh.cells()) sum += nodes[cell.kind];
  return sum * sizeof(double);
}

/// Of one number at each sample.
double bytes_at_samples(const section_mesh& mesh, int degree) {
  return static_cast<double>(mesh.cells().size() * sizeof(double)) *
         std::pow(degree + 2, mesh.dimension());
}

}  // namespace

double bytes_of_column(const section_mesh& mesh, int degree, int node_degree) {
  return bytes_at_samples(mesh, degree) +
         bytes_at_nodes(mesh.whole(), node_degree) * (1 + mesh.dimension()) / mesh.levels();
}

bool has_room_for_plans(const section_mesh& mesh) {
  return static_cast<double>(mesh.cells().size()) * mesh.dimension() * plan_bytes_per_axis <
         share_for_plans * machine_bytes();
}

void require_memory(const section_mesh& mesh, const std::vector<dg_field>& fields,
                    const std::vector<pass_shape>& passes, const options& given) {
  int degree = given.output_degree.value_or(mesh.whole().degree());
  double samples = 0;
  for (const pass_shape& each : passes) {
    degree = std::max(degree, each.node_degree);
    samples = std::max(samples,
                       bytes_at_samples(mesh, each.degree) * (1 + mesh.dimension() + each.columns));
  }
  int numbers = 0;
  for (const dg_field& field : fields)
    numbers += field.values->GetNumberOfComponents() * (given.gradient ? 4 : 1);
  // The filter's results are held until the grid to write has them too, with its points and cells.
  const double nodes = bytes_at_nodes(mesh.whole(), degree);
  const double bytes = nodes * numbers + std::max(samples, nodes * (numbers + 4));
  if (bytes <= machine_bytes()) return;
  throw input_error("this needs about ", std::lround(bytes / gigabyte),
                    " GB of memory, past the machine's limit of ",
                    std::lround(machine_bytes() / gigabyte),
                    " GB; lower --output-degree, or leave out --gradient");
}

}  // namespace psiac_vtu
