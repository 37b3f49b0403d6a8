#!/usr/bin/env bash
# build_time.sh COMPILER FLAGS...: the time to build the README's program, over the time to build an
# empty one that includes Eigen and Boost. Each is the best of three.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
printf '#include <Eigen/Dense>\n#include <boost/multiprecision/cpp_int.hpp>\nint main() {}\n' \
  >"$scratch/empty.cpp"

# milliseconds COMMAND...
milliseconds() {
  local -i start
  for _ in 1 2 3; do
    start=$(date +%s%N)
    "$@"
    echo $((($(date +%s%N) - start) / 1000000))
  done | sort -n | sed -n 1p
}

build=("$@" -std=c++20 -O2 -o "$scratch/program")
empty=$(milliseconds "${build[@]}" "$scratch/empty.cpp")
ours=$(milliseconds "${build[@]}" "$(dirname "$0")/../examples/quick_start.cpp")
printf 'build time, README program / empty program: %d.%02d (%d ms, %d ms)\n' \
  $((ours / empty)) $((100 * ours / empty % 100)) "$ours" "$empty"
