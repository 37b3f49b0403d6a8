#include <filesystem>
#include <iterator>

double error_for_a_constant();
bool has_openmp();

int main() {
  if (!(error_for_a_constant() < 1e-13)) return 1;

  // OpenMP keeps its threads after a parallel region, and Linux lists them.
  const std::filesystem::path threads = "/proc/self/task";
  if (!has_openmp() || !exists(threads)) return 0;
  return std::distance(std::filesystem::directory_iterator(threads), {}) == 2 ? 0 : 2;
}
