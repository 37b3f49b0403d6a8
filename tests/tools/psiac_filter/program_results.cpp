#include <array>
#include <cmath>
#include <map>

#include "program.hpp"
#include "tables.hpp"

namespace {

using triple = std::array<double, 3>;

/// x^2 on [a, b] in every basis of degree 2.
std::map<std::string, triple> square_on(double a, double b) {
  const double h = b - a;
  const auto at = [&](double xi) { return (a + h * xi) * (a + h * xi); };
  const triple modes{(a * a + a * b + b * b) / 3, h * (a + b) / 2, h * h / 6};
  const auto normalised = [&](double length) {
    return triple{modes[0] * std::sqrt(length), modes[1] * std::sqrt(length / 3),
                  modes[2] * std::sqrt(length / 5)};
  };
  return {{"legendre", modes},
          {"orthonormal-legendre", normalised(2)},
          {"unit-orthonormal-legendre", normalised(1)},
          {"bernstein", {a * a, a * b, b * b}},
          {"monomial", {a * a, 2 * a * h, h * h}},
          {"centered-monomial", {at(0.5), h * (a + b), h * h}},
          {"monic-legendre", {modes[0], h * (a + b), h * h}},
          {"gauss", {at(0.5 - std::sqrt(0.15)), at(0.5), at(0.5 + std::sqrt(0.15))}},
          {"gauss-lobatto", {at(0), at(0.5), at(1)}},
          {"equispaced", {at(0), at(0.5), at(1)}}};
}

/// x^2 on 16 cells of [-1, 3].
double square_coefficient(const std::string& basis, int cell, int k) {
  return square_on(cell / 4.0 - 1, (cell + 1) / 4.0 - 1).at(basis).at(static_cast<std::size_t>(k));
}

std::string square_table(const std::string& basis) {
  return table_text(16, 3, [&](int cell, int k) { return square_coefficient(basis, cell, k); });
}

double square(double x) { return x * x; }

/// Cells of degree 3 that are 0 but for one coefficient, so the result is one of the filter's
/// weights.
std::string impulse_table(int index) {
  return table_text(20, 4, [&](int cell, int k) { return 4 * cell + k == index ? 1 : 0; });
}

/// An impulse is no smooth solution, and so draws a warning.
std::string response(const workspace& here, const std::string& arguments) {
  return here.shell("filter " + arguments).output;
}

}  // namespace

TEST_CASE(
    "A polynomial comes back in every basis, at the middles of six equal parts of each cell") {
  const workspace here;
  for (const auto& basis : square_on(0, 1)) {
    CAPTURE(basis.first);
    here.write("u", square_table(basis.first));
    const auto samples = here.samples_of("u --domain -1 3 --basis " + basis.first);
    REQUIRE(samples.size() == 96);
    check_follows(samples, square);
    for (std::size_t i = 0; i < 96; ++i) {
      CHECK_THAT(samples[i].x, WithinAbs(-1 + (static_cast<double>(i) + 0.5) / 24, 1e-15));
    }
  }
}

TEST_CASE("Gauss-Lobatto and equispaced nodes differ from degree 3 on") {
  const workspace here;
  for (const bool is_lobatto : {true, false}) {
    const double inner = is_lobatto ? (1 - std::sqrt(0.2)) / 2 : 1.0 / 3;
    const std::vector<double> nodes{0, inner, 1 - inner, 1};
    here.write("u", table_text(12, 4, [&](int cell, int k) {
                 return std::pow((cell + nodes[static_cast<std::size_t>(k)]) / 12, 3);
               }));
    const std::string basis = is_lobatto ? "gauss-lobatto" : "equispaced";
    check_follows(here.samples_of("u --domain 0 1 --basis " + basis),
                  [](double x) { return x * x * x; });
  }
}

TEST_CASE("Options choose the points, the derivative, the layout and the boundary filter") {
  const workspace here;
  const std::string run = "--domain -1 3 u --basis bernstein ";
  here.write("u", square_table("bernstein"));
  here.write("at", "3\n-1\n0.3\n");

  CHECK(here.samples_of(run + "--points 010").size() == 160);
  check_follows(
      here.samples_of(run + "--derivative 1"), [](double x) { return 2 * x; }, 1e-10);
  check_follows(
      here.samples_of(run + "--derivative 2 --at at"), [](double) { return 2; }, 1e-9);
  for (const char* family : {"np0", "rlkv", "srv", "rs"}) {
    check_follows(here.samples_of(run + "--boundary " + family), square);
  }
  const auto samples = here.samples_of(run + "--at - <at");
  REQUIRE(samples.size() == 3);
  CHECK((samples[0].x == 3 && samples[1].x == -1 && samples[2].x == 0.3));
  check_follows(samples, square);

  for (const std::string precision : {"--precision double", "--precision quad"}) {
    here.write("u", square_table("bernstein"));
    const std::string by_rows = here.output_of(run + precision);
    here.write("u", table_text(3, 16, [](int k, int cell) {
                 return square_coefficient("bernstein", cell, k);
               }));
    CHECK(here.output_of(run + precision + " --cells-in-columns") == by_rows);
  }
}

TEST_CASE("The weights at the left end are the paper's") {
  const workspace here;
  const std::string run = "u --basis bernstein --domain 0 1 --at at";
  here.write("at", "0\n");
  here.write("u", impulse_table(18));
  CHECK_THAT(samples_in(response(here, run))[0].value, WithinRel(70381.0 / 10080, 1e-14));
  here.write("u", impulse_table(30));
  CHECK_THAT(samples_in(response(here, run + " --boundary srv"))[0].value,
             WithinRel(3549982809648204.0 / 15256200960000, 1e-13));
}

TEST_CASE("A periodic mesh wraps the symmetric kernel") {
  // The hats with weights -1/12, 7/6, -1/12 each put half their mass into two neighbouring cells.
  const workspace here;
  here.write("u", table_text(6, 2, [](int cell, int k) { return cell + k == 0 ? 1 : 0; }));
  here.write("at", "0 1 2 3 4 5 6");
  const auto samples =
      samples_in(response(here, "u --basis legendre --domain 0 6 --periodic --at at"));
  const std::vector<double> in_24ths{13, 13, -1, 0, 0, -1, 13};
  REQUIRE(samples.size() == in_24ths.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    CHECK_THAT(samples[i].value, WithinAbs(in_24ths[i] / 24, 1e-15));
  }
  here.write("u", "2.5 2.5 2.5 2.5\n");
  check_follows(here.samples_of("u --basis gauss --domain 0 1 --periodic"),
                [](double) { return 2.5; });
}

TEST_CASE("Breaks give a graded mesh") {
  const workspace here;
  const auto at = [](int i) { return i * (i + 16) / 512.0; };
  here.write("breaks", table_text(17, 1, [&](int i, int) { return at(i); }));
  here.write("u", table_text(16, 3, [&](int cell, int k) {
               return square_on(at(cell), at(cell + 1))["legendre"][static_cast<std::size_t>(k)];
             }));
  for (const std::string precision : {"double", "quad"}) {
    const auto samples =
        here.samples_of("u --basis legendre --breaks breaks --points 1 --precision " + precision);
    REQUIRE(samples.size() == 16);
    check_follows(samples, square);
    CHECK(samples[5].x == (at(5) + at(6)) / 2);
  }
}

TEST_CASE("Quad reads, filters and prints 30 digits and more") {
  const workspace here;
  const std::string run = "u --basis bernstein --precision quad --at at --domain ";
  here.write("at", "0\n");
  here.write("u", impulse_table(18));  // 70381/10080 = 6.98224 206349 206349 ...
  CHECK_THAT(response(here, run + "0 1"), ContainsSubstring("0,6.98224206349206349206349206349"));

  const std::string digits = "0.123456789012345678901234567891";
  here.write("u", repeated(digits + "5D0 " + digits + "5\n", 8));
  here.write("at", digits + "5\n");
  const std::string output = here.output_of(run + digits + "5 1");
  CHECK_THAT(output, ContainsSubstring("\n" + digits) && ContainsSubstring("," + digits));
}

TEST_CASE("Double prints digits that read back exactly") {
  const workspace here;
  here.write("u", square_table("legendre"));
  here.write("at", "0.30000000000000004\n");
  CHECK(here.samples_of("u --basis legendre --domain -1 3 --at at")[0].x == 0.1 + 0.2);
}

TEST_CASE("A warning comes when rounding leaves fewer than six digits") {
  // SRV's S is 3.8e5 at degree 4 and grows some thirtyfold with each degree, past 4.5e9 by 8.
  const workspace here;
  const std::string run = "u --basis bernstein --domain 0 1 --boundary srv --points 1";
  here.write("u", table_text(41, 9, [](int, int) { return 0.5; }));
  const outcome result = here.shell("filter " + run);
  CHECK(result.status == 0);
  CHECK_THAT(result.messages,
             ContainsSubstring("warning") && ContainsSubstring("--precision quad"));
  check_follows(here.samples_of(run + " --periodic"), [](double) { return 0.5; });

  here.write("u", table_text(41, 5, [](int, int) { return 0.5; }));
  check_follows(
      here.samples_of(run), [](double) { return 0.5; }, 1e-9);
}

TEST_CASE("Quad has the digits that such a warning misses", "[.large]") {
  const workspace here;
  here.write("u", table_text(41, 9, [](int, int) { return 0.5; }));
  const auto samples = here.samples_of(
      "u --basis bernstein --domain 0 1 --boundary srv --points 1 --precision quad");
  check_follows(
      samples, [](double) { return 0.5; }, 1e-15);
}
