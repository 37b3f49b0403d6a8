#include "polynomial.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace reference {

rational fraction(long long numerator, long long denominator) {
  return rational(numerator) / denominator;
}

rational dot(const rationals& a, const rationals& b) {
  if (a.size() != b.size()) throw std::invalid_argument("dot: the sizes differ");
  return std::inner_product(a.begin(), a.end(), b.begin(), rational(0));
}

rationals solve(std::vector<rationals> rows, rationals rhs) {
  const std::size_t size = rhs.size();
  for (std::size_t column = 0; column < size; ++column) {
    std::size_t pivot = column;
    while (pivot < size && rows[pivot][column] == 0) ++pivot;
    if (pivot == size) throw std::domain_error("solve: the system is singular");
    std::swap(rows[column], rows[pivot]);
    std::swap(rhs[column], rhs[pivot]);
    for (std::size_t row = column + 1; row < size; ++row) {
      if (rows[row][column] == 0) continue;
      const rational factor = rows[row][column] / rows[column][column];
      for (std::size_t k = column; k < size; ++k) rows[row][k] -= factor * rows[column][k];
      rhs[row] -= factor * rhs[column];
    }
  }
  for (std::size_t row = size; row-- > 0;) {
    for (std::size_t k = row + 1; k < size; ++k) rhs[row] -= rows[row][k] * rhs[k];
    rhs[row] /= rows[row][row];
  }
  return rhs;
}

rational polynomial::operator()(const rational& x) const {
  rational sum = 0;
  for (std::size_t k = coefficients.size(); k-- > 0;) sum = sum * x + coefficients[k];
  return sum;
}

polynomial polynomial::derivative(int order) const {
  rationals result = coefficients;
  for (; order > 0 && !result.empty(); --order) {
    for (std::size_t k = 1; k < result.size(); ++k) result[k - 1] = k * result[k];
    result.pop_back();
  }
  return {result};
}

rational polynomial::integral(const rational& from, const rational& to) const {
  polynomial primitive{{0}};
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    primitive.coefficients.push_back(coefficients[k] / (k + 1));
  }
  return primitive(to) - primitive(from);
}

polynomial polynomial::composed(const rational& offset, const rational& slope) const {
  polynomial result;
  for (std::size_t k = coefficients.size(); k-- > 0;) {
    result = result * polynomial{{offset, slope}} + polynomial{{coefficients[k]}};
  }
  return result;
}

polynomial operator+(const polynomial& p, const polynomial& q) {
  rationals sum = p.coefficients;
  sum.resize(std::max(sum.size(), q.coefficients.size()));
  for (std::size_t k = 0; k < q.coefficients.size(); ++k) sum[k] += q.coefficients[k];
  return {sum};
}

polynomial operator*(const polynomial& p, const polynomial& q) {
  if (p.coefficients.empty() || q.coefficients.empty()) return {};
  rationals product(p.coefficients.size() + q.coefficients.size() - 1);
  for (std::size_t i = 0; i < p.coefficients.size(); ++i) {
    for (std::size_t j = 0; j < q.coefficients.size(); ++j) {
      product[i + j] += p.coefficients[i] * q.coefficients[j];
    }
  }
  return {product};
}

polynomial operator*(const rational& factor, const polynomial& p) {
  return polynomial{{factor}} * p;
}

polynomial power(int degree) {
  rationals coefficients(degree + 1);
  coefficients.back() = 1;
  return {coefficients};
}

// Newton's forward differences at the samples 1, 2, ..., degree + 2 steps after `from`.
polynomial polynomial_piece(const std::function<rational(const rational&)>& f, const rational& from,
                            const rational& to, int degree) {
  const int samples = degree + 2;
  const rational step = (to - from) / (samples + 1);
  rationals differences;
  for (int i = 1; i <= samples; ++i) differences.push_back(f(from + i * step));
  for (int order = 1; order < samples; ++order) {
    for (int i = samples - 1; i >= order; --i) {
      differences[i] = (differences[i] - differences[i - 1]) / order;
    }
  }
  if (differences.back() != 0) {
    throw std::domain_error("no single polynomial between " + from.str() + " and " + to.str());
  }
  polynomial in_steps;
  for (int i = degree; i >= 0; --i) {
    in_steps = in_steps * polynomial{{-(i + 1), 1}} + polynomial{{differences[i]}};
  }
  return in_steps.composed(-from / step, 1 / step);
}

}  // namespace reference
