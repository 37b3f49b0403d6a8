#include <span>

#include "mpi/parts.hpp"
#include "support/allocations.hpp"

namespace {

/// A band of 24 triangles for each rank.
struct one_bad_part : spoiled_world {
  const lattice::mesh whole = triangles(4, 3 * size);
  const std::ptrdiff_t first = std::ptrdiff_t{24} * rank;
  lattice::mesh part{2, {whole.cells.begin() + first, whole.cells.begin() + first + 24}};
  int rule_degree = 1;
  psiac::patch_filter<double> filter{1, psiac::patch_size::compact};
  psiac::patch_options options;

  psiac::mpi::patch_plan<double> make() const {
    return {comm, filter, lattice::space(part, rule_degree).sampled<2>(), options};
  }

  std::string refusal() const {
    return refusal_of([this] { make(); });
  }
};

}  // namespace

TEST_CASE_METHOD(one_bad_part, "one rank's bad arguments to a patch plan throw on all ranks") {
  std::string cause;
  SECTION("a coarse rule, in cells that another rank's patches need") {
    filter = {2, psiac::patch_size::compact};
    if (is_bad) rule_degree = 0;
    cause = "cell 0 has too coarse a rule";
  }
  SECTION("a lone cell") {
    if (is_bad) part.cells[5].vertices = {-1, -2, -3};
    cause = "cell 5 lies in a part of the mesh that is too small";
  }
  SECTION("no threads") {
    if (is_bad) options.threads = 0;
    cause = "the number of threads";
  }
  CHECK_THAT(refusal(), ContainsSubstring(cause) && ContainsSubstring(blame()));
}

TEST_CASE_METHOD(one_bad_part, "one rank can cancel the set-up of all") {
  if (is_bad) options.progress = [](double) { throw std::runtime_error("cancelled"); };
  CHECK_THAT(refusal_of<std::runtime_error>([&] { make(); }), ContainsSubstring("cancelled"));
}

TEST_CASE_METHOD(one_bad_part, "memory that runs out on one rank, at any time, throws on all") {
  if (size > 3) return;  // More ranks than cores would only wait.
  auto cells = lattice::space(part, 1).sampled<2>();
  cells.add_period({1, 0});
  int failures = 0;
  for (std::size_t granted = 0;; granted += 1 + granted / 8, ++failures) {
    std::string message;
    try {
      const scarce_memory limit(is_bad ? granted : scarce_memory::plenty);
      (void)psiac::mpi::patch_plan(comm, psiac::patch_filter<double>(1), cells);
      break;
    } catch (const std::runtime_error& error) {
      message = error.what();
    }
    CHECK_THAT(message, ContainsSubstring("bad_alloc") && ContainsSubstring(blame()));
  }
  CHECK(failures > 30);
}

TEST_CASE_METHOD(one_bad_part, "ranks that contradict each other on a patch plan all throw") {
  if (size == 1) return;
  SECTION("a ghost cell") {
    if (is_bad) part.cells.push_back(whole.cells[first - 1]);
    CHECK_THAT(refusal(),
               ContainsSubstring("cell 23 is also cell 24 of rank " + std::to_string(size - 1)));
  }
  SECTION("the degree") {
    if (is_bad) filter = {0, psiac::patch_size::compact};
    CHECK_THAT(refusal(), ContainsSubstring("agree on the degree"));
  }
  SECTION("the size") {
    if (is_bad) filter = psiac::patch_filter<double>(1);
    CHECK_THAT(refusal(), ContainsSubstring("agree on the patch size"));
  }
  SECTION("the bounds") {
    if (is_bad) filter = {1, psiac::patch_size::compact, {.bounds = {{0, 1}}}};
    CHECK_THAT(refusal(), ContainsSubstring("agree on the bounds"));
  }
  SECTION("the components") {
    if (is_bad) options.components.count = 0;
    CHECK_THAT(refusal(), ContainsSubstring("agree on the number of components"));
  }
  SECTION("the axes") {
    const psiac::sampled_mesh<double, 3> solid;
    CHECK_THAT(refusal_of([&] { is_bad ? psiac::mpi::patch_plan(comm, filter, solid) : make(); }),
               ContainsSubstring("agree on the number of axes"));
  }
  SECTION("the kind of filter") {
    const auto make_on_blocks = [&] {
      psiac::mpi::plan(comm, psiac::filter<double>(psiac::legendre(1)),
                       psiac::uniform_mesh(0.0, 1.0, 10), {0.5}, {});
    };
    CHECK_THAT(refusal_of([&] { is_bad ? make_on_blocks() : void(make()); }),
               ContainsSubstring("agree on the kind of filter"));
  }
}

TEST_CASE_METHOD(one_bad_part,
                 "one rank's bad arrays throw on all, and the patch plan works after") {
  const auto plan = make();
  std::vector<double> u(plan.input_size(), 3.0), out(plan.output_size(), -1.0);
  const std::span<double> clipped = std::span(u).first(is_bad ? 5 : u.size());
  const auto check = [&](const std::string& cause, const std::function<void()>& call) {
    CHECK_THAT(refusal_of(call), ContainsSubstring(cause) && ContainsSubstring(blame()));
  };
  check("the input has 5 values", [&] { plan.apply(clipped, out); });
  check("the input has 5 values", [&] { (void)plan.sizes(clipped); });
  check("the input has 5 values", [&] { (void)plan.error_estimate(clipped); });
  check("the output has 5 values", [&] { plan.apply(out, clipped); });
  check("overlaps", [&] { plan.apply(u, is_bad ? u : out); });
  CHECK(out == std::vector<double>(out.size(), -1.0));

  plan.apply(u, out);
  for (const double value : out) CHECK_THAT(value, WithinAbs(3.0, 1e-12));
}
