"""
SIAC filters for the output of discontinuous Galerkin solvers, through psiac's C library.

Data have the size `(nodes, cells)`, or `(components, nodes, cells)` for a system. The nodes may
take several axes, as in `u[variable, i, j, element]`. Points are columns, and numbers in 1D. Cells
and nodes count from 1. A refused call throws a `PsiacError`.
"""
module Psiac

export AdaptiveFilter, Axis, Filter, Grid, PatchFilter, PsiacError, SampledMesh
export analyze, apply!, derivative, error_estimate, filtered_function, gauss_nodes, gradient
export gauss_lobatto_nodes, plan, samples, suspect_cells

# This file is installed in PREFIX/share/psiac.
const library = get(ENV, "PSIAC_LIBRARY") do
    folders = [joinpath(@__DIR__, "..", "..", name) for name in ("lib", "lib64")]
    found = Libc.Libdl.find_library("libpsiac", folders)
    isempty(found) ? "libpsiac" : found
end

struct PsiacError <: Exception
    status::Cint
    message::String
end
Base.showerror(io::IO, error::PsiacError) = print(io, "PsiacError: ", error.message)

"Calls a function of psiac.h, as `@ccall` would, and throws its error."
macro checked(call)
    name, arguments = call.args[1], call.args[2:end]
    esc(:(check(@ccall library.$name($(arguments...))::Cint)))
end

function check(status)
    status == 0 && return
    throw(PsiacError(status, unsafe_string(@ccall library.psiac_last_message()::Cstring)))
end

"Owns an object of the C library, which `make` stores at the address that it is given."
mutable struct Handle
    pointer::Ptr{Cvoid}
    function Handle(make, kind)
        destroy = Libc.Libdl.dlsym(Libc.Libdl.dlopen(library), "psiac_destroy_$kind")
        result = Ref(C_NULL)
        make(result)
        finalizer(handle -> ccall(destroy, Cvoid, (Ptr{Cvoid},), handle), new(result[]))
    end
end
Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.pointer

const In, Out, Reals, Integers = Ptr{Cvoid}, Ref{Ptr{Cvoid}}, Ptr{Cdouble}, Ptr{Int64}

dense(T, array) = convert(Array{T}, array)
dense(T, ::Nothing) = C_NULL

"The value in one of psiac.h's enums, which `names` lists in order."
function code_of(name, names)
    name in names || throw(ArgumentError("$(repr(name)) is not one of $names"))
    findfirst(==(name), names) - 1
end

function check_length(name, array, count)
    isnothing(array) || length(array) == count ||
        throw(DimensionMismatch("$name must have $count entries, but has $(length(array))"))
end

# ---- Meshes ----

"""
    Axis(breaks; periodic = false, jumps = [], keep_short_pieces = false)

The cells between increasing breaks, such as `range(0, 1, 41)`. `jumps` are breaks at which the
solution is discontinuous.
"""
struct Axis
    breaks::Vector{Float64}
    periodic::Bool
    jumps::Vector{Float64}
    keep_short_pieces::Bool
end
Axis(breaks; periodic = false, jumps = [], keep_short_pieces = false) =
    Axis(breaks, periodic, jumps, keep_short_pieces)

struct Grid
    handle::Handle
    axes::Int
    cells::Int
end

"`Grid(x)`, `Grid(x, y)` or `Grid(x, y, z)`, each an `Axis`. x runs fastest."
function Grid(axes::Axis...)
    mesh = Handle(result -> @checked(psiac_make_grid(result::Out)), :mesh)
    cells = [length(axis.breaks) - 1 for axis in axes]
    for (a, (; breaks, periodic, jumps, keep_short_pieces)) in enumerate(axes)
        @checked psiac_add_axis(mesh::In, cells[a]::Int64, breaks::Reals, periodic::Cint)
        @checked psiac_add_jumps(mesh::In, (a - 1)::Cint, length(jumps)::Int64, jumps::Reals,
                                 keep_short_pieces::Cint)
    end
    Grid(mesh, length(axes), prod(cells))
end

"""
    SampledMesh(vertices, points, weights; regions, degrees, periods)
    SampledMesh(shape, nodes, connectivity, rule_degree; regions, degrees, periods)

Any cells, for `PatchFilter`. The first form takes each cell's vertex numbers and quadrature rule,
with the sizes `(v, n)`, `(axes, q, n)` and `(q, n)`. The second takes Lagrange cells of a shape
such as `:triangle`, with a column of nodes in Gmsh's order for each. `periods` is a list of vectors.
"""
struct SampledMesh
    handle::Handle
    axes::Int
    cells::Int
end

function SampledMesh(vertices::AbstractMatrix, points::AbstractArray, weights::AbstractMatrix;
                     regions = nothing, options...)
    (q, n), axes = size(weights), ndims(points) == 3 ? size(points, 1) : 1
    check_length("points", points, axes * q * n)
    check_length("vertices", vertices, size(vertices, 1) * n)
    sampled_mesh(axes, n, regions; options...) do mesh
        @checked psiac_add_sampled_cells(mesh::In, n::Int64, size(vertices, 1)::Cint,
            dense(Int64, vertices)::Integers, q::Cint, dense(Float64, points)::Reals,
            dense(Float64, weights)::Reals, dense(Int64, regions)::Integers)
    end
end

const shapes = (:interval, :triangle, :quadrilateral, :tetrahedron, :hexahedron, :prism, :pyramid)

function SampledMesh(shape::Symbol, nodes::AbstractVecOrMat, connectivity::AbstractMatrix,
                     rule_degree; regions = nothing, options...)
    (k, n), axes = size(connectivity), ndims(nodes) == 2 ? size(nodes, 1) : 1
    sampled_mesh(axes, n, regions; options...) do mesh
        @checked psiac_add_cells(mesh::In, code_of(shape, shapes)::Cint, rule_degree::Cint,
            size(nodes)[end]::Int64, dense(Float64, nodes)::Reals, n::Int64, k::Cint,
            dense(Int64, connectivity .- 1)::Integers, dense(Int64, regions)::Integers)
    end
end

function sampled_mesh(add_cells, axes, n, regions; degrees = nothing, periods = ())
    check_length("regions", regions, n)
    mesh = Handle(result -> @checked(psiac_make_sampled_mesh(axes::Cint, result::Out)), :mesh)
    add_cells(mesh)
    isnothing(degrees) || @checked psiac_set_degrees(mesh::In, length(degrees)::Int64,
                                                     dense(Cint, degrees)::Ptr{Cint})
    for period in periods
        check_length("a period", period, axes)
        @checked psiac_add_period(mesh::In, Float64[period...]::Reals)
    end
    SampledMesh(mesh, axes, n)
end

function samples_per_cell(mesh::SampledMesh)
    count = Ref{Int64}()
    @checked psiac_mesh_size(mesh.handle::In, C_NULL::In, C_NULL::In, count::Ref{Int64})
    count[] ÷ max(mesh.cells, 1)
end

"The samples' `points` and `weights`, with the sizes `(axes, q, n)` and `(q, n)`."
function samples(mesh::SampledMesh)
    weights = zeros(samples_per_cell(mesh), mesh.cells)
    points = zeros(mesh.axes, size(weights)...)
    @checked psiac_mesh_samples(mesh.handle::In, points::Reals, weights::Reals)
    (; points, weights)
end

# ---- Filters ----

const bases = (:gauss, :gauss_lobatto, :equispaced, :lagrange, :legendre, :orthonormal_legendre,
               :unit_orthonormal_legendre, :monic_legendre, :bernstein, :monomial,
               :centered_monomial)
const families = (:np0, :np0_short, :rlkv, :srv, :rs)
const patch_sizes = (nothing, :compact, :medium, :wide)

function nodes_of(basis, count)
    nodes = zeros(count)
    @checked psiac_nodes(code_of(basis, bases)::Cint, count::Cint, nodes::Reals)
    nodes
end
gauss_nodes(count) = nodes_of(:gauss, count)
gauss_lobatto_nodes(count) = nodes_of(:gauss_lobatto, count)

struct FilterOptions
    size::Csize_t
    basis::Cint
    total_degree::Cint
    nodes::Reals
    families::NTuple{2,Cint}
    for_derivative::Cint
    patch_size::Cint
    conserve::Cint
    bound_count::Cint
    bounds::Reals
end

struct AnyFilter
    handle::Handle
    degree::Int
    total_degree::Bool
end

function make_filter(method, degree; basis = :gauss, total_degree = false, nodes = nothing,
                     left = :np0, right = :np0, for_derivative = 0, size = nothing,
                     conserve = false, bounds = ())
    check_length("nodes", nodes, degree + 1)
    foreach(pair -> check_length("a pair of bounds", pair, 2), bounds)
    places, limits = dense(Float64, something(nodes, [])), Float64[Iterators.flatten(bounds)...]
    options = FilterOptions(sizeof(FilterOptions), code_of(basis, bases), total_degree,
        isnothing(nodes) ? C_NULL : pointer(places), code_of.((left, right), Ref(families)),
        for_derivative, code_of(size, patch_sizes), conserve, length(bounds), pointer(limits))
    handle = GC.@preserve places limits Handle(:filter) do result
        @checked psiac_make_filter(method::Cint, degree::Cint, options::Ref{FilterOptions},
                                   result::Out)
    end
    AnyFilter(handle, degree, total_degree)
end

"""
    Filter(basis, degree; nodes, total_degree, left = :np0, right = :np0, for_derivative = 0)

The linear filter, for smooth data on a `Grid`. `basis` is a name such as `:gauss_lobatto`.
"""
Filter(basis, degree; options...) = make_filter(0, degree; basis, options...)

"""
    AdaptiveFilter(basis, degree; nodes, total_degree, conserve = false, bounds = ())

For any data on a `Grid`. `bounds` lists one `(lower, upper)` for all components, or one for each.
"""
AdaptiveFilter(basis, degree; options...) = make_filter(1, degree; basis, options...)

"""
    PatchFilter(degree; size = nothing, conserve = false, bounds = ())

For a `SampledMesh`. A `size` of `:compact`, `:medium` or `:wide` makes it linear.
"""
PatchFilter(degree; options...) = make_filter(2, degree; options...)

include("filtering.jl")

end
