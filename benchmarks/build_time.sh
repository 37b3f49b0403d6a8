#!/usr/bin/env bash
# build_time.sh COMPILER FLAGS...: the time to build the README's program, over the time to build an
# empty one that includes Eigen and Boost. Each is the best of three.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
printf '#include <Eigen/Dense>\n#include <boost/multiprecision/cpp_int.hpp>\nint main() {}\n' \
  >"$scratch/empty.cpp"

# milliseconds SOURCE
milliseconds() {
  local -i start
  start=$(date +%s%N)
  "${compiler[@]}" -std=c++20 -O2 -o "$scratch/program" "$1" || return
  echo $((($(date +%s%N) - start) / 1000000))
}

compiler=("$@")
declare -i empty=1000000 ours=1000000 took
for _ in 1 2 3; do
  took=$(milliseconds "$scratch/empty.cpp")
  empty=$((took < empty ? took : empty))
  took=$(milliseconds "$(dirname "$0")/../examples/quick_start.cpp")
  ours=$((took < ours ? took : ours))
done
printf 'build time, README program / empty program: %d.%02d (%d ms, %d ms)\n' \
  $((ours / empty)) $((100 * ours / empty % 100)) "$ours" "$empty"
