// run-if-supported LEVEL PROGRAM: runs a program built with -march=LEVEL, or exits with 77 if this
// processor cannot. The program could not ask by itself: its start-up code may already fault.
#include <unistd.h>

#include <cstdio>
#include <string_view>

namespace {

bool supports(std::string_view level) {
  const bool v3 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                  __builtin_cpu_supports("bmi2");
  const bool v4 = v3 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                  __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
  return (level == "x86-64-v3" && v3) || (level == "x86-64-v4" && v4);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: run-if-supported x86-64-v3|x86-64-v4 PROGRAM\n", stderr);
    return 2;
  }
  if (!supports(argv[1])) return 77;
  execv(argv[2], argv + 2);
  std::perror(argv[2]);
  return 1;
}
