#include <algorithm>
#include <cmath>
#include <string>

#include "program.hpp"

namespace {

const std::string nodal_run = "u --basis equispaced --domain 0 1 ";

/// Values at d + 1 equispaced nodes in each cell of [0, 1].
std::string nodal_table(int cells, int degree, const std::function<double(double)>& f) {
  return table_text(cells, degree + 1, [&](int cell, int k) {
    return f((cell + static_cast<double>(k) / degree) / cells);
  });
}

double kink(double x) { return std::abs(x - 0.8); }

}  // namespace

TEST_CASE("A typed jump finds its break, to the digits typed") {
  const workspace here;
  const auto step = [](double x) { return x < 1.0 / 3 ? 1 : x < 0.8 ? 0.1 : 0.5; };
  here.write("u", table_text(30, 2, [&](int cell, int) { return step((cell + 0.5) / 30); }));
  for (const std::string jumps :
       {"0.3333333 0.8", "0,8 0.33 0 1", "0.333 --jumps 8e-1 --precision quad",
        "0.333 0.8 0 --periodic"}) {
    check_follows(here.samples_of(nodal_run + "--jumps " + jumps), step);
  }
  here.check_fails(nodal_run + "--jumps 0.35", 1, "inside the cell [0.333333333, 0.366666667]");
  here.check_fails(nodal_run + "--jumps -0.5", 1, "outside the domain [0, 1]");
  here.check_fails(nodal_run + "--jumps 0.9", 1, "piece from 0.9 to 1 has 3. Add --adaptive");
  here.check_fails(nodal_run + "--jumps 0.033 0.967 --periodic", 1,
                   "from 0.966666667 to 0.0333333333 has 2");
}

TEST_CASE("A warning names the place and size of the harm, and both remedies work") {
  const workspace here;
  here.write("u", nodal_table(40, 2, kink));
  const outcome result = here.shell("filter " + nodal_run + "--points 100");
  CHECK(result.status == 0);
  for (const char* part :
       {"warning", "x in [0.7", "too few cells", "kink", "basis", "--adaptive", "--jumps"}) {
    CHECK_THAT(result.messages, ContainsSubstring(part));
  }
  double harm = 0;
  for (const auto& [x, value] : samples_in(result.output))
    harm = std::max(harm, std::abs(value - kink(x)));
  const std::string before_size = "by up to ";
  CHECK_THAT(
      std::stod(result.messages.substr(result.messages.find(before_size) + before_size.size())),
      WithinRel(harm, 0.1));

  check_follows(here.samples_of(nodal_run + "--jumps 0.8"), kink);
  check_follows(here.samples_of(nodal_run + "--adaptive"), kink);
}

TEST_CASE("The warning is short however many kinks there are, and absent on a resolved wave") {
  const workspace here;
  here.write("u", nodal_table(1000, 2, [](double x) { return std::abs(std::remainder(x, 0.04)); }));
  const std::string messages = here.shell("filter " + nodal_run + "--points 1").messages;
  CHECK_THAT(messages, ContainsSubstring("more ranges"));
  CHECK(std::ranges::count(messages, '\n') <= 8);

  const auto wave = [](double x) { return std::sin(6 * x); };
  here.write("u", nodal_table(40, 2, wave));
  check_follows(here.samples_of(nodal_run), wave, 1e-4);
}

TEST_CASE("The adaptive filter takes any number of cells, with every other option") {
  const workspace here;
  const auto cubic = [](double x) { return x * x * x - x; };
  here.write("at", "0 0.3 1");
  for (const int cells : {1, 2, 4}) {
    CAPTURE(cells);
    here.write("u", nodal_table(cells, 3, cubic));
    here.check_fails(nodal_run, 1, "--adaptive");
    for (const std::string more : {"", "--at at", "--precision quad --points 2", "--jumps 1"}) {
      check_follows(here.samples_of(nodal_run + "--adaptive " + more), cubic);
    }
  }
  check_follows(
      here.samples_of(nodal_run + "--adaptive --jumps 0.25 --derivative 1"),
      [](double x) { return 3 * x * x - 1; }, 1e-10);
}
