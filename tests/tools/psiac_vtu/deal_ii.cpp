#include "deal_ii/wave.hpp"
#include "vtu_workspace.hpp"

TEST_CASE_METHOD(vtu_workspace, "the files of the deal.II example gain") {
  REQUIRE(shell("'" SOLVER "' -o .").status == 0);
  const field u = [](const point& x) { return deal_ii_example::wave(x[0], x[1]); };
  for (const std::string name : {"annulus.vtu", "simplices.vtu"}) {
    CAPTURE(name);
    const double before = error_of(load(name), u);
    CHECK(error_of(result_of(name), u) < before / 3);
    CHECK_THAT(messages, ContainsSubstring("rounded to Float32"));
  }
}
