#!/usr/bin/env bash
# build_time.sh LIBRARY COMPILER FLAGS...: the CPU time to build the README's program, from headers
# and with the LIBRARY of psiac::compiled, over that of an empty program that includes Eigen and
# Boost. Each is the best of three.
set -euo pipefail

library=$1
compiler=("${@:2}")
readme=$(dirname "$0")/../examples/quick_start.cpp
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
printf '#include <Eigen/Dense>\n#include <boost/multiprecision/cpp_int.hpp>\nint main() {}\n' \
  >"$scratch/empty.cpp"

# measure NAME ARGUMENTS...: keeps the least milliseconds so far in best[NAME].
declare -A best
measure() {
  local LC_ALL=C TIMEFORMAT='%3U %3S' user system
  { time "${compiler[@]}" -std=c++20 -O2 -o "$scratch/program" "${@:2}" 2>&3; } 3>&2 2>"$scratch/time"
  read -r user system <"$scratch/time"
  local -i took=$((10#${user/./} + 10#${system/./}))
  if ((took < ${best[$1]:-took + 1})); then best[$1]=$took; fi
}

for _ in 1 2 3; do
  measure empty "$scratch/empty.cpp"
  measure psiac::psiac "$readme"
  measure psiac::compiled -DPSIAC_COMPILED "$readme" "$library"
done
for target in psiac::psiac psiac::compiled; do
  ours=${best[$target]} empty=${best[empty]}
  printf 'build time, README program with %s / empty program: %d.%02d (%d ms, %d ms)\n' \
    "$target" $((ours / empty)) $((100 * ours / empty % 100)) "$ours" "$empty"
done
