// psiac-vtu: filters the fields in the VTK files that a solver wrote.

#include <cstdlib>
#include <exception>
#include <new>
#include <optional>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include "command_line/cause.hpp"
#include "files/read_grid.hpp"
#include "filtering/filter_fields.hpp"
#include "messages.hpp"
#include "options.hpp"
#include "report.hpp"
#include "result/constraints.hpp"

namespace psiac_vtu {
namespace {

/// All that the steps of a series share while their mesh stays the same.
struct prepared_mesh {
  prepared_mesh(vtkUnstructuredGrid& grid, const options& given, bool is_series, progress& status)
      : cells(grid, given), sections(cells), filter(sections, given, is_series, status) {}

  dg_mesh cells;
  section_mesh sections;
  field_filter filter;
};

/// MFEM lists its values at quadrature points beside each step's mesh.
bool is_point_cloud(vtkUnstructuredGrid& grid) {
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
    if (grid.GetCellType(cell) > VTK_POLY_VERTEX) return false;
  }
  return true;
}

class file_filter {
 public:
  explicit file_filter(const options& given) : given_(given), steps_(steps_in(given.file)) {}

  void run() {
    // First, so that a wrong path costs no waiting.
    result_files output(given_.output, steps_, files_behind(given_.file, steps_));
    for (const step& each : steps_) {
      const std::string label =
          is_series() ? text("step ", &each - steps_.data() + 1, " of ", steps_.size(), ": ") : "";
      status_.label(label);
      status_.begin("reading");
      const auto grid = read_grid(given_.file, each);
      if (is_series() && !each.name.empty() && is_point_cloud(*grid)) {
        say_once("the data set ", std::quoted(each.name),
                 " has only points, so the series refers to its old files");
        output.pass_next();
        continue;
      }
      try {
        filter_step(*grid, label, output);
      } catch (const input_error& error) {
        throw input_error(label, error.what());
      }
    }
    output.commit();
    if (is_series())
      say("wrote ", steps_.size(), " steps; the filter was set up ", times(set_ups_));
  }

 private:
  static std::string times(int count) { return count == 1 ? "once" : text(count, " times"); }

  bool is_series() const { return steps_.size() > 1; }

  void filter_step(vtkUnstructuredGrid& grid, const std::string& label, result_files& output) {
    status_.begin("finding nodes and neighbours");
    if (!mesh_ || !mesh_->cells.serves(grid, given_))
      mesh_.emplace(grid, given_, is_series(), status_);
    std::vector<dg_field> fields = chosen_fields(mesh_->sections, grid, given_);
    check_bounds(fields, given_);
    warn_of_rounding(mesh_->sections, fields);
    const filtered_grid result = filtered(grid, fields);
    output.write_next(*result.grid);
    summarise(mesh_->sections, fields, result, given_, label);
  }

  filtered_grid filtered(vtkUnstructuredGrid& grid, std::vector<dg_field>& fields) {
    const int before = mesh_->filter.set_ups();
    const std::vector<filtered_component> components = mesh_->filter.run(fields);
    set_ups_ += mesh_->filter.set_ups() - before;
    status_.begin("writing");
    return assemble(mesh_->sections, grid, fields, components, given_);
  }

  const options& given_;
  std::vector<step> steps_;
  progress status_;
  std::optional<prepared_mesh> mesh_;
  int set_ups_ = 0;
};

/// Each strip or step then works in the pages of the last. New ones took a tenth of a large run.
void keep_freed_memory() {
#if defined(__GLIBC__)
  ::mallopt(M_TRIM_THRESHOLD, -1);
  ::mallopt(M_MMAP_MAX, 0);
#endif
}

int run(const options& given) {
  try {
    keep_freed_memory();
    Eigen::setNbThreads(1);  // Its matrices are one cell's, and its sums would vary with the count.
    ::setenv("VTK_SMP_MAX_THREADS", text(given.threads).c_str(), 1);
    file_filter(given).run();
    return 0;
  } catch (const input_error& error) {
    say(given.file, ": ", error.what());
  } catch (const std::bad_alloc&) {
    std::cerr << "psiac-vtu: out of memory; lower --output-degree, or leave out --gradient\n";
  } catch (const std::exception& error) {
    say(psiac_command_line::cause_of(error));
  }
  return 1;
}

}  // namespace
}  // namespace psiac_vtu

int main(int argc, char** argv) {
  psiac_output::reserve_standard_streams();
  const auto parsed = psiac_vtu::parse_options(argc, argv);
  if (const int* status = std::get_if<int>(&parsed)) return *status;
  return psiac_vtu::run(std::get<psiac_vtu::options>(parsed));
}
