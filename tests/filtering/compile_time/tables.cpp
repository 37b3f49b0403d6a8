// Built with the compiler's default constexpr limits, which is part of what is tested.
#include <psiac/compile_time.hpp>
#include <utility>

#include "support/library.hpp"

namespace {

using double_rows = std::vector<std::vector<double>>;

template <class Table>
double_rows as_rows(const Table& table) {
  double_rows rows;
  for (const auto& row : table) rows.emplace_back(row.begin(), row.end());
  return rows;
}

template <class Entries>
double_rows as_column(const Entries& entries) {
  double_rows rows;
  for (const double entry : entries) rows.push_back({entry});
  return rows;
}

void check_columns(const double_rows& table, const double_rows& rounded_exact) {
  REQUIRE(table.size() == rounded_exact.size());
  REQUIRE(table[0].size() == rounded_exact[0].size());
  for (std::size_t column = 0; column < table[0].size(); ++column) {
    double largest = 0;
    std::vector<double> found;
    std::vector<double> expected;
    for (std::size_t row = 0; row < table.size(); ++row) {
      found.push_back(table[row][column]);
      expected.push_back(rounded_exact[row][column]);
      largest = std::max(largest, std::abs(expected.back()));
    }
    CAPTURE(column);
    CHECK(largest_difference(found, expected) <= 2 * double_epsilon * largest);
  }
}

void check_end(const psiac::prototype<double>& kernel, const psiac::basis& basis,
               const double_rows& matrix, const double_rows& vector) {
  check_columns(matrix, rows_of(psiac::filter_matrix(kernel, basis)));
  check_columns(vector, as_column(entries_of(psiac::filter_vector(kernel, basis, 0.0))));
}

template <psiac::basis Basis, auto Left, auto Right = Left>
void check_tables() {
  using filter = psiac::static_filter<double, Basis, Left, Right>;
  constexpr int d = Basis.degree;
  CAPTURE(Left.name, Right.name, d);
  check_end(psiac::left_prototype<double>(Left, d), Basis, as_rows(filter::left_matrix),
            as_column(filter::left_vector));
  check_end(psiac::right_prototype<double>(Right, d), Basis, as_rows(filter::right_matrix),
            as_column(filter::right_vector));
  const auto symmetric = reference::moved(reference::rs(d), fraction(-3 * d - 1, 2), 1);
  check_columns(as_column(filter::symmetric_coefficients),
                as_column(converted<double>(reference::kernel_coefficients(symmetric))));
}

constexpr std::array static_points{0.0, 0.75};

using static_apply = std::function<bool(std::span<const double>, std::span<double>)>;

void check_against_direct(const reference::whole_filter& direct, double amplification,
                          const static_apply& apply) {
  CAPTURE(direct.space.cells(), direct.space.periodic);
  const std::vector<double> u = sampler(62).reals(direct.space.size());
  const rationals exact_u = converted<rational>(u);
  rationals exact;
  for (std::size_t cell = 0; cell < direct.space.cells(); ++cell) {
    for (const double xi : static_points) exact.push_back(direct(exact_u, cell + rational(xi)));
  }
  std::vector<double> out(exact.size());
  REQUIRE(apply(u, out));
  CHECK(largest_difference(out, exact) <= 4 * double_epsilon * amplification);
}

template <int D, auto Family>
void check_family(reference::bsplines (*splines)(int)) {
  check_tables<psiac::legendre(D), Family>();

  using filter = psiac::static_filter<double, psiac::legendre(D), Family, Family>;
  static constexpr auto plan = filter::template plan<static_points>();
  CAPTURE(Family.name, D);
  CHECK_THAT(
      filter::amplification,
      WithinRel(static_cast<double>(absolute_sum(end_weights(Family, psiac::legendre(D), D))),
                1e-14));

  std::vector<std::size_t> sizes{roomy_cells(D)};
  for (std::size_t cells = filter::minimum_cells; D <= 2 && cells < roomy_cells(D); ++cells) {
    sizes.push_back(cells);
  }
  for (const std::size_t cells : sizes) {
    reference::whole_filter direct(
        {reference::even_breaks(0, cells, cells), reference::legendre(D)});
    direct.left = direct.right = splines(D);
    check_against_direct(direct, filter::amplification,
                         [](auto u, auto out) { return plan.apply(u, out); });
  }
  for (const std::size_t cells : {1, 3}) {
    check_against_direct(reference::whole_filter({reference::even_breaks(0, cells, cells),
                                                  reference::legendre(D), true}),
                         filter::amplification,
                         [](auto u, auto out) { return plan.apply_periodic(u, out); });
  }
}

template <int... Degrees>
void check_families(std::integer_sequence<int, Degrees...>) {
  (check_family<Degrees, psiac::np0>(reference::np0), ...);
  (check_family<Degrees, psiac::rlkv>(reference::rlkv), ...);
  (check_family<Degrees, psiac::srv>(reference::srv), ...);
  (check_family<Degrees, psiac::rs>(reference::rs), ...);
}

}  // namespace

TEST_CASE("compile-time tables and plans match exact arithmetic, for every family to degree 4") {
  check_families(std::make_integer_sequence<int, 5>());
}

TEST_CASE("so do the tables in nodal and other bases, with a family of its own at each end") {
  check_tables<psiac::gauss_lobatto(4), psiac::srv, psiac::np0>();
  check_tables<psiac::gauss(3), psiac::rs, psiac::rlkv>();
  check_tables<psiac::orthonormal_legendre(2), psiac::np0, psiac::rlkv>();
  check_tables<psiac::equispaced(2), psiac::np(1), psiac::np0_short>();
}
