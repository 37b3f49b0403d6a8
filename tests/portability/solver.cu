// A solver's CUDA file. It is only compiled: a static plan on the device, all filters on the host.
#include <array>
#include <cstddef>
#include <psiac/patches.hpp>
#include <psiac/psiac.hpp>
#include <vector>

constexpr std::array points{0.25, 0.75};
constexpr auto static_plan = psiac::static_filter<double, psiac::gauss_lobatto(2)>::plan<points>();

__global__ void filter_cells(decltype(static_plan) plan, const double* u, std::size_t cells,
                             double* out) {
  out[blockIdx.x * blockDim.x + threadIdx.x] = plan.value(u, cells, blockIdx.x, threadIdx.x);
}

void filter_on_device(const double* u, unsigned cells, double* out) {
  filter_cells<<<cells, points.size()>>>(static_plan, u, cells, out);
}

void filter_on_host(const psiac::mesh<double>& line, const psiac::sampled_mesh<double, 2>& cells,
                    const std::vector<double>& u, std::vector<double>& out) {
  const psiac::basis basis = psiac::legendre(2);
  psiac::filter(basis).plan(psiac::grid(line, line, line), points).apply(u, out);
  psiac::adaptive_filter(basis).plan(line, points).apply(u, out);
  psiac::patch_filter<double>(2).plan(cells).apply(u, out);
}
