// The calls of psiac.h that make a filter.
#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>

#include "boundary.hpp"

using namespace psiac::c;

namespace {

psiac::basis named_basis(int name, int degree) {
  switch (name) {
    case PSIAC_GAUSS:
      return psiac::gauss(degree);
    case PSIAC_GAUSS_LOBATTO:
      return psiac::gauss_lobatto(degree);
    case PSIAC_EQUISPACED:
      return psiac::equispaced(degree);
    case PSIAC_LEGENDRE:
      return psiac::legendre(degree);
    case PSIAC_ORTHONORMAL_LEGENDRE:
      return psiac::orthonormal_legendre(degree);
    case PSIAC_UNIT_ORTHONORMAL_LEGENDRE:
      return psiac::unit_orthonormal_legendre(degree);
    case PSIAC_MONIC_LEGENDRE:
      return psiac::monic_legendre(degree);
    case PSIAC_BERNSTEIN:
      return psiac::bernstein(degree);
    case PSIAC_MONOMIAL:
      return psiac::monomial(degree);
    case PSIAC_CENTERED_MONOMIAL:
      return psiac::centered_monomial(degree);
    default:
      fail("the basis is ", name, ", which is no psiac_basis");
  }
}

/// Calls make(basis).
template <class Make>
psiac_filter with_basis(int degree, const psiac_filter_options& options, const Make& make) {
  if (options.basis != PSIAC_LAGRANGE) {
    if (options.nodes) fail("nodes are given, but the basis is not PSIAC_LAGRANGE");
    const psiac::basis basis = named_basis(options.basis, degree);
    return {make(options.total_degree ? psiac::total_degree(basis) : basis)};
  }
  if (options.total_degree) fail("total_degree needs one of the Legendre or monomial bases");
  const int count = psiac::detail::checked_degree(degree) + 1;
  return {make(psiac::lagrange(array_of("nodes", count, options.nodes)))};
}

psiac::family named_family(int name) {
  const std::array<psiac::family, 5> families{psiac::np0, psiac::np0_short, psiac::rlkv, psiac::srv,
                                              psiac::rs};
  return families[psiac::detail::checked("the family", name, PSIAC_NP0, PSIAC_RS)];
}

psiac::constraints constraints_of(const psiac_filter_options& options) {
  psiac::constraints keep{.conserve = options.conserve != 0};
  const auto limits = array_of("bounds", options.bound_count, options.bounds, 2);
  for (std::size_t i = 0; i < limits.size(); i += 2) {
    keep.bounds.push_back({limits[i], limits[i + 1]});
  }
  return keep;
}

/// An option that would be ignored is a mistake of the caller's.
void refuse_foreign_options(int method, const psiac_filter_options& given) {
  if (method == PSIAC_LINEAR && (given.conserve || given.bound_count)) {
    fail("conservation and bounds need the adaptive filter or the patch filter");
  }
  if (method != PSIAC_LINEAR && (given.left_family || given.right_family || given.for_derivative)) {
    fail("the families and for_derivative are options of the linear filter");
  }
  if (method == PSIAC_PATCH && (given.basis || given.total_degree || given.nodes)) {
    fail("the patch filter takes values at the samples, and no basis");
  }
  if (method != PSIAC_PATCH && given.patch_size) fail("only the patch filter has a patch size");
}

psiac_filter filter_of(int method, int degree, const psiac_filter_options& options) {
  refuse_foreign_options(psiac::detail::checked("the method", method, PSIAC_LINEAR, PSIAC_PATCH),
                         options);
  if (method == PSIAC_LINEAR) {
    return with_basis(degree, options, [&](const auto& basis) {
      return psiac::filter<double>(basis, {.left = named_family(options.left_family),
                                           .right = named_family(options.right_family),
                                           .for_derivative = options.for_derivative});
    });
  }
  const psiac::constraints keep = constraints_of(options);
  if (method == PSIAC_ADAPTIVE) {
    return with_basis(degree, options, [&](const auto& basis) {
      return psiac::adaptive_filter<double>(basis, keep);
    });
  }
  const auto size = static_cast<psiac::patch_size>(
      psiac::detail::checked("the patch size", options.patch_size, PSIAC_NONE, PSIAC_WIDE));
  if (size == psiac::patch_size::none) return {psiac::patch_filter<double>(degree, keep)};
  return {psiac::patch_filter<double>(degree, size, keep)};
}

}  // namespace

int psiac_make_filter(int method, int degree, const psiac_filter_options* options,
                      psiac_filter** filter) {
  return make_handle(filter, [&] {
    constexpr std::size_t oldest_size = offsetof(psiac_filter_options, bounds) + sizeof(double*);
    return std::make_unique<psiac_filter>(
        filter_of(method, degree, complete(options, oldest_size)));
  });
}

void psiac_destroy_filter(psiac_filter* filter) { delete filter; }

int psiac_nodes(int basis, int count, double* nodes) {
  return guarded([&] {
    if (basis != PSIAC_GAUSS && basis != PSIAC_GAUSS_LOBATTO) {
      fail("the basis is ", basis, ", but must be PSIAC_GAUSS or PSIAC_GAUSS_LOBATTO");
    }
    std::ranges::copy(basis == PSIAC_GAUSS ? psiac::gauss_nodes<double>(count)
                                           : psiac::gauss_lobatto_nodes<double>(count),
                      &required("nodes", nodes));
  });
}
