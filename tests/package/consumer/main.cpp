#include <cmath>

double filtered_identity(double x);

int main() { return std::abs(filtered_identity(0.3) - 0.3) < 1e-13 ? 0 : 1; }
