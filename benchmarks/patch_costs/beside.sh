#!/usr/bin/env bash
# The patch filter's costs beside those at another commit, both with native flags and one thread.
# usage: benchmarks/patch_costs/beside.sh COMMIT
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
folder=build/patch-costs
rm -rf "$folder"
mkdir -p "$folder/other"
git archive "${1:?name the commit to compare with}" include tests/support | tar -x -C "$folder/other"
cp tests/support/noisy_projection.hpp "$folder/other/tests/support"
read -ra eigen <<<"$(pkg-config --cflags eigen3)"

# costs TREE NAME
costs() {
  "${CXX:-g++}" -std=c++20 -O3 -march=native -DNDEBUG -w "${eigen[@]}" -I"$1/include" -I"$1/tests" \
    benchmarks/patch_costs/main.cpp -o "$folder/$2"
  "$folder/$2" >"$folder/$2.txt"
}
costs . this
costs "$folder/other" that

echo "For each cell: this tree's cost, and in brackets its ratio to that of $1."
printf '%-11s %7s %17s %17s %17s\n' mesh cells 'direct call, us' 'apply, us' 'plan, kB'
paste "$folder/this.txt" "$folder/that.txt" | awk '{
  printf "%-11s %7d", $1, $2
  for (i = 3; i <= 5; ++i) printf " %10.1f (%4.2f)", $i, $i / $(i + 5)
  print ""
}'
