#include <complex>
#include <span>
#include <stdexcept>
#include <string>

#include "mpi/ranks.hpp"

namespace {

/// Ten cells for each rank. The tests spoil the last rank's arguments only.
struct one_bad_rank : world {
  const bool is_bad = rank == size - 1;
  const std::size_t cells = 10 * static_cast<std::size_t>(size);
  psiac::filter<double> filter{psiac::legendre(1)};
  psiac::mesh<double> mesh = psiac::uniform_mesh(0.0, 1.0, cells);
  std::vector<double> points{0.5};
  psiac::plan_options<1> options{.block = even_part(cells, rank, size)};

  psiac::mpi::plan<double> make() const { return {comm, filter, mesh, points, options}; }

  std::string blame() const { return "(reported by rank " + std::to_string(size - 1) + ")"; }

  template <std::invocable Action>
  static std::string refusal(const Action& action) {
    try {
      action();
    } catch (const std::invalid_argument& error) {
      return error.what();
    }
    return "nothing was refused";
  }

  std::string refusal() const {
    return refusal([this] { make(); });
  }
};

}  // namespace

TEST_CASE_METHOD(one_bad_rank, "one rank's bad arguments to a plan throw on all ranks") {
  SECTION("a point outside the cell") {
    if (is_bad) points[0] = 1.5;
    CHECK_THAT(refusal(), ContainsSubstring("1.5") && ContainsSubstring(blame()));
  }
  SECTION("a block past the mesh") {
    if (is_bad) ++options.block->last;
    CHECK_THAT(refusal(), ContainsSubstring("must lie within") && ContainsSubstring(blame()));
  }
  SECTION("a cell without an owner") {
    if (is_bad) --options.block->last;
    CHECK_THAT(refusal(), ContainsSubstring(std::to_string(cells - 1) + " belongs to no rank"));
  }
  SECTION("a gap between blocks") {
    if (is_bad) ++options.block->first;
    CHECK_THAT(refusal(), ContainsSubstring(std::to_string(cells - 10) + " belongs to no rank"));
  }
  SECTION("no communicator") {
    comm = MPI_COMM_NULL;
    CHECK_THAT(refusal(), ContainsSubstring("MPI_COMM_NULL"));
  }
}

TEST_CASE_METHOD(one_bad_rank, "ranks that contradict each other all throw") {
  if (size == 1) return;
  SECTION("a cell with two owners") {
    if (is_bad) --options.block->first;
    CHECK_THAT(refusal(), ContainsSubstring(std::to_string(cells - 11) + " belongs to ranks"));
  }
  SECTION("no block") {
    if (is_bad) options.block.reset();
    CHECK_THAT(refusal(), ContainsSubstring("cell 0 belongs to ranks 0 and"));
  }
  SECTION("the cells") {
    if (is_bad) mesh = psiac::uniform_mesh(0.0, 1.0, cells + 1);
    CHECK_THAT(refusal(), ContainsSubstring("agree on the whole mesh's cells"));
  }
  SECTION("the domain") {
    if (is_bad) mesh = psiac::uniform_mesh(0.5, 1.0, cells);
    CHECK_THAT(refusal(), ContainsSubstring("agree on the whole mesh's left end"));
  }
  SECTION("periodicity") {
    if (is_bad) mesh = psiac::periodic(mesh);
    CHECK_THAT(refusal(), ContainsSubstring("periodic"));
  }
  SECTION("the degree") {
    if (is_bad) filter = psiac::filter<double>(psiac::legendre(2));
    CHECK_THAT(refusal(), ContainsSubstring("agree on the values in a cell"));
  }
  SECTION("the components") {
    if (is_bad) options.components.count = 2;
    CHECK_THAT(refusal(), ContainsSubstring("agree on the number of components"));
  }
  SECTION("the layout") {
    if (is_bad) options.components.layout = psiac::layout::whole_arrays;
    CHECK_THAT(refusal(), ContainsSubstring("agree on the layout"));
  }
  SECTION("real or complex") {
    const auto plan = make();
    std::vector<double> u(20), out(10);
    std::vector<std::complex<double>> complex_u(20), complex_out(10);
    CHECK_THAT(refusal([&] { is_bad ? plan.apply(complex_u, complex_out) : plan.apply(u, out); }),
               ContainsSubstring("complex"));
  }
}

TEST_CASE_METHOD(one_bad_rank, "one rank's bad arrays throw on all, and the plan works after") {
  const auto plan = make();
  std::vector<double> u(20), out(10, -1.0);
  for (std::size_t cell = 0; cell < 10; ++cell) u[2 * cell] = 3.0;
  std::span<double> from = u, to = out;
  std::string cause;
  SECTION("a short input") {
    if (is_bad) from = from.first(19);
    cause = "the input has 19 values";
  }
  SECTION("a short output") {
    if (is_bad) to = to.first(9);
    cause = "the output has 9 values";
  }
  SECTION("filtering in place") {
    if (is_bad) to = from.first(10);
    cause = "overlaps";
  }
  CHECK_THAT(refusal([&] { plan.apply(from, to); }),
             ContainsSubstring(cause) && ContainsSubstring(blame()));
  CHECK(out == std::vector<double>(10, -1.0));

  plan.apply(u, out);
  for (const double value : out) CHECK_THAT(value, WithinAbs(3.0, 1e-13));
}
