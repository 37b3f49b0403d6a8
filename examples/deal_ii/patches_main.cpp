// Solves an inflow problem with deal.II on a curved annulus with hanging nodes and on simplices,
// and filters it with the patch filter.
//
//   deal-ii-patches          prints the errors over the whole domain
//   deal-ii-patches -o DIR   writes two solutions as .vtu files, and the data of errors.gp

#include <cstdio>
#include <exception>
#include <stdexcept>
#include <string_view>

#include "deal_ii/studies.hpp"

namespace {

void print_errors() {
  using namespace deal_ii_example;
  std::printf("mesh       degree cells    dg_l2  gain   dg_max  gain estimate/dg_l2\n");
  for (const patch_case& which : patch_cases) {
    const auto [dg, filtered, estimate] = measure(which);
    const double dg_l2 = l2_norm(dg.by_cell);
    std::printf("%-10s %6u %5zu %8.1e %5.1f %8.1e %5.1f %14.2f\n", which.name, which.degree,
                estimate.size(), dg_l2, dg_l2 / l2_norm(filtered.by_cell), dg.largest,
                dg.largest / filtered.largest, l2_norm(estimate) / dg_l2);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc == 1) {
    print_errors();
  } else if (argc == 3 && std::string_view(argv[1]) == "-o") {
    deal_ii_example::write_fields(argv[2]);
  } else {
    throw std::invalid_argument("the only option is -o DIR, the folder to write the fields to");
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "deal-ii-patches: %s\n", error.what());
  return 1;
}
