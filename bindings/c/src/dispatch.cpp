// Each wider instruction set is a module of its own beside the library. In one binary, the linker
// would merge the copies of each inline function, and could hand a wide one to the portable path.
#include "dispatch.hpp"

#if defined(PSIAC_MODULE_SUFFIX)
#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#endif

namespace psiac::c {

#if defined(PSIAC_MODULE_SUFFIX)
namespace {

/// Found on loading, since the path may be relative to a working directory that then changes.
const std::filesystem::path own_folder = [] {
  Dl_info library{};
  std::error_code ignored;
  if (dladdr(&own_folder, &library) == 0) return std::filesystem::path();
  return std::filesystem::canonical(library.dli_fname, ignored).parent_path();
}();

/// A module stays loaded, because plans hold its code.
std::optional<engine_set> load_module(const char* name) {
  const auto file = own_folder / (std::string("libpsiac-") + name + PSIAC_MODULE_SUFFIX);
  void* const module = own_folder.empty() ? nullptr : dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!module) return std::nullopt;
  return engine_set{name, static_cast<const engine*>(dlsym(module, "psiac_grid_engine")),
                    static_cast<const engine*>(dlsym(module, "psiac_patch_engine"))};
}

engine_set widest_engines(const engine_set& baseline) {
  const char* const variable = std::getenv("PSIAC_INSTRUCTION_SET");
  const std::string_view limit = variable && *variable ? variable : "avx512";
  if (limit != "baseline" && limit != "avx2" && limit != "avx512") {
    throw std::invalid_argument("PSIAC_INSTRUCTION_SET is '" + std::string(limit) +
                                "', but must be baseline, avx2 or avx512");
  }
  // These are the flags of the modules in CMakeLists.txt.
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  const bool has_avx512 = has_avx2 && __builtin_cpu_supports("avx512f") &&
                          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
  std::optional<engine_set> wide;
  if (has_avx512 && limit == "avx512") wide = load_module("avx512");
  if (has_avx2 && limit != "baseline" && !wide) wide = load_module("avx2");
  return wide.value_or(baseline);
}

}  // namespace

const engine_set& chosen_engines(const engine_set& baseline) {
  static const engine_set chosen = widest_engines(baseline);
  return chosen;
}
#else
const engine_set& chosen_engines(const engine_set& baseline) { return baseline; }
#endif

}  // namespace psiac::c
