/* psiac from C: SIAC filters for the output of discontinuous Galerkin solvers, in double.
 *
 * Describe a mesh, make a filter, and from the two make a plan to apply at every time step, or a
 * function to evaluate anywhere. Each object owns all that it needs, so they can be destroyed in
 * any order. Only the calls that build a mesh change an object, and threads can share the rest.
 *
 * Arrays are contiguous, and their shapes are written with the fastest index last. D is the mesh's
 * number of axes. Every call that can fail returns a `psiac_status`.
 */
#ifndef PSIAC_H
#define PSIAC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum psiac_status {
  PSIAC_OK,
  PSIAC_INVALID_ARGUMENT,
  PSIAC_OUTSIDE_DOMAIN, /* a point outside the mesh or the reference cell */
  PSIAC_OUT_OF_RANGE,   /* a cell or an axis that does not exist */
  PSIAC_OUT_OF_MEMORY,
  PSIAC_CANCELLED,
  PSIAC_FAILURE
};

/* Why this thread's last failed call failed. The text lasts until its next one. */
const char* psiac_last_message(void);

const char* psiac_version(void);

/* The vector instructions in use: "baseline", "avx2" or "avx512". */
const char* psiac_instruction_set(void);

/* ---- Meshes ---- */

typedef struct psiac_mesh psiac_mesh;

/* A line or a tensor grid, which gets its 1 to 3 axes from the next two calls, x first. x runs
 * fastest among the cells and within each. */
int psiac_make_grid(psiac_mesh** mesh);
int psiac_add_uniform_axis(psiac_mesh* mesh, int64_t cells, double left, double right,
                           int periodic);
int psiac_add_axis(psiac_mesh* mesh, int64_t cells, const double* breaks /* [cells + 1] */,
                   int periodic);

/* Breaks at which the solution jumps. A piece with too few cells for the paper's filter is an
 * error, unless `keep_short_pieces` asks for its data back unfiltered. */
int psiac_add_jumps(psiac_mesh* mesh, int axis, int64_t count, const double* positions,
                    int keep_short_pieces);

/* A mesh of any cells, for the patch filter. Its data are the values at the samples. */
int psiac_make_sampled_mesh(int axes, psiac_mesh** mesh);

enum psiac_shape {
  PSIAC_INTERVAL,
  PSIAC_TRIANGLE,
  PSIAC_QUADRILATERAL,
  PSIAC_TETRAHEDRON,
  PSIAC_HEXAHEDRON,
  PSIAC_PRISM,
  PSIAC_PYRAMID
};

/* A rule on the unit reference cell of a psiac_shape that is exact to this degree. Each result may
 * be NULL, so a first call can ask for the count. */
int psiac_quadrature(int shape, int degree, int* count, double* points /* [count][D] */,
                     double* weights /* [count] */);

/* Adds straight or curved Lagrange cells of one psiac_shape, whose nodes are in Gmsh's order. Their
 * samples are the image of `psiac_quadrature(shape, rule_degree)`. Data of degree d need a
 * `rule_degree` of 2d + 2. Cells are neighbours if they share a corner and a region. */
int psiac_add_cells(psiac_mesh* mesh, int shape, int rule_degree, int64_t node_count,
                    const double* nodes /* [node_count][D] */, int64_t cells, int nodes_per_cell,
                    const int64_t* connectivity /* [cells][nodes_per_cell], from 0 */,
                    const int64_t* regions /* [cells], or NULL */);

/* Adds cells of any shape, each with its vertex numbers and a quadrature rule in physical space. If
 * a cell is refused, those before it stay. */
int psiac_add_sampled_cells(psiac_mesh* mesh, int64_t cells, int vertices_per_cell,
                            const int64_t* vertices /* [cells][vertices_per_cell] */,
                            int samples_per_cell,
                            const double* points /* [cells][samples_per_cell][D] */,
                            const double* weights /* [cells][samples_per_cell] */,
                            const int64_t* regions /* [cells], or NULL */);

/* A translation under which a sampled mesh repeats. */
int psiac_add_period(psiac_mesh* mesh, const double* period /* [D] */);

/* The degree of the data in each cell of a sampled mesh, where it is not always the filter's. */
int psiac_set_degrees(psiac_mesh* mesh, int64_t cells, const int* degrees);

/* Each result may be NULL. A grid has no samples. */
int psiac_mesh_size(const psiac_mesh* mesh, int* axes, int64_t* cells, int64_t* samples);

/* The samples of a sampled mesh, in the order of the data. Each result may be NULL. */
int psiac_mesh_samples(const psiac_mesh* mesh, double* points /* [samples][D] */,
                       double* weights /* [samples] */);

void psiac_destroy_mesh(psiac_mesh* mesh);

/* ---- Filters ---- */

typedef struct psiac_filter psiac_filter;

enum psiac_method {
  PSIAC_LINEAR,   /* the paper's filter, for smooth data on a grid */
  PSIAC_ADAPTIVE, /* for any data on a grid */
  PSIAC_PATCH     /* for a sampled mesh */
};

/* What a grid's cell holds along each axis: values at nodes in [0, 1], or coefficients. */
enum psiac_basis {
  PSIAC_GAUSS,
  PSIAC_GAUSS_LOBATTO,
  PSIAC_EQUISPACED,
  PSIAC_LAGRANGE,
  PSIAC_LEGENDRE,
  PSIAC_ORTHONORMAL_LEGENDRE,
  PSIAC_UNIT_ORTHONORMAL_LEGENDRE,
  PSIAC_MONIC_LEGENDRE,
  PSIAC_BERNSTEIN,
  PSIAC_MONOMIAL,
  PSIAC_CENTERED_MONOMIAL
};

enum psiac_family { PSIAC_NP0, PSIAC_NP0_SHORT, PSIAC_RLKV, PSIAC_SRV, PSIAC_RS };

enum psiac_patch_size { PSIAC_NONE, PSIAC_COMPACT, PSIAC_MEDIUM, PSIAC_WIDE };

/* In both kinds of options, zero is the default of every member but `size`, and NULL stands for
 * all defaults. New members are added at the end, and `size` tells which ones the caller knows:
 *
 *     psiac_filter_options options = {.size = sizeof options, .basis = PSIAC_LEGENDRE};
 */
typedef struct psiac_filter_options {
  size_t size;
  int basis;            /* on a grid: a psiac_basis */
  int total_degree;     /* on a grid: whether a cell holds only the modes of total degree <= d */
  const double* nodes;  /* [degree + 1], for PSIAC_LAGRANGE */
  int left_family;      /* PSIAC_LINEAR: the psiac_family at the left end */
  int right_family;     /* and at the right end */
  int for_derivative;   /* PSIAC_LINEAR: the derivative that is to keep the full order */
  int patch_size;       /* PSIAC_PATCH: one psiac_patch_size everywhere; adaptive by default */
  int conserve;         /* not PSIAC_LINEAR: whether each component keeps its integrals */
  int bound_count;      /* not PSIAC_LINEAR: 0, 1 for all components, or one for each */
  const double* bounds; /* [bound_count][2]: the lower and the upper, which may be infinite */
} psiac_filter_options;

/* `method` is a psiac_method, and `degree` is the data's. */
int psiac_make_filter(int method, int degree, const psiac_filter_options* options,
                      psiac_filter** filter);

void psiac_destroy_filter(psiac_filter* filter);

/* The nodes in [0, 1] of PSIAC_GAUSS or PSIAC_GAUSS_LOBATTO. Degree d has d + 1. */
int psiac_nodes(int basis, int count, double* nodes);

/* ---- Filtering ---- */

enum psiac_layout {
  PSIAC_COMPONENT_FASTEST, /* [cell][value][component] */
  PSIAC_PER_CELL,          /* [cell][component][value] */
  PSIAC_WHOLE_ARRAYS       /* [component][cell][value] */
};

typedef struct psiac_options {
  size_t size;
  int components;    /* of a system; 1 by default */
  int layout;        /* the psiac_layout of the input and the output */
  int threads;       /* 1 by default; the result has the same bits for any number */
  int gradient;      /* a plan gives gradients: component c along axis a is component c * D + a */
  int derivative[3]; /* a plan on a grid gives this derivative: its order along each axis */
  int reserved;      /* 0 */
  /* The patch filter tells it the share of its work that is done, on the caller's thread. A result
   * other than 0 ends the call with PSIAC_CANCELLED. */
  int (*progress)(double share, void* context);
  void* context;
} psiac_options;

typedef struct psiac_plan psiac_plan;

/* On a grid, `points` is [count] places in [0, 1], and each cell gets their tensor product.
 * On a sampled mesh, it is [count][D] positions, or NULL for the samples. `cells` may name the
 * cell of each such position, and is otherwise NULL. */
int psiac_make_plan(const psiac_filter* filter, const psiac_mesh* mesh,
                    const psiac_options* options, int64_t count, const double* points,
                    const int64_t* cells, psiac_plan** plan);

/* The numbers in the input and the output, and the plan's memory. Each result may be NULL. */
int psiac_plan_size(const psiac_plan* plan, int64_t* input, int64_t* output, int64_t* bytes);

/* `out` must not overlap `u`. */
int psiac_apply(const psiac_plan* plan, int64_t u_size, const double* u, int64_t out_size,
                double* out);

/* All that can be told of `u`. Each result may be NULL. The values and the gradients are those at
 * the plan's points, whichever of them the plan is for. The other two are [cell][component]: an
 * estimate of the L2 error of `u` in the cell, and the psiac_patch_size that the cell took, which
 * for PSIAC_LINEAR is always PSIAC_NONE. */
int psiac_analyze_plan(const psiac_plan* plan, int64_t u_size, const double* u, double* values,
                       double* gradients, double* error_estimate, int* sizes);

void psiac_destroy_plan(psiac_plan* plan);

/* The same without a plan. The values and gradients are those at the
 * samples, so on a grid both must be NULL. */
int psiac_analyze(const psiac_filter* filter, const psiac_mesh* mesh, const psiac_options* options,
                  int64_t u_size, const double* u, double* values, double* gradients,
                  double* error_estimate, int* sizes);

/* For PSIAC_LINEAR and the fixed patch sizes: 1 where filtering moved some component further than
 * its error explains, and 0 elsewhere. */
int psiac_suspect_cells(const psiac_filter* filter, const psiac_mesh* mesh,
                        const psiac_options* options, int64_t u_size, const double* u,
                        int* is_suspect /* [cells] */);

typedef struct psiac_function psiac_function;

int psiac_make_function(const psiac_filter* filter, const psiac_mesh* mesh,
                        const psiac_options* options, int64_t u_size, const double* u,
                        psiac_function** function);

/* Either result may be NULL. On a sampled mesh, `cells` may name the cell of each point. If a
 * point is refused, the results are incomplete. */
int psiac_evaluate(const psiac_function* function, int64_t count,
                   const double* points /* [count][D] */,
                   const int64_t* cells /* [count], or NULL */,
                   double* values /* [count][components] */,
                   double* gradients /* [count][components][D] */);

/* Any derivative on a grid, and a first one on a sampled mesh. */
int psiac_differentiate(const psiac_function* function, int64_t count,
                        const double* points /* [count][D] */, const int* orders /* [D] */,
                        double* derivatives /* [count][components] */);

void psiac_destroy_function(psiac_function* function);

#ifdef __cplusplus
}
#endif

#endif
