# Filters sin x on 40 cubic cells: once as a function, and once through a plan.
# Run it as: julia -L PREFIX/share/psiac/Psiac.jl example.jl
using .Psiac, Printf

breaks = range(0, 6, 41)
u = [sin(left + ξ * step(breaks)) for ξ in gauss_nodes(4), left in breaks[1:end-1]]

mesh = Grid(Axis(breaks))
cubics = Filter(:gauss, 3)

smooth = cubics(mesh, u)
@printf "error at x = 6: %.1e\n" abs(smooth(6) - sin(6))
@printf "error of the slope: %.1e\n" abs(derivative(smooth, 6) - cos(6))

at_left_ends = plan(cubics, mesh, [0])  # Set it up once, and apply it at every time step.
@printf "error at x = 3: %.1e\n" abs(at_left_ends(u)[21] - sin(3))
