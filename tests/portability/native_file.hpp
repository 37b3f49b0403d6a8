// What the one file with -march=native and OpenMP makes and does.
#pragma once

#include <psiac/patches.hpp>
#include <psiac/psiac.hpp>
#include <vector>

namespace native {

psiac::plan<double, 2> plan(const psiac::filter<double>& filter, const psiac::grid<double, 2>& grid,
                            const std::vector<double>& points);
psiac::adaptive_plan<double, 1> plan(const psiac::adaptive_filter<double>& filter,
                                     const psiac::mesh<double>& mesh,
                                     const std::vector<double>& points);
psiac::patch_plan<double> plan(const psiac::patch_filter<double>& filter,
                               const psiac::sampled_mesh<double, 1>& cells);

std::vector<double> applied(const psiac::plan<double, 3>& plan, const std::vector<double>& u);

}  // namespace native
