#!/usr/bin/env bash
# Installs what is missing, builds under build/ and runs.
set -euo pipefail
caller=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/packages.sh

usage() {
  cat <<'END'
usage: cmake/run.sh COMMAND

  demo         solve advection, and print errors and orders before and after filtering
  test         build the examples and tools, and run the tests but for the slow sweeps
  paper        run the studies of the filters on meshes and grids, and draw them in build/paper
  bench        run the benchmarks
  patches      print errors and orders on irregular triangles, before and after the patch filter
  integration  run the slow sweeps, and the tests of MPI, the deal.II examples and psiac-vtu
  vtu ARGS...  run psiac-vtu, which filters the fields of a VTK file
END
}

# build PRESET [TARGET...]
build() {
  local preset=$1
  shift
  if command -v ninja >/dev/null; then export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
  cmake --preset "$preset" --log-level=WARNING
  cmake --build --preset "$preset" ${1:+--target "$@"}
}

cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
# A compiler takes up to 2 GB, so many cores are not all used unless the caller says so.
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$((cores < 4 ? cores : 4))}
export CTEST_PARALLEL_LEVEL=${CTEST_PARALLEL_LEVEL:-$CMAKE_BUILD_PARALLEL_LEVEL}
packages=(g++ cmake ninja-build libeigen3-dev libboost-dev libcli11-dev)

case $* in
  demo)
    require "${packages[@]}"
    build examples psiac-demo
    build/examples/bin/psiac-demo
    ;;
  test)
    require "${packages[@]}" catch2 git pkg-config
    build default
    ctest --preset default --label-exclude slow
    ;;
  paper)
    require "${packages[@]}" gnuplot-nox
    build examples paper-study accuracy-study adaptive-study
    build/examples/bin/paper-study -o build/paper
    gnuplot -c benchmarks/studies/paper/figures.gp build/paper
    build/examples/bin/accuracy-study grid -o build/paper
    gnuplot -c benchmarks/studies/accuracy/figures.gp build/paper
    build/examples/bin/adaptive-study resolution -o build/paper
    gnuplot -c benchmarks/studies/adaptive/figures.gp build/paper
    echo "The tables and pictures are in $PWD/build/paper"
    ;;
  bench)
    require "${packages[@]}" libbenchmark-dev
    build bench
    ;;
  patches)
    require "${packages[@]}" gnuplot-nox
    build examples patch-study
    build/examples/bin/patch-study -o build/patches
    gnuplot -c benchmarks/studies/patches/figures.gp build/patches
    echo "The errors and their picture are in $PWD/build/patches"
    ;;
  integration)
    require "${packages[@]}" catch2 git pkg-config libopenmpi-dev openmpi-bin libdeal.ii-dev \
      libvtk9-dev python3-meshio gnuplot-nox
    build default
    ctest --preset default --label-regex slow --label-exclude nvcc
    build integration
    ctest --preset integration
    ;;
  vtu | "vtu "*)
    shift
    require "${packages[@]}" libvtk9-dev >&2
    program=$PWD/build/vtu/bin/psiac-vtu
    [[ -x $program ]] || echo "Building psiac-vtu, which takes a minute or two." >&2
    if ! log=$(build vtu 2>&1); then
      echo "$log" >&2
      exit 1
    fi
    cd "$caller"
    exec "$program" "$@"
    ;;
  -h | --help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
