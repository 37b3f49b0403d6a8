// The calls of psiac.h that filter. They check their arguments and hand the work to an engine.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <variant>

#include "boundary.hpp"
#include "dispatch.hpp"
#include "engine.hpp"

using namespace psiac::c;

namespace {

constexpr engine_set baseline{"baseline", &psiac_grid_engine, &psiac_patch_engine};

bool has_patches(const psiac_filter& filter) {
  return std::holds_alternative<psiac::patch_filter<double>>(filter.method);
}

job checked_job(const psiac_filter* filter, const psiac_mesh* mesh, const psiac_options* given) {
  const auto* const grid = std::get_if<grid_axes>(&required("the mesh", mesh).cells);
  if (has_patches(required("the filter", filter)) == (grid != nullptr)) {
    fail(grid ? "the patch filter needs a sampled mesh, but the mesh is a grid"
              : "a sampled mesh needs the patch filter");
  }
  if (grid && grid->empty()) fail("the grid has no axis yet");
  psiac_options options = complete(given, offsetof(psiac_options, context) + sizeof(void*));
  if (options.components == 0) options.components = 1;
  if (options.threads == 0) options.threads = 1;
  psiac::detail::checked_threads(options.threads);
  psiac::detail::checked("the layout", options.layout, PSIAC_COMPONENT_FASTEST, PSIAC_WHOLE_ARRAYS);
  return {*filter, *mesh, options};
}

const engine& engine_for(const job& task) {
  const engine_set& engines = chosen_engines(baseline);
  return has_patches(task.filter) ? *engines.patches : *engines.grids;
}

point_list checked_points(int64_t count, const double* points, const int64_t* cells) {
  return {array_of("points", count, points).size(), points, cells};
}

}  // namespace

const char* psiac_last_message(void) { return last_message.data(); }

const char* psiac_version(void) { return PSIAC_VERSION; }

const char* psiac_instruction_set(void) {
  const char* name = "";
  guarded([&] { name = chosen_engines(baseline).instruction_set; });
  return name;
}

int psiac_make_plan(const psiac_filter* filter, const psiac_mesh* mesh,
                    const psiac_options* options, int64_t count, const double* points,
                    const int64_t* cells, psiac_plan** plan) {
  return make_handle(plan, [&] {
    const job task = checked_job(filter, mesh, options);
    return engine_for(task).plan(task, checked_points(count, points, cells));
  });
}

int psiac_plan_size(const psiac_plan* plan, int64_t* input, int64_t* output, int64_t* bytes) {
  return guarded([&] {
    give(input, required("the plan", plan).input_size());
    give(output, plan->output_size());
    give(bytes, plan->bytes());
  });
}

int psiac_apply(const psiac_plan* plan, int64_t u_size, const double* u, int64_t out_size,
                double* out) {
  return guarded([&] {
    required("the plan", plan).apply(array_of("u", u_size, u), array_of("out", out_size, out));
  });
}

int psiac_analyze_plan(const psiac_plan* plan, int64_t u_size, const double* u, double* values,
                       double* gradients, double* error_estimate, int* sizes) {
  return guarded([&] {
    required("the plan", plan)
        .analyze(array_of("u", u_size, u), {values, gradients, error_estimate, sizes});
  });
}

void psiac_destroy_plan(psiac_plan* plan) { delete plan; }

int psiac_analyze(const psiac_filter* filter, const psiac_mesh* mesh, const psiac_options* options,
                  int64_t u_size, const double* u, double* values, double* gradients,
                  double* error_estimate, int* sizes) {
  return guarded([&] {
    const job task = checked_job(filter, mesh, options);
    engine_for(task).analyze(task, array_of("u", u_size, u),
                             {values, gradients, error_estimate, sizes});
  });
}

int psiac_suspect_cells(const psiac_filter* filter, const psiac_mesh* mesh,
                        const psiac_options* options, int64_t u_size, const double* u,
                        int* is_suspect) {
  int64_t cells = 0;
  if (const int status = psiac_mesh_size(mesh, nullptr, &cells, nullptr)) return status;
  return guarded([&] {
    const job task = checked_job(filter, mesh, options);
    const auto flags = array_of("is_suspect", cells, is_suspect);
    const auto suspects = engine_for(task).suspect_cells(task, array_of("u", u_size, u));
    std::ranges::fill(flags, 0);
    for (const std::size_t cell : suspects) flags[cell] = 1;
  });
}

int psiac_make_function(const psiac_filter* filter, const psiac_mesh* mesh,
                        const psiac_options* options, int64_t u_size, const double* u,
                        psiac_function** function) {
  return make_handle(function, [&] {
    const job task = checked_job(filter, mesh, options);
    return engine_for(task).function(task, array_of("u", u_size, u));
  });
}

int psiac_evaluate(const psiac_function* function, int64_t count, const double* points,
                   const int64_t* cells, double* values, double* gradients) {
  return guarded([&] {
    required("the function", function)
        .evaluate(checked_points(count, points, cells), values, gradients);
  });
}

int psiac_differentiate(const psiac_function* function, int64_t count, const double* points,
                        const int* orders, double* derivatives) {
  return guarded([&] {
    required("the function", function)
        .differentiate(checked_points(count, points, nullptr), &required("orders", orders),
                       array_of("derivatives", count, derivatives).data());
  });
}

void psiac_destroy_function(psiac_function* function) { delete function; }
