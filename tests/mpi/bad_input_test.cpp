#include <boost/multiprecision/cpp_bin_float.hpp>
#include <complex>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>

#include "mpi/ranks.hpp"

namespace {

/// Ten cells for each rank.
struct one_bad_rank : spoiled_world {
  const std::size_t cells = 10 * static_cast<std::size_t>(size);
  psiac::filter<double> filter{psiac::legendre(1)};
  psiac::mesh<double> mesh = psiac::uniform_mesh(0.0, 1.0, cells);
  std::vector<double> points{0.5};
  psiac::plan_options<1> options{.block = even_part(cells, rank, size)};

  psiac::mpi::plan<double> make() const { return {comm, filter, mesh, points, options}; }

  std::string refusal() const {
    return refusal_of([this] { make(); });
  }
};

/// Makes the next commit of a datatype fail on this rank.
bool spoils_datatype = false;

}  // namespace

extern "C" int MPI_Type_commit(MPI_Datatype* type) {
  return std::exchange(spoils_datatype, false) ? MPI_ERR_TYPE : PMPI_Type_commit(type);
}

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
  SECTION("the kind of filter") {
    const psiac::adaptive_filter<double> adaptive(psiac::legendre(1));
    CHECK_THAT(refusal_of([&] {
                 is_bad ? psiac::mpi::plan(comm, adaptive, mesh, points, options) : make();
               }),
               ContainsSubstring("agree on the kind of filter"));
  }
  SECTION("the scalar") {
    const auto make_in = [&]<class Real>(Real point) {
      psiac::mpi::plan(comm, psiac::filter<Real>(psiac::legendre(1)), mesh, std::vector{point},
                       options);
    };
    CHECK_THAT(refusal_of([&] { is_bad ? make_in(0.5F) : make_in(0.5); }),
               ContainsSubstring("agree on the scalar type"));
  }
  SECTION("the format of scalars of one size") {  // without compiling a filter for each
    namespace mp = boost::multiprecision;
    using narrow = mp::number<mp::cpp_bin_float<30>>;
    using wide = mp::number<mp::cpp_bin_float<33>>;
    static_assert(sizeof(narrow) == sizeof(wide));
    namespace detail = psiac::mpi::detail;
    const auto agree = is_bad ? detail::require_same_kind<narrow> : detail::require_same_kind<wide>;
    CHECK_THAT(refusal_of([&] { agree(detail::communicator(comm), {}, 1, {}); }),
               ContainsSubstring("agree on the scalar type"));
  }
  SECTION("real or complex") {
    const auto plan = make();
    std::vector<double> u(20), out(10);
    std::vector<std::complex<double>> complex_u(20), complex_out(10);
    CHECK_THAT(
        refusal_of([&] { is_bad ? plan.apply(complex_u, complex_out) : plan.apply(u, out); }),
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
  CHECK_THAT(refusal_of([&] { plan.apply(from, to); }),
             ContainsSubstring(cause) && ContainsSubstring(blame()));
  CHECK(out == std::vector<double>(10, -1.0));

  plan.apply(u, out);
  for (const double value : out) CHECK_THAT(value, WithinAbs(3.0, 1e-13));
}

TEST_CASE_METHOD(one_bad_rank, "only an adaptive plan has sizes, and only for a whole input") {
  const std::vector<double> u(is_bad ? 19 : 20);
  const psiac::mpi::plan adaptive(comm, psiac::adaptive_filter(psiac::legendre(1)), mesh, points,
                                  options);
  CHECK_THAT(refusal_of([&] { (void)make().sizes(u); }), ContainsSubstring("adaptive_filter"));
  CHECK_THAT(refusal_of([&] { (void)adaptive.sizes(u); }),
             ContainsSubstring("the input has 19 values") && ContainsSubstring(blame()));
}

TEST_CASE_METHOD(one_bad_rank, "a datatype that fails on one rank throws on all") {
  if (size == 1) return;
  spoils_datatype = is_bad;
  CHECK_THAT(refusal_of<std::runtime_error>([&] { make(); }),
             ContainsSubstring("could not commit a datatype") && ContainsSubstring(blame()));
}
