! Filters sin x on 40 cubic cells: once as a function, and once through a plan.
program example
  use psiac
  implicit none
  integer, parameter :: degree = 3
  integer(c_int64_t), parameter :: cells = 40, one = 1
  real(c_double), parameter :: length = 6
  real(c_double) :: xi(0:degree), u(0:degree, cells), out(cells), value(1), slope(1)
  type(c_ptr) :: mesh, filter, smooth, plan
  integer(c_int64_t) :: cell

  call check(psiac_nodes(psiac_gauss, degree + 1, xi))
  do cell = 1, cells
    u(:, cell) = sin((cell - 1 + xi)*length/cells)
  end do

  call check(psiac_make_grid(mesh))
  call check(psiac_add_uniform_axis(mesh, cells, 0d0, length, periodic=0))
  call check(psiac_make_filter(psiac_linear, degree, psiac_filter_options(basis=psiac_gauss), filter))

  call check(psiac_make_function(filter, mesh, psiac_options(), size(u, kind=c_int64_t), u, smooth))
  call check(psiac_evaluate(smooth, one, [length], values=value, gradients=slope))
  print '(a, es8.1)', 'error at x = 6:', abs(value - sin(length))
  print '(a, es8.1)', 'error of the slope:', abs(slope - cos(length))

  ! Set a plan up once, and apply it at every time step.
  call check(psiac_make_plan(filter, mesh, count=one, points=[0d0], plan=plan))
  call check(psiac_apply(plan, size(u, kind=c_int64_t), u, cells, out))
  print '(a, es8.1)', 'error at x = 3:', abs(out(cells/2 + 1) - sin(3d0))

  call psiac_destroy_plan(plan)
  call psiac_destroy_function(smooth)
  call psiac_destroy_filter(filter)
  call psiac_destroy_mesh(mesh)

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status /= psiac_ok) error stop psiac_last_message()
  end subroutine

end program
