! The calls that the example leaves out, so that each interface of the module is tried.
program calls
  use psiac
  implicit none
  integer(c_int64_t), parameter :: cells = 30, one = 1
  integer(c_int64_t) :: cell, connectivity(2, cells)
  real(c_double) :: breaks(0:cells)

  breaks = [(real(cell, c_double), cell=0, cells)]
  connectivity = reshape([(cell - 1, cell, cell=1, cells)], shape(connectivity))
  call test_grid()
  call test_sampled_mesh()
  call expect(verify(psiac_version(), '0123456789.') == 0, 'the version')
  call expect(any(psiac_instruction_set() == ['baseline', 'avx2    ', 'avx512  ']), 'the set')

contains

  subroutine expect(is_met, what)
    logical, intent(in) :: is_met
    character(*), intent(in) :: what
    if (.not. is_met) error stop what
  end subroutine

  subroutine check(status)
    integer(c_int), intent(in) :: status
    call expect(status == psiac_ok, psiac_last_message())
  end subroutine

  ! The Legendre coefficients of x^2 on unit cells, with a step at 10.
  subroutine test_grid()
    real(c_double) :: u(2, cells), out(cells), curvature(1), estimate(cells)
    integer(c_int) :: is_suspect(cells)
    integer(c_int64_t) :: input, output
    type(c_ptr) :: mesh, filter, smooth, plan

    u(1, :) = breaks(1:)**2 - breaks(1:) + 1d0/3 + merge(100, 0, breaks(1:) > 10)
    u(2, :) = breaks(1:) - 0.5d0
    call check(psiac_make_grid(mesh))
    call check(psiac_add_axis(mesh, cells, breaks, periodic=0))
    call check(psiac_make_filter(psiac_linear, 1, psiac_filter_options(basis=psiac_legendre), filter))
    call check(psiac_suspect_cells(filter, mesh, u_size=2*cells, u=u, is_suspect=is_suspect))
    call expect(all(is_suspect(10:11) == 1) .and. all(is_suspect(15:) == 0), 'the suspect cells')

    call check(psiac_add_jumps(mesh, 0, one, [10d0], keep_short_pieces=0))
    call check(psiac_analyze(filter, mesh, u_size=2*cells, u=u, error_estimate=estimate))
    call expect(all(abs(estimate - 1/sqrt(180d0)) < 1d-11), 'the error estimate')

    call check(psiac_make_plan(filter, mesh, psiac_options(derivative=[1, 0, 0]), one, [1d0], plan=plan))
    call check(psiac_plan_size(plan, input, output))
    call check(psiac_apply(plan, input, u, output, out))
    call expect(all(abs(out - 2*breaks(1:)) < 1d-10), 'the slopes')

    call check(psiac_analyze_plan(plan, input, u, error_estimate=out))
    call expect(all(abs(out - estimate) < 1d-11), 'the estimate of a plan')

    call check(psiac_make_function(filter, mesh, u_size=2*cells, u=u, function=smooth))
    call check(psiac_differentiate(smooth, one, [9.9d0], [2], curvature))
    call expect(abs(curvature(1) - 2) < 1d-10, 'the curvature')
    call expect(psiac_evaluate(smooth, one, [31d0], values=out) == psiac_outside_domain, 'a status')
    call expect(index(psiac_last_message(), '31') > 0, 'its message')
  end subroutine

  subroutine test_sampled_mesh()
    real(c_double) :: xi(3), shares(3), x(3, cells), weights(3, cells), slopes(3, cells)
    integer(c_int) :: count, axes
    integer(c_int64_t) :: samples
    type(c_ptr) :: noded, ring, filter

    call check(psiac_quadrature(psiac_interval, 4, count, xi, shares))
    call check(psiac_make_sampled_mesh(1, noded))
    call check(psiac_add_cells(noded, psiac_interval, 4, cells + 1, breaks, cells, 2, connectivity))
    call check(psiac_mesh_samples(noded, x, weights))
    call expect(count == 3 .and. all(abs(x(:, 2) - 1 - xi) < 1d-14), 'the samples')

    call check(psiac_make_sampled_mesh(1, ring))
    call check(psiac_add_sampled_cells(ring, cells, 2, connectivity, 3, x, weights))
    call check(psiac_set_degrees(ring, cells, [(1, cell=1, cells)]))
    call check(psiac_mesh_size(ring, axes, samples=samples))
    call expect(axes == 1 .and. samples == 3*cells, 'the size')

    call check(psiac_make_filter(psiac_patch, 1, psiac_filter_options(patch_size=psiac_medium), filter))
    call check(psiac_analyze(filter, ring, u_size=samples, u=3*x, gradients=slopes))
    call expect(all(abs(slopes - 3) < 1d-10), 'the gradients')
    call check(psiac_add_period(ring, [30d0]))
  end subroutine

end program
