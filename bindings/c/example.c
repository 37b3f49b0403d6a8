/* Filters sin x on 40 cubic cells: once as a function, and once through a plan. */
#include <math.h>
#include <psiac.h>
#include <stdio.h>
#include <stdlib.h>

enum { cells = 40, degree = 3, nodes = degree + 1 };

static void check(int status) {
  if (status == PSIAC_OK) return;
  fprintf(stderr, "psiac: %s\n", psiac_last_message());
  exit(EXIT_FAILURE);
}

int main(void) {
  const double length = 6;
  double xi[nodes], u[cells * nodes];
  check(psiac_nodes(PSIAC_GAUSS, nodes, xi));
  for (int cell = 0; cell < cells; ++cell) {
    for (int i = 0; i < nodes; ++i) u[cell * nodes + i] = sin((cell + xi[i]) * length / cells);
  }

  psiac_mesh* mesh;
  check(psiac_make_grid(&mesh));
  check(psiac_add_uniform_axis(mesh, cells, 0, length, 0));

  psiac_filter* filter;
  const psiac_filter_options options = {.size = sizeof options, .basis = PSIAC_GAUSS};
  check(psiac_make_filter(PSIAC_LINEAR, degree, &options, &filter));

  psiac_function* smooth;
  double value, slope;
  check(psiac_make_function(filter, mesh, NULL, cells * nodes, u, &smooth));
  check(psiac_evaluate(smooth, 1, &length, NULL, &value, &slope));
  printf("error at x = 6: %.1e\n", fabs(value - sin(length)));
  printf("error of the slope: %.1e\n", fabs(slope - cos(length)));

  psiac_plan* plan; /* Set it up once, and apply it at every time step. */
  const double left_end = 0;
  double out[cells];
  check(psiac_make_plan(filter, mesh, NULL, 1, &left_end, NULL, &plan));
  check(psiac_apply(plan, cells * nodes, u, cells, out));
  printf("error at x = 3: %.1e\n", fabs(out[cells / 2] - sin(3)));

  psiac_destroy_plan(plan);
  psiac_destroy_function(smooth);
  psiac_destroy_filter(filter);
  psiac_destroy_mesh(mesh);
  return EXIT_SUCCESS;
}
