// Solves an inflow problem with deal.II, filters it, prints errors and orders over the whole
// domain, and writes both fields for ParaView.
//
//   deal-ii-advection [FILE.vtu]

#include <cstdio>
#include <exception>
#include <stdexcept>

#include "deal_ii/studies.hpp"

int main(int argc, char** argv) try {
  if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
    throw std::invalid_argument("the only argument is the name of the .vtu file to write");
  }
  deal_ii_example::print_grid_study(argc == 2 ? argv[1] : "advection.vtu");
} catch (const std::exception& error) {
  std::fprintf(stderr, "deal-ii-advection: %s\n", error.what());
  return 1;
}
