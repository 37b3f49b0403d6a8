/* What only a caller in C meets: layouts, the options' size, NULL, statuses and callbacks. The
 * Python package's tests cover the numerics of the same library. */
#include <math.h>
#include <psiac.h>
#include <stdio.h>
#include <string.h>

static int failures = 0;

static void expect(int is_met, const char* condition, int line) {
  if (is_met) return;
  printf("line %d: %s (the last message: %s)\n", line, condition, psiac_last_message());
  ++failures;
}

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define SUCCEEDS(call) EXPECT((call) == PSIAC_OK)
#define FAILS(call, status, cause) EXPECT((call) == (status) && strstr(psiac_last_message(), cause))

enum { cells = 30, samples = 3 * cells };

static psiac_mesh* line;
static psiac_mesh* chain;
static psiac_filter* linear;
static psiac_filter* medium;

/* Unit cells from 0, as a grid and as a sampled mesh, and a filter of degree 1 for each. */
static void set_up(void) {
  SUCCEEDS(psiac_make_grid(&line));
  SUCCEEDS(psiac_add_uniform_axis(line, cells, 0, cells, 0));
  const psiac_filter_options modes = {.size = sizeof modes, .basis = PSIAC_LEGENDRE};
  SUCCEEDS(psiac_make_filter(PSIAC_LINEAR, 1, &modes, &linear));

  double nodes[cells + 1];
  int64_t connectivity[2 * cells];
  for (int i = 0; i <= cells; ++i) nodes[i] = i;
  for (int i = 0; i < 2 * cells; ++i) connectivity[i] = (i + 1) / 2;
  SUCCEEDS(psiac_make_sampled_mesh(1, &chain));
  SUCCEEDS(
      psiac_add_cells(chain, PSIAC_INTERVAL, 4, cells + 1, nodes, cells, 2, connectivity, NULL));
  const psiac_filter_options fixed = {.size = sizeof fixed, .patch_size = PSIAC_MEDIUM};
  SUCCEEDS(psiac_make_filter(PSIAC_PATCH, 1, &fixed, &medium));
}

static int place(int layout, int cell, int value, int component) {
  if (layout == PSIAC_PER_CELL) return (cell * 2 + component) * 2 + value;
  if (layout == PSIAC_WHOLE_ARRAYS) return (component * cells + cell) * 2 + value;
  return (cell * 2 + value) * 2 + component;
}

/* x^2 and -3x^2 come back from their projections onto straight pieces. */
static void test_layout(int layout) {
  const double ends[] = {0, 1}, scales[] = {1, -3}, x = 7.3;
  double u[4 * cells], out[4 * cells], values[2], slopes[2];
  for (int i = 0; i < 2 * cells; ++i) {
    const int cell = i / 2, c = i % 2;
    u[place(layout, cell, 0, c)] = scales[c] * (cell * cell + cell + 1.0 / 3);
    u[place(layout, cell, 1, c)] = scales[c] * (cell + 0.5);
  }
  const psiac_options options = {.size = sizeof options, .components = 2, .layout = layout};
  psiac_plan* plan;
  psiac_function* smooth;
  SUCCEEDS(psiac_make_plan(linear, line, &options, 2, ends, NULL, &plan));
  SUCCEEDS(psiac_make_function(linear, line, &options, 4 * cells, u, &smooth));
  SUCCEEDS(psiac_apply(plan, 4 * cells, u, 4 * cells, out));
  SUCCEEDS(psiac_evaluate(smooth, 1, &x, NULL, values, slopes));
  for (int i = 0; i < 4 * cells; ++i) {
    const int cell = i / 4, end = i / 2 % 2, c = i % 2;
    EXPECT(fabs(out[place(layout, cell, end, c)] - scales[c] * pow(cell + end, 2)) < 1e-10);
  }
  for (int c = 0; c < 2; ++c) {
    EXPECT(fabs(values[c] - scales[c] * x * x) < 1e-11);
    EXPECT(fabs(slopes[c] - scales[c] * 2 * x) < 1e-11);
  }
  psiac_destroy_function(smooth);
  psiac_destroy_plan(plan);
}

static void test_growing_options(void) {
  struct {
    psiac_options known;
    int64_t newer;
  } longer = {{.size = sizeof longer, .components = 3}, 0};
  const double middle = 0.5;
  psiac_plan* plan;
  int64_t input, output;
  SUCCEEDS(psiac_make_plan(linear, line, &longer.known, 1, &middle, NULL, &plan));
  SUCCEEDS(psiac_plan_size(plan, &input, &output, NULL));
  EXPECT(input == 6 * cells && output == 3 * cells);
  psiac_destroy_plan(plan);

  longer.newer = 1;
  FAILS(psiac_make_plan(linear, line, &longer.known, 1, &middle, NULL, &plan),
        PSIAC_INVALID_ARGUMENT, "does not know");
  EXPECT(plan == NULL);
  longer.known.size = 0;
  FAILS(psiac_make_plan(linear, line, &longer.known, 1, &middle, NULL, &plan),
        PSIAC_INVALID_ARGUMENT, "sizeof");
}

static int note_share(double share, void* last) {
  *(double*)last = share;
  return 0;
}

static int cancel(double share, void* context) { return share >= 0 && !context; }

static void test_progress(void) {
  double last = 0;
  psiac_options options = {.size = sizeof options, .progress = note_share, .context = &last};
  psiac_plan* plan;
  SUCCEEDS(psiac_make_plan(medium, chain, &options, 0, NULL, NULL, &plan));
  EXPECT(last == 1);
  psiac_destroy_plan(plan);

  options.progress = cancel;
  options.context = NULL;
  FAILS(psiac_make_plan(medium, chain, &options, 0, NULL, NULL, &plan), PSIAC_CANCELLED, "cancel");
}

static void test_mistakes(void) {
  const int invalid = PSIAC_INVALID_ARGUMENT;
  const double middle = 0.5, outside = -1;
  double u[samples] = {0}, out[samples] = {42};
  psiac_filter* filter;
  psiac_mesh* empty;
  psiac_plan* plan;
  psiac_function* smooth;

  FAILS(psiac_make_grid(NULL), invalid, "NULL");
  FAILS(psiac_make_sampled_mesh(4, &empty), invalid, "axes");
  FAILS(psiac_add_period(line, &middle), invalid, "needs a sampled mesh");
  FAILS(psiac_add_uniform_axis(chain, 1, 0, 1, 0), invalid, "needs a grid");
  FAILS(psiac_add_jumps(line, 1, 1, &middle, 0), PSIAC_OUT_OF_RANGE, "axis 1");
  FAILS(psiac_make_filter(3, 1, NULL, &filter), invalid, "method");
  const psiac_filter_options conserving = {.size = sizeof conserving, .conserve = 1};
  FAILS(psiac_make_filter(PSIAC_LINEAR, 1, &conserving, &filter), invalid, "conservation");
  FAILS(psiac_make_plan(NULL, line, NULL, 1, &middle, NULL, &plan), invalid, "filter is NULL");
  FAILS(psiac_make_plan(linear, chain, NULL, 1, &middle, NULL, &plan), invalid, "patch filter");
  FAILS(psiac_make_plan(medium, line, NULL, 1, &middle, NULL, &plan), invalid, "sampled mesh");
  FAILS(psiac_make_plan(linear, line, NULL, -1, &middle, NULL, &plan), invalid, "negative");

  SUCCEEDS(psiac_make_grid(&empty));
  FAILS(psiac_make_plan(linear, empty, NULL, 1, &middle, NULL, &plan), invalid, "no axis");
  psiac_destroy_mesh(empty);

  SUCCEEDS(psiac_make_plan(linear, line, NULL, 1, &middle, NULL, &plan));
  FAILS(psiac_apply(plan, 2 * cells - 1, u, cells, out), invalid, "59");
  FAILS(psiac_apply(plan, 2 * cells, NULL, cells, out), invalid, "u is NULL");
  FAILS(psiac_apply(plan, 2 * cells, u, cells, u), invalid, "overlap");
  EXPECT(out[0] == 42);
  psiac_destroy_plan(plan);

  SUCCEEDS(psiac_make_function(linear, line, NULL, 2 * cells, u, &smooth));
  FAILS(psiac_evaluate(smooth, 1, &outside, NULL, out, NULL), PSIAC_OUTSIDE_DOMAIN, "-1");
  psiac_destroy_function(smooth);
  psiac_destroy_function(NULL);
}

/* A plan outlives its mesh and its filter. */
static void test_tear_down(void) {
  double x[samples], out[samples];
  psiac_plan* plan;
  SUCCEEDS(psiac_mesh_samples(chain, x, NULL));
  SUCCEEDS(psiac_make_plan(medium, chain, NULL, 0, NULL, NULL, &plan));
  psiac_destroy_mesh(chain);
  psiac_destroy_mesh(line);
  psiac_destroy_filter(medium);
  psiac_destroy_filter(linear);
  SUCCEEDS(psiac_apply(plan, samples, x, samples, out));
  for (int i = 0; i < samples; ++i) EXPECT(fabs(out[i] - x[i]) < 1e-11);
  psiac_destroy_plan(plan);
}

int main(void) {
  set_up();
  test_layout(PSIAC_COMPONENT_FASTEST);
  test_layout(PSIAC_PER_CELL);
  test_layout(PSIAC_WHOLE_ARRAYS);
  test_growing_options();
  test_progress();
  test_mistakes();
  test_tear_down();
  return failures > 0;
}
