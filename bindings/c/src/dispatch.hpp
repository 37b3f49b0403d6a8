// The choice of an instruction set at run time.
#pragma once

namespace psiac::c {

struct engine;

struct engine_set {
  const char* instruction_set;
  const engine* grids;
  const engine* patches;
};

/// The widest that the processor has, and that the variable PSIAC_INSTRUCTION_SET allows.
const engine_set& chosen_engines(const engine_set& baseline);

}  // namespace psiac::c
