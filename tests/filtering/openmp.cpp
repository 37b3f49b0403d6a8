#include "support/arrangement.hpp"

TEST_CASE("any number of threads gives the same bits") {
  const psiac::filter<double> filter(psiac::gauss(3));
  const std::vector points{0.1, 0.4, 0.6};
  const auto check_threads = [&](const auto& domain) {
    for (const int count : {1, 2}) {
      const psiac::components components{count, psiac::layout::component_fastest};
      const auto serial = filter.plan(domain, points, {.components = components});
      const std::vector<double> u = sampler(54).reals(serial.input_size());
      const std::vector<double> expected = applied(serial, u);
      for (const int threads : {2, 3, 7}) {
        CAPTURE(domain.cells(), count, threads);
        const auto plan =
            filter.plan(domain, points, {.components = components, .threads = threads});
        CHECK(largest_difference(applied(plan, u), expected) == 0);
      }
    }
  };
  const auto uneven = psiac::nonuniform_mesh(converted<double>(sampler(55).breaks(61)));
  const auto ring = psiac::periodic(unit_cells<double>(5));
  check_threads(unit_cells<double>(20'011));
  check_threads(ring);
  check_threads(uneven);
  check_threads(psiac::grid(unit_cells<double>(75), uneven));
  check_threads(psiac::grid(ring, unit_cells<double>(11), unit_cells<double>(17)));
}
