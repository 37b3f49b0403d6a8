# The calls that filter: direct ones, plans and functions.

struct Options
    size::Csize_t
    components::Cint
    layout::Cint
    threads::Cint
    gradient::Cint
    derivative::NTuple{4,Cint}
    callback::NTuple{2,Ptr{Cvoid}}
end

"`system` is `()` for a scalar, and otherwise `(components,)`."
function Options(system, threads; gradient = false, derivative = ())
    prod(system) > 0 || throw(ArgumentError("a system needs at least 1 component"))
    length(derivative) <= 3 || throw(ArgumentError("a derivative has at most 3 orders"))
    orders = ntuple(a -> get(derivative, a, 0), 4)
    Options(sizeof(Options), prod(system), 0, threads, gradient, orders, (C_NULL, C_NULL))
end

values_per_cell(filter, mesh::SampledMesh) = samples_per_cell(mesh)
values_per_cell((; degree, total_degree), (; axes)::Grid) =
    total_degree ? binomial(degree + axes, axes) : (degree + 1)^axes

"The leading axis of components, if `u` has one."
function system_of(u, nodes, cells)
    if size(u)[end] == cells
        is_scalar = length(u) == nodes * cells
        is_scalar && (size(u, 1) > 1 || ndims(u) <= 2) && return ()
        length(u) == size(u, 1) * nodes * cells && return (size(u, 1),)
    end
    throw(DimensionMismatch("u must have the size ($nodes, $cells) or " *
                            "(components, $nodes, $cells), but has $(size(u))"))
end
system_of(filter::AnyFilter, mesh, u) = system_of(u, values_per_cell(filter, mesh), mesh.cells)

"The size of an array of points."
function point_size(x, axes)
    axes == 1 && return size(x)
    size(x, 1) == axes || throw(DimensionMismatch("a point needs $axes coordinates"))
    size(x)[2:end]
end

function cell_numbers(cells, shape)
    check_length("cells", cells, prod(shape))
    isnothing(cells) ? C_NULL : Int64[cell - 1 for cell in cells]
end

function analyze_into(filter, mesh, u, threads; values = C_NULL, gradients = C_NULL,
                      error_estimate = C_NULL, sizes = C_NULL)
    options = Options(system_of(filter, mesh, u), threads)
    @checked psiac_analyze(filter.handle::In, mesh.handle::In, options::Ref{Options},
        length(u)::Int64, dense(Float64, u)::Reals, values::Reals, gradients::Reals,
        error_estimate::Reals, sizes::Ptr{Cint})
end

empty_analysis(shape, axes, verdicts) = (values = zeros(shape), gradients = zeros(axes, shape...),
                                         error_estimate = zeros(verdicts),
                                         sizes = zeros(Cint, verdicts))

"The filtered values at the samples."
function (filter::AnyFilter)(mesh::SampledMesh, u; threads = 1)
    values = zeros(size(u))
    analyze_into(filter, mesh, u, threads; values)
    values
end

"The `values` and `gradients` at the samples, and each cell's `error_estimate` and `sizes`."
function analyze(filter::AnyFilter, mesh::SampledMesh, u; threads = 1)
    result = empty_analysis(size(u), mesh.axes, (system_of(filter, mesh, u)..., mesh.cells))
    analyze_into(filter, mesh, u, threads; result...)
    result
end

"An estimate of the L2 error of `u` in each cell."
function error_estimate(filter::AnyFilter, mesh, u; threads = 1)
    estimate = zeros(system_of(filter, mesh, u)..., mesh.cells)
    analyze_into(filter, mesh, u, threads; error_estimate = estimate)
    estimate
end

"The cells where a linear filter moves the data further than their error explains."
function suspect_cells(filter::AnyFilter, mesh, u; threads = 1)
    options, flags = Options(system_of(filter, mesh, u), threads), zeros(Cint, mesh.cells)
    @checked psiac_suspect_cells(filter.handle::In, mesh.handle::In, options::Ref{Options},
                                 length(u)::Int64, dense(Float64, u)::Reals, flags::Ptr{Cint})
    findall(!iszero, flags)
end

struct Plan
    handle::Handle
    axes::Int
    nodes::Int
    cells::Int
    system::Dims
    value_size::Dims
    output_size::Dims
end

"""
    plan(filter, mesh, points; cells, components, gradient = false, derivative = (), threads = 1)

Sets the filter up for `p(u)`, `apply!(out, p, u)` and `analyze(p, u)`. On a `Grid`, `points` are
places in [0, 1] for every cell. On a `SampledMesh` they are positions, by default the samples, and
`cells` may name the cell of each. A gradient's direction is the output's first axis.
"""
function plan(filter::AnyFilter, mesh, points = nothing; cells = nothing, components = nothing,
              gradient = false, derivative = (), threads = 1)
    nodes, system = values_per_cell(filter, mesh), isnothing(components) ? () : (components,)
    count, shape = if isnothing(points)
        0, (nodes, mesh.cells)
    elseif mesh isa Grid
        length(points), (length(points)^mesh.axes, mesh.cells)
    else
        prod(point_size(points, mesh.axes)), point_size(points, mesh.axes)
    end
    options = Options(system, threads; gradient, derivative)
    handle = Handle(:plan) do result
        @checked psiac_make_plan(filter.handle::In, mesh.handle::In, options::Ref{Options},
            count::Int64, dense(Float64, points)::Reals, cell_numbers(cells, count)::Integers,
            result::Out)
    end
    values = (system..., shape...)
    output = gradient ? (mesh.axes, values...) : values
    Plan(handle, mesh.axes, nodes, mesh.cells, system, values, output)
end

"Filters `u` into `out`, which must not overlap it."
function apply!(out::Array{Float64}, p::Plan, u)
    system_of(u, p.nodes, p.cells)
    @checked psiac_apply(p.handle::In, length(u)::Int64, dense(Float64, u)::Reals,
                         length(out)::Int64, out::Reals)
    out
end
(p::Plan)(u) = apply!(Array{Float64}(undef, p.output_size), p, u)

function analyze(p::Plan, u)
    system_of(u, p.nodes, p.cells)
    r = empty_analysis(p.value_size, p.axes, (p.system..., p.cells))
    @checked psiac_analyze_plan(p.handle::In, length(u)::Int64, dense(Float64, u)::Reals,
        r.values::Reals, r.gradients::Reals, r.error_estimate::Reals, r.sizes::Ptr{Cint})
    r
end

struct FilteredFunction
    handle::Handle
    axes::Int
    system::Dims
end

"The filtered function `f`, for `f(x)`, `gradient(f, x)` and `derivative(f, x, orders)`."
function filtered_function(filter::AnyFilter, mesh, u; threads = 1)
    system = system_of(filter, mesh, u)
    handle = Handle(:function) do result
        @checked psiac_make_function(filter.handle::In, mesh.handle::In,
            Options(system, threads)::Ref{Options}, length(u)::Int64, dense(Float64, u)::Reals,
            result::Out)
    end
    FilteredFunction(handle, mesh.axes, system)
end
(filter::AnyFilter)(mesh::Grid, u; options...) = filtered_function(filter, mesh, u; options...)

"Calls `fill(shape, points, out)` for an array of points, or for one."
function at_points(fill, f, x, directions)
    points = x isa AbstractArray ? dense(Float64, x) : reshape(Float64[x...], f.axes > 1 ? (:,) : ())
    shape = point_size(points, f.axes)
    out = zeros(directions..., f.system..., shape...)
    fill(shape, points, out)
    ndims(out) == 0 ? out[] : out
end

(f::FilteredFunction)(x; cells = nothing) = at_points(f, x, ()) do shape, points, out
    @checked psiac_evaluate(f.handle::In, prod(shape)::Int64, points::Reals,
                            cell_numbers(cells, shape)::Integers, out::Reals, C_NULL::Reals)
end

gradient(f::FilteredFunction, x; cells = nothing) = at_points(f, x, (f.axes,)) do shape, points, out
    @checked psiac_evaluate(f.handle::In, prod(shape)::Int64, points::Reals,
                            cell_numbers(cells, shape)::Integers, C_NULL::Reals, out::Reals)
end

derivative(f::FilteredFunction, x, orders = 1) = at_points(f, x, ()) do shape, points, out
    check_length("orders", orders, f.axes)
    @checked psiac_differentiate(f.handle::In, prod(shape)::Int64, points::Reals,
                                 Cint[orders...]::Ptr{Cint}, out::Reals)
end
