# Run with the installed module loaded: julia -L PREFIX/share/psiac/Psiac.jl calls.jl
using .Psiac, Test

positions(breaks, places) = [a + ξ * (b - a) for ξ in places, (a, b) in zip(breaks, breaks[2:end])]

@testset "the example" begin
    text = mktemp() do path, io
        redirect_stdout(() -> include("../../bindings/julia/example.jl"), io)
        seekstart(io)
        read(io, String)
    end
    errors = [parse(Float64, last(split(line))) for line in eachline(IOBuffer(text))]
    @test all(errors .< [5e-10, 2e-8, 4e-11])
end

@testset "a system on a grid" begin
    # Straight pieces through the Gauss nodes are the projections of x² and of x·y.
    xs, ys = range(0, 1, 9), range(1, 2, 7) .^ 2
    x, y = positions(xs, gauss_nodes(2)), positions(ys, gauss_nodes(2))
    u = [(x[i, m]^2, x[i, m] * y[j, n])[c] for c in 1:2, i in 1:2, j in 1:2, m in 1:8, n in 1:6]
    u = reshape(u, 2, 2, 2, :)
    grid, linear = Grid(Axis(xs), Axis(ys)), Filter(:gauss, 1)

    f = linear(grid, u)
    @test f((0.3, 4)) ≈ [0.09, 1.2]
    @test f([0.3 1; 4 2]) ≈ [0.09 1; 1.2 2]
    @test gradient(f, (0.3, 4)) ≈ [0.6 4; 0 0.3]
    @test derivative(f, (0.3, 4), (1, 1)) ≈ [0, 1] atol = 1e-10
    @test plan(linear, grid, [1]; components = 2)(u)[:, 1, end] ≈ [1, 4]
    @test plan(linear, grid, [1]; components = 2, gradient = true)(u)[:, :, 1, end] ≈ [2 4; 0 1]
    @test plan(linear, grid, [1]; derivative = (0, 1))(u[2, :, :, :])[end] ≈ 1
    @test error_estimate(linear, grid, u)[1, 1] ≈ sqrt((ys[2] - ys[1]) / 8^5 / 180)

    @test analyze(plan(linear, grid, [1]; components = 2), u).gradients[:, :, 1, end] ≈ [2 4; 0 1]

    @test_throws "outside" f((2, 2))
    @test_throws DimensionMismatch linear(grid, permutedims(u, (4, 1, 2, 3)))
    @test_throws ArgumentError Filter(:chebyshev, 1)
    @test_throws PsiacError Filter(:gauss, 17)
end

@testset "a step" begin
    breaks = range(0, 1, 21)
    u = 1 .+ (positions(breaks, [0.2, 0.7]) .> 0.5)
    linear = Filter(:lagrange, 1; nodes = [0.2, 0.7])
    @test [10, 11] ⊆ suspect_cells(linear, Grid(Axis(breaks)), u)
    @test linear(Grid(Axis(breaks; jumps = [0.5])), u)([0.49, 0.51]) ≈ [1, 2]
    @test AdaptiveFilter(:gauss, 1)(Grid(Axis(breaks)), u)([0.49, 0.51]) ≈ [1, 2]
    clipping = AdaptiveFilter(:gauss, 1; bounds = [(-Inf, 1.5)])
    @test clipping(Grid(Axis(breaks)), u)([0.49, 0.51]) ≈ [1, 1.5]
end

@testset "a sampled mesh" begin
    chain = [1:30 2:31]'
    mesh = SampledMesh(:interval, range(0, 1, 31), chain, 4)
    (; points, weights) = samples(mesh)
    x = points[1, :, :]
    averages = repeat(sum(weights .* x .^ 2; dims = 1) * 30, 3)
    medium = PatchFilter(0; size = :medium)
    @test medium(mesh, averages) ≈ x .^ 2
    @test plan(medium, SampledMesh(chain, points, weights; regions = (1:30) .> 15))(averages) ≈ x .^ 2
    @test analyze(medium, mesh, averages).gradients ≈ 2points
    @test filtered_function(medium, mesh, averages)([0.1, 1]; cells = [3, 30]) ≈ [0.01, 1]
    @test plan(medium, mesh, [0.25, 0.5]; gradient = true)(averages) ≈ [0.5 1]
end
