// `filter` for double. Its parts share much code, so one file is the quickest to compile.
#include "psiac/filtering/detail/filter_core.hpp"

namespace psiac {

template class mesh<double>;
template family::family(detail::np0_rule<3>);

namespace detail {

template void append(std::string&, const char* const&);
template void append(std::string&, const int&);
template void append(std::string&, const index&);
template void append(std::string&, const std::size_t&);
template void append(std::string&, const double&);
template spline_set<rational> exact_splines(const spline_set<int>&);
template std::vector<double> gauss_nodes_at_run_time<double>(int);
template std::vector<wide_t<double>> checked_places<double>(const std::vector<double>&);
template std::vector<field<double>> copy_fields(const double*, const array_shape&,
                                                const cell_shape&);
template std::vector<mesh<double>> meshes_of<double>(const mesh<double>&);
template struct filter_core<double>;
template struct request_core<double, 1>;
template struct request_core<double, 2>;
template struct request_core<double, 3>;
template struct sweep_core<double, 1>;
template struct sweep_core<double, 2>;
template struct sweep_core<double, 3>;
template struct change_core<double, 1>;
template struct change_core<double, 2>;
template struct change_core<double, 3>;

}  // namespace detail
}  // namespace psiac
