// The cost of making a filter in double, beside the default one at the same degree.
#include <benchmark/benchmark.h>

#include "baselines.hpp"

namespace bench {
namespace {

comparison set_up(const std::string& name, const psiac::family& family, int degree) {
  const auto make = [degree](const psiac::family& ends) {
    return [=] {
      benchmark::DoNotOptimize(psiac::filter<double>(psiac::gauss_lobatto(degree), ends));
    };
  };
  return {"set-up, d = " + std::to_string(degree) + ": " + name + " / NP0",
          [=] {
            return workloads{make(family), make(psiac::np0)};
          },
          3};
}

[[maybe_unused]] const bool added_set_up = add({
    set_up("RLKV", psiac::rlkv, 4),
    set_up("SRV", psiac::srv, 4),
    set_up("RS", psiac::rs, 16),
    set_up("RLKV", psiac::rlkv, 16),
    set_up("SRV", psiac::srv, 16),
    set_up("NP_16", psiac::np(16), 16),
});

}  // namespace
}  // namespace bench
