#include "basis_choice.hpp"

#include <map>
#include <stdexcept>

#include "command_line/cause.hpp"
#include "command_line/names.hpp"

namespace psiac_filter {
namespace {

const std::map<std::string, psiac::basis (*)(int)>& bases() {
  static const std::map<std::string, psiac::basis (*)(int)> names{
      {"legendre", psiac::legendre},
      {"orthonormal-legendre", psiac::orthonormal_legendre},
      {"unit-orthonormal-legendre", psiac::unit_orthonormal_legendre},
      {"monic-legendre", psiac::monic_legendre},
      {"bernstein", psiac::bernstein},
      {"monomial", psiac::monomial},
      {"centered-monomial", psiac::centered_monomial},
      {"gauss", psiac::gauss},
      {"gauss-lobatto", psiac::gauss_lobatto},
      {"equispaced", psiac::equispaced}};
  return names;
}

}  // namespace

std::vector<std::string> basis_names() { return psiac_command_line::names_in(bases()); }

psiac::basis named_basis(const std::string& name, int degree) { return bases().at(name)(degree); }

std::size_t basis_choice::checked_degree() const {
  for (std::size_t i = 0; has_own_nodes() && i < own->values.size(); ++i) {
    if ((own->values[i] - left) * (own->values[i] - right) <= 0) continue;
    throw input_error(own->place_of(i), "this node lies outside the cell from " + to_text(left) +
                                            " to " + to_text(right) +
                                            "; give its ends with --reference-cell");
  }
  try {
    const auto degree = [](const auto& basis) { return static_cast<std::size_t>(basis.degree); };
    return std::visit(degree, of_degree<double>(0));
  } catch (const std::invalid_argument& error) {
    throw input_error({own->file}, psiac_command_line::cause_of(error));
  }
}

std::vector<double> basis_choice::values_at(int degree, double xi) const {
  return std::visit([&](const auto& basis) { return psiac::basis_values(basis, xi); },
                    of_degree<double>(degree));
}

}  // namespace psiac_filter
