// Measures the speed-up of all ranks over one serial plan, and calculates the halo's share of the
// data at rank counts that we cannot run. Doubles, of degree 3 on grids and 2 on simplices.

#include <mpi.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <psiac/mpi.hpp>
#include <psiac/mpi/patches.hpp>
#include <thread>
#include <utility>
#include <vector>

#include "../../tests/support/lattice_mesh.hpp"

namespace {

template <std::size_t D>
using counts = std::array<std::size_t, D>;

int rank = 0, ranks = 1;

template <std::size_t D>
auto unit_domain(const counts<D>& cells) {
  const auto axis = [&](std::size_t a) { return psiac::uniform_mesh(0.0, 1.0, cells[a]); };
  if constexpr (D == 1) return axis(0);
  if constexpr (D == 2) return psiac::grid(axis(0), axis(1));
  if constexpr (D == 3) return psiac::grid(axis(0), axis(1), axis(2));
}

/// Options for the block at `place` among `parts` equal blocks along each axis.
template <std::size_t D>
psiac::plan_options<D> on_block(const counts<D>& cells, const counts<D>& parts,
                                const counts<D>& place) {
  std::array<psiac::cell_range, D> block;
  for (std::size_t a = 0; a < D; ++a) {
    block[a] = {cells[a] * place[a] / parts[a], cells[a] * (place[a] + 1) / parts[a]};
  }
  if constexpr (D == 1) {
    return {.block = block[0]};
  } else {
    return {.block = block};
  }
}

/// Unlike MPI_Barrier it leaves the core idle, so that it cannot slow the serial run.
void sleep_until_all_arrive() {
  MPI_Request barrier{};
  MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
  for (int done = 0; !done; MPI_Test(&barrier, &done, MPI_STATUS_IGNORE)) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

template <class Plan>
auto timer_of(const Plan& plan, int repeats) {
  std::vector<double> u(plan.input_size()), out(plan.output_size());
  for (std::size_t i = 0; i < u.size(); ++i) u[i] = std::sin(static_cast<double>(i));
  return [&plan, repeats, u = std::move(u), out = std::move(out)]() mutable {
    plan.apply(u, out);  // Warms the caches, and lines the ranks up.
    const double start = MPI_Wtime();
    for (int i = 0; i < repeats; ++i) plan.apply(u, out);
    return (MPI_Wtime() - start) / repeats;
  };
}

double median(std::vector<double> times) {
  std::ranges::sort(times);
  return times[times.size() / 2];
}

/// Only rank 0's serial plan is timed.
template <class Serial, class Split>
void print_speed_up(const char* name, const Serial& serial, const Split& split, int repeats) {
  auto time_serial = timer_of(serial, repeats);
  auto time_split = timer_of(split, repeats);

  std::vector<double> alone, together;
  for (int round = 0; round < 11; ++round) {
    if (rank == 0) alone.push_back(time_serial());
    sleep_until_all_arrive();
    together.push_back(time_split());
    MPI_Allreduce(MPI_IN_PLACE, &together.back(), 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  }
  if (rank == 0) {
    std::printf("%-32s %10.3f ms %10.3f ms %9.2f\n", name, 1e3 * median(alone),
                1e3 * median(together), median(alone) / median(together));
  }
}

template <std::size_t D, class Filter>
void time_blocks(const char* name, const Filter& filter, const counts<D>& cells, int points,
                 int repeats) {
  const auto domain = unit_domain(cells);
  const auto places = psiac::gauss_nodes<double>(points);
  counts<D> parts, place{};
  parts.fill(1);
  parts.back() = static_cast<std::size_t>(ranks);
  place.back() = static_cast<std::size_t>(rank);

  const auto options = on_block(cells, parts, place);
  print_speed_up(name, filter.plan(domain, places, rank == 0 ? psiac::plan_options<D>{} : options),
                 psiac::mpi::plan(MPI_COMM_WORLD, filter, domain, places, options), repeats);
}

/// What rank 0 receives across its one border.
struct patch_halo {
  const char* name;
  int axes;
  double cells_per_cube;
  double depth;    ///< in cubes, if the halo were a slab
  double traffic;  ///< the values received for a cell of the halo, over a cell's input
};

/// On a lattice with `side` cubes along each axis, which the ranks share in slabs.
template <std::size_t D>
patch_halo time_patches(const char* name, const psiac::patch_filter<double>& filter, int side) {
  const lattice::mesh whole = lattice::unit_mesh(D, lattice::shape::simplex, side, 0.15);
  const auto mesh = [&](int first, int last) {
    const lattice::mesh part{D, {whole.cells.begin() + first, whole.cells.begin() + last}};
    return lattice::space(part, filter.degree()).sampled<D>();
  };
  const auto all = static_cast<int>(whole.cells.size());
  const auto own = mesh(all * rank / ranks, all * (rank + 1) / ranks);
  const auto engine = psiac::mpi::detail::make_patch_engine<double>(MPI_COMM_WORLD, samples_of(own),
                                                                    method_of(filter), {});
  const auto cells = static_cast<double>(engine->ghost_cells);
  const psiac::mpi::patch_plan<double> split(engine, false);
  print_speed_up(name, filter.plan(mesh(0, rank == 0 ? all : 0)), split, 2);

  const double per_cube = all / std::pow(side, D), samples = std::pow(filter.degree() + 2, D);
  return {name, D, per_cube, cells / (per_cube * std::pow(side, D - 1)),
          static_cast<double>(split.ghost_size()) / (cells * samples)};
}

/// Of a cube among 10⁹ cells, with a halo of the measured depth on all sides.
void print_halo_shares(const patch_halo& halo) {
  const auto percent = [&](double parts) {
    const double side = std::pow(1e9 / parts / halo.cells_per_cube, 1.0 / halo.axes);
    return 100 * (std::pow(1 + 2 * halo.depth / side, halo.axes) - 1);
  };
  std::printf("%-32s %11.3g %% %11.3g %%   (%.1f cubes deep, %.2f of a cell's values)\n", halo.name,
              percent(1e3), percent(1e5), halo.depth, halo.traffic);
}

/// Of a block in the middle of the mesh, which has neighbours on all sides.
template <std::size_t D, class Filter>
double halo_percent(const Filter& filter, const counts<D>& cells, const counts<D>& parts) {
  counts<D> middle = parts;
  for (std::size_t& place : middle) place /= 2;
  const auto plan = filter.plan(unit_domain(cells), {0.0, 1.0}, on_block(cells, parts, middle));
  return 100 * static_cast<double>(plan.ghost_size()) / static_cast<double>(plan.input_size());
}

template <std::size_t D, class Filter>
void print_halo_shares(const char* name, const Filter& filter, const counts<D>& cells,
                       const counts<D>& thousand, const counts<D>& hundred_thousand) {
  std::printf("%-32s %11.3g %% %11.3g %%\n", name, halo_percent(filter, cells, thousand),
              halo_percent(filter, cells, hundred_thousand));
}

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);

  if (rank == 0) {
    std::printf("%-32s %13s %7d ranks %9s\n", "Measured apply", "serial", ranks, "speed-up");
  }
  const psiac::filter<double> paper(psiac::legendre(3));
  const psiac::adaptive_filter<double> adaptive(psiac::legendre(3));
  const psiac::patch_filter<double> medium(2, psiac::patch_size::medium), any_size(2);
  time_blocks<1>("filter, 4096, 6 points", paper, {4096}, 6, 2000);
  time_blocks<1>("filter, 2^22, 6 points", paper, {1 << 22}, 6, 2);
  time_blocks<2>("filter, 512^2, 4 points", paper, {512, 512}, 4, 3);
  time_blocks<3>("filter, 64^3, 4 points", paper, {64, 64, 64}, 4, 1);
  time_blocks<2>("adaptive_filter, 512^2, 4 points", adaptive, {512, 512}, 4, 1);
  const std::array halos{time_patches<2>("triangles, medium", medium, 158),
                         time_patches<2>("triangles, adaptive", any_size, 158),
                         time_patches<3>("tetrahedra, medium", medium, 14)};

  if (rank == 0 && ranks > 1) {
    std::printf("\n%-32s %13s %13s\n", "Calculated halo / own cells", "1000 ranks", "100000 ranks");
    print_halo_shares<1>("filter, 10^9", paper, {1'000'000'000}, {1000}, {100'000});
    print_halo_shares<2>("filter, 40000 x 25000", paper, {40'000, 25'000}, {40, 25}, {400, 250});
    print_halo_shares<3>("filter, 1000^3", paper, {1000, 1000, 1000}, {10, 10, 10}, {50, 50, 40});
    print_halo_shares<2>("adaptive_filter, 40000 x 25000", adaptive, {40'000, 25'000}, {40, 25},
                         {400, 250});
    for (const patch_halo& halo : halos) print_halo_shares(halo);
  }
  MPI_Finalize();
}
