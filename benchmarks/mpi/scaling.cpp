// Measures the speed-up of all ranks over one serial plan, and calculates the halo's share of the
// data at rank counts that we cannot run. Doubles of degree 3 throughout.

#include <mpi.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <psiac/mpi.hpp>
#include <thread>
#include <vector>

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

template <std::size_t D>
void print_speed_up(const char* name, const counts<D>& cells, int points, int repeats) {
  const psiac::filter<double> filter(psiac::legendre(3));
  const auto domain = unit_domain(cells);
  const auto places = psiac::gauss_nodes<double>(points);
  counts<D> parts, place{};
  parts.fill(1);
  parts.back() = static_cast<std::size_t>(ranks);
  place.back() = static_cast<std::size_t>(rank);

  const auto options = on_block(cells, parts, place);
  const auto serial = filter.plan(domain, places, rank == 0 ? psiac::plan_options<D>{} : options);
  const psiac::mpi::plan split(MPI_COMM_WORLD, filter, domain, places, options);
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
    std::printf("%-24s %10.3f ms %10.3f ms %9.2f\n", name, 1e3 * median(alone),
                1e3 * median(together), median(alone) / median(together));
  }
}

/// Of a block in the middle of the mesh, which has neighbours on all sides.
template <std::size_t D>
double halo_percent(const counts<D>& cells, const counts<D>& parts) {
  counts<D> middle = parts;
  for (std::size_t& place : middle) place /= 2;
  const auto plan = psiac::filter<double>(psiac::legendre(3))
                        .plan(unit_domain(cells), {0.0, 1.0}, on_block(cells, parts, middle));
  return 100 * static_cast<double>(plan.ghost_size()) / static_cast<double>(plan.input_size());
}

template <std::size_t D>
void print_halo_shares(const char* name, const counts<D>& cells, const counts<D>& thousand,
                       const counts<D>& hundred_thousand) {
  std::printf("%-24s %11.3g %% %11.3g %%\n", name, halo_percent(cells, thousand),
              halo_percent(cells, hundred_thousand));
}

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);

  if (rank == 0) {
    std::printf("%-24s %13s %7d ranks %9s\n", "Measured apply", "serial", ranks, "speed-up");
  }
  print_speed_up<1>("1D, 4096, 6 points", {4096}, 6, 2000);
  print_speed_up<1>("1D, 2^22, 6 points", {1 << 22}, 6, 2);
  print_speed_up<2>("2D, 512^2, 4 points", {512, 512}, 4, 3);
  print_speed_up<3>("3D, 64^3, 4 points", {64, 64, 64}, 4, 1);

  if (rank == 0) {
    std::printf("\n%-24s %13s %13s\n", "Calculated ghosts / own", "1000 ranks", "100000 ranks");
    print_halo_shares<1>("1D, 10^9", {1'000'000'000}, {1000}, {100'000});
    print_halo_shares<2>("2D, 40000 x 25000", {40'000, 25'000}, {40, 25}, {400, 250});
    print_halo_shares<3>("3D, 1000^3", {1000, 1000, 1000}, {10, 10, 10}, {50, 50, 40});
  }
  MPI_Finalize();
}
