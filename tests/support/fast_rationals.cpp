// An optimised copy of Boost's arithmetic, for unoptimised test programs. The linker keeps the
// first copy of an inline function that it meets, so this file goes first.
#include <psiac/numbers/rational.hpp>

using psiac::rational;

// Never called: it only makes the compiler emit the operations.
double use_every_operation(rational& a, const rational& b, double c) {
  a += b;
  a -= b * rational(c);
  a *= b + a;
  a /= b - a;
  return a < b ? static_cast<double>(a / b) : 0;
}
