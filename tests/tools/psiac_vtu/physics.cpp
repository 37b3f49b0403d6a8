// --periodic, --conserve and --bounds, and what the report says of the values.

#include <vtkIntArray.h>

#include "vtu_workspace.hpp"

namespace {

double pulse(const point& x) { return std::exp(-60 * (x - point(0.45, 0.5, 0)).squaredNorm()); }

double least_of(vtkUnstructuredGrid* grid) {
  return grid->GetPointData()->GetArray("u")->GetRange()[0];
}

}  // namespace

TEST_CASE_METHOD(vtu_workspace, "bounds that cannot hold are refused") {
  save(few_triangles(pulse));
  check_fails("in.vtu -o out.vtu --bounds u=1:0", 2, "exceeds the upper");
  check_fails("in.vtu -o out.vtu --bounds u=0", 2, "NAME=LOW:HIGH");
  check_fails("in.vtu -o out.vtu --bounds w=0:", 1, "\"w\", which is not among");
  check_fails("in.vtu -o out.vtu --bounds u[1]=0:", 1, "component 1 of \"u\"");
  check_fails("in.vtu -o out.vtu --bounds 0.5: --conserve", 1, "cannot both hold");
}

TEST_CASE_METHOD(vtu_workspace, "a value that turns negative between the old nodes is reported") {
  const grid_pointer grid = few_triangles([](const point&) { return 0.01; });
  grid->GetPointData()->GetScalars()->SetTuple1(0, 1);
  // The vertex's shape function λ(2λ − 1) is −1/8 at λ = ¼.
  CHECK_THAT(least_of(filtered(grid, "--patches none")), WithinRel(0.01 - 0.99 / 8, 1e-12));
  CHECK_THAT(messages, ContainsSubstring("ran from 0.01 to 1, and is written from -0.11375 to 1") &&
                           ContainsSubstring("had no negative value"));
  CHECK(least_of(result_of("in.vtu --patches none --bounds u=1e-3:")) == 1e-3);
  CHECK_THAT(messages, !ContainsSubstring("negative"));
}
