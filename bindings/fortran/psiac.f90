! psiac from Fortran: the calls of psiac.h, which says what each does.
!
! A shape written [cells][nodes] there is (nodes, cells) here. An argument that may be NULL is
! optional, handles are type(c_ptr), and nodes, cells and axes are numbered from 0.
module psiac
  use, intrinsic :: iso_c_binding
  implicit none
  private :: options_size, text_at

  enum, bind(c)
    enumerator :: psiac_ok = 0, psiac_invalid_argument, psiac_outside_domain, psiac_out_of_range, &
      psiac_out_of_memory, psiac_cancelled, psiac_failure
    enumerator :: psiac_interval = 0, psiac_triangle, psiac_quadrilateral, psiac_tetrahedron, &
      psiac_hexahedron, psiac_prism, psiac_pyramid
    enumerator :: psiac_linear = 0, psiac_adaptive, psiac_patch
    enumerator :: psiac_gauss = 0, psiac_gauss_lobatto, psiac_equispaced, psiac_lagrange, &
      psiac_legendre, psiac_orthonormal_legendre, psiac_unit_orthonormal_legendre, &
      psiac_monic_legendre, psiac_bernstein, psiac_monomial, psiac_centered_monomial
    enumerator :: psiac_np0 = 0, psiac_np0_short, psiac_rlkv, psiac_srv, psiac_rs
    enumerator :: psiac_none = 0, psiac_compact, psiac_medium, psiac_wide
    enumerator :: psiac_component_fastest = 0, psiac_per_cell, psiac_whole_arrays
  end enum

  ! Both kinds of options hold their size, eight integers and two pointers.
  integer(c_size_t), parameter :: options_size = &
    c_sizeof(0_c_size_t) + 8*c_sizeof(0_c_int) + 2*c_sizeof(0_c_intptr_t)

  type, bind(c) :: psiac_filter_options
    integer(c_size_t) :: size = options_size
    integer(c_int) :: basis = psiac_gauss, total_degree = 0
    type(c_ptr) :: nodes = c_null_ptr
    integer(c_int) :: left_family = psiac_np0, right_family = psiac_np0, for_derivative = 0
    integer(c_int) :: patch_size = psiac_none, conserve = 0, bound_count = 0
    type(c_ptr) :: bounds = c_null_ptr
  end type

  type, bind(c) :: psiac_options
    integer(c_size_t) :: size = options_size
    integer(c_int) :: components = 1, layout = psiac_component_fastest, threads = 1
    integer(c_int) :: gradient = 0, derivative(3) = 0, reserved = 0
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: context = c_null_ptr
  end type

  interface
    integer(c_int) function psiac_make_grid(mesh) bind(c)
      import
      type(c_ptr), intent(out) :: mesh
    end function

    integer(c_int) function psiac_add_uniform_axis(mesh, cells, left, right, periodic) bind(c)
      import
      type(c_ptr), value :: mesh
      integer(c_int64_t), value :: cells
      real(c_double), value :: left, right
      integer(c_int), value :: periodic
    end function

    integer(c_int) function psiac_add_axis(mesh, cells, breaks, periodic) bind(c)
      import
      type(c_ptr), value :: mesh
      integer(c_int64_t), value :: cells
      real(c_double), intent(in) :: breaks(*)
      integer(c_int), value :: periodic
    end function

    integer(c_int) function psiac_add_jumps(mesh, axis, count, positions, keep_short_pieces) &
        bind(c)
      import
      type(c_ptr), value :: mesh
      integer(c_int), value :: axis, keep_short_pieces
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: positions(*)
    end function

    integer(c_int) function psiac_make_sampled_mesh(axes, mesh) bind(c)
      import
      integer(c_int), value :: axes
      type(c_ptr), intent(out) :: mesh
    end function

    integer(c_int) function psiac_quadrature(shape, degree, count, points, weights) bind(c)
      import
      integer(c_int), value :: shape, degree
      integer(c_int), intent(out), optional :: count
      real(c_double), intent(out), optional :: points(*), weights(*)
    end function

    integer(c_int) function psiac_add_cells(mesh, shape, rule_degree, node_count, nodes, cells, &
        nodes_per_cell, connectivity, regions) bind(c)
      import
      type(c_ptr), value :: mesh
      integer(c_int), value :: shape, rule_degree, nodes_per_cell
      integer(c_int64_t), value :: node_count, cells
      real(c_double), intent(in) :: nodes(*)
      integer(c_int64_t), intent(in) :: connectivity(*)
      integer(c_int64_t), intent(in), optional :: regions(*)
    end function

    integer(c_int) function psiac_add_sampled_cells(mesh, cells, vertices_per_cell, vertices, &
        samples_per_cell, points, weights, regions) bind(c)
      import
      type(c_ptr), value :: mesh
      integer(c_int64_t), value :: cells
      integer(c_int), value :: vertices_per_cell, samples_per_cell
      integer(c_int64_t), intent(in) :: vertices(*)
      real(c_double), intent(in) :: points(*), weights(*)
      integer(c_int64_t), intent(in), optional :: regions(*)
    end function

    integer(c_int) function psiac_add_period(mesh, period) bind(c)
      import
      type(c_ptr), value :: mesh
      real(c_double), intent(in) :: period(*)
    end function

    integer(c_int) function psiac_set_degrees(mesh, cells, degrees) bind(c)
      import
      type(c_ptr), value :: mesh
      integer(c_int64_t), value :: cells
      integer(c_int), intent(in) :: degrees(*)
    end function

    integer(c_int) function psiac_mesh_size(mesh, axes, cells, samples) bind(c)
      import
      type(c_ptr), value :: mesh
      integer(c_int), intent(out), optional :: axes
      integer(c_int64_t), intent(out), optional :: cells, samples
    end function

    integer(c_int) function psiac_mesh_samples(mesh, points, weights) bind(c)
      import
      type(c_ptr), value :: mesh
      real(c_double), intent(out), optional :: points(*), weights(*)
    end function

    subroutine psiac_destroy_mesh(mesh) bind(c)
      import
      type(c_ptr), value :: mesh
    end subroutine

    integer(c_int) function psiac_make_filter(method, degree, options, filter) bind(c)
      import
      integer(c_int), value :: method, degree
      type(psiac_filter_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: filter
    end function

    subroutine psiac_destroy_filter(filter) bind(c)
      import
      type(c_ptr), value :: filter
    end subroutine

    integer(c_int) function psiac_nodes(basis, count, nodes) bind(c)
      import
      integer(c_int), value :: basis, count
      real(c_double), intent(out) :: nodes(*)
    end function

    integer(c_int) function psiac_make_plan(filter, mesh, options, count, points, cells, plan) &
        bind(c)
      import
      type(c_ptr), value :: filter, mesh
      type(psiac_options), intent(in), optional :: options
      integer(c_int64_t), value :: count
      real(c_double), intent(in), optional :: points(*)
      integer(c_int64_t), intent(in), optional :: cells(*)
      type(c_ptr), intent(out) :: plan
    end function

    integer(c_int) function psiac_plan_size(plan, input, output, bytes) bind(c)
      import
      type(c_ptr), value :: plan
      integer(c_int64_t), intent(out), optional :: input, output, bytes
    end function

    integer(c_int) function psiac_apply(plan, u_size, u, out_size, out) bind(c)
      import
      type(c_ptr), value :: plan
      integer(c_int64_t), value :: u_size, out_size
      real(c_double), intent(in) :: u(*)
      real(c_double), intent(out) :: out(*)
    end function

    integer(c_int) function psiac_analyze_plan(plan, u_size, u, values, gradients, error_estimate, &
        sizes) bind(c)
      import
      type(c_ptr), value :: plan
      integer(c_int64_t), value :: u_size
      real(c_double), intent(in) :: u(*)
      real(c_double), intent(out), optional :: values(*), gradients(*), error_estimate(*)
      integer(c_int), intent(out), optional :: sizes(*)
    end function

    subroutine psiac_destroy_plan(plan) bind(c)
      import
      type(c_ptr), value :: plan
    end subroutine

    integer(c_int) function psiac_analyze(filter, mesh, options, u_size, u, values, gradients, &
        error_estimate, sizes) bind(c)
      import
      type(c_ptr), value :: filter, mesh
      type(psiac_options), intent(in), optional :: options
      integer(c_int64_t), value :: u_size
      real(c_double), intent(in) :: u(*)
      real(c_double), intent(out), optional :: values(*), gradients(*), error_estimate(*)
      integer(c_int), intent(out), optional :: sizes(*)
    end function

    integer(c_int) function psiac_suspect_cells(filter, mesh, options, u_size, u, is_suspect) &
        bind(c)
      import
      type(c_ptr), value :: filter, mesh
      type(psiac_options), intent(in), optional :: options
      integer(c_int64_t), value :: u_size
      real(c_double), intent(in) :: u(*)
      integer(c_int), intent(out) :: is_suspect(*)
    end function

    integer(c_int) function psiac_make_function(filter, mesh, options, u_size, u, function) &
        bind(c)
      import
      type(c_ptr), value :: filter, mesh
      type(psiac_options), intent(in), optional :: options
      integer(c_int64_t), value :: u_size
      real(c_double), intent(in) :: u(*)
      type(c_ptr), intent(out) :: function
    end function

    integer(c_int) function psiac_evaluate(function, count, points, cells, values, gradients) &
        bind(c)
      import
      type(c_ptr), value :: function
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: points(*)
      integer(c_int64_t), intent(in), optional :: cells(*)
      real(c_double), intent(out), optional :: values(*), gradients(*)
    end function

    integer(c_int) function psiac_differentiate(function, count, points, orders, derivatives) &
        bind(c)
      import
      type(c_ptr), value :: function
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: points(*)
      integer(c_int), intent(in) :: orders(*)
      real(c_double), intent(out) :: derivatives(*)
    end function

    subroutine psiac_destroy_function(function) bind(c)
      import
      type(c_ptr), value :: function
    end subroutine
  end interface

contains

  function psiac_last_message() result(text)
    character(:), allocatable :: text
    interface
      type(c_ptr) function c_last_message() bind(c, name="psiac_last_message")
        import
      end function
    end interface
    text = text_at(c_last_message())
  end function

  function psiac_version() result(text)
    character(:), allocatable :: text
    interface
      type(c_ptr) function c_version() bind(c, name="psiac_version")
        import
      end function
    end interface
    text = text_at(c_version())
  end function

  function psiac_instruction_set() result(text)
    character(:), allocatable :: text
    interface
      type(c_ptr) function c_instruction_set() bind(c, name="psiac_instruction_set")
        import
      end function
    end interface
    text = text_at(c_instruction_set())
  end function

  function text_at(address) result(text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)
    interface
      integer(c_size_t) function strlen(string) bind(c)
        import
        type(c_ptr), value :: string
      end function
    end interface
    call c_f_pointer(address, letters, [strlen(address)])
    allocate (character(size(letters)) :: text)
    text = transfer(letters, text)
  end function

end module
