// Must be refused where long double is a pair of doubles.
#include <psiac/compile_time.hpp>

constexpr long double amplification =
    psiac::static_filter<long double, psiac::legendre(1)>::amplification;
