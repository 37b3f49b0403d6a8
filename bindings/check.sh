#!/usr/bin/env bash
# Checks the bindings. It installs what it needs: from Debian, and from conda-forge under build/.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/packages.sh

usage() {
  cat <<'END'
usage: bindings/check.sh COMMAND

  lint        run ruff on all Python, and mypy on the package
  test        test C, Fortran and Python, each installed outside the checkout
  frameworks  test Julia, FEniCSx and MFEM, which come from conda-forge through micromamba
  bench       time plans from Python beside native C++
END
}

tools=$PWD/build/bindings-tools
python=$tools/python/bin/python
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cores=$(nproc)
# A compiler takes up to 2 GB, so many cores are not all used unless the caller says so.
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$((cores < 4 ? cores : 4))}
export CMAKE_GENERATOR=Ninja PYTHONDONTWRITEBYTECODE=1 OPENBLAS_NUM_THREADS=1
# Every build lies two folders below its sources, so the cache sees the same relative paths in each.
export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_DIR=${CCACHE_DIR:-$PWD/build/ccache}
export CCACHE_BASEDIR=$PWD CXX=${CXX:-c++}
# The tests' builds optimise less than a user's, and have one module, which halves their time.
settings=("CMAKE_CXX_FLAGS_RELEASE=-O1 -DNDEBUG")
[[ $(uname -m) != x86_64 ]] || settings+=(PSIAC_INSTRUCTION_SETS=avx2)
release=(-DCMAKE_BUILD_TYPE=Release "${settings[@]/#/-D}" --log-level=WARNING)
pytest=(-m pytest -q --tb=short -p no:cacheprovider)

# environment NAME PACKAGE...: those packages in $tools/NAME, unless they are there already.
environment() {
  local folder=$tools/$1
  shift
  [[ -f $folder/wanted && $(<"$folder/wanted") == "$*" ]] && return
  rm -rf "$folder"
  if command -v micromamba >/dev/null; then
    micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "$@"
  elif [[ $folder == "$tools/python" ]]; then
    require python3-venv
    python3 -m venv "$folder"
    "$python" -m pip install --quiet "$@"
  else
    echo "This needs micromamba, to get from conda-forge: $*" >&2
    exit 1
  fi
  echo "$*" >"$folder/wanted"
}

install_python_tools() { environment python pip numpy scikit-build-core pytest ruff mypy; }

require_compilers() {
  require g++ gfortran cmake ninja-build pkg-config ccache libeigen3-dev libboost-dev
}

# In a prefix that is then moved to $scratch/prefix.
install_c() {
  cmake -S tests/bindings/embedded -B build/bindings-c "${release[@]}"
  cmake --build build/bindings-c
  cmake --install build/bindings-c --component c --prefix "$scratch/first" >/dev/null
  mv "$scratch/first" "$scratch/prefix"
}

# From a source distribution, into $scratch/site.
install_package() {
  install_python_tools
  "$python" -c "import scikit_build_core.build as b; b.build_sdist('$scratch')"
  TMPDIR=$scratch CCACHE_BASEDIR=$scratch "$python" -m pip install --quiet --no-index --no-deps \
    --no-build-isolation --no-cache-dir --root-user-action ignore --target "$scratch/site" \
    --config-settings build-dir=build/wheel "${settings[@]/#/--config-settings=cmake.define.}" \
    "$scratch"/psiac-*.tar.gz
  export PYTHONPATH=$scratch/site
}

test_fenicsx() {
  environment fenicsx "fenics-dolfinx>=0.11" openmpi pytest matplotlib-base
  local run=(micromamba run --prefix "$tools/fenicsx" env XDG_CACHE_HOME="$tools/fenicsx/cache"
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1)
  "${run[@]}" python "${pytest[@]}" tests/bindings/fenicsx
  # Ranks that wait for one that has failed would wait for ever.
  "${run[@]}" mpirun -n 3 --oversubscribe --timeout 300 \
    python "${pytest[@]}" --exitfirst --color=no tests/bindings/fenicsx
}

test_mfem() {
  environment mfem mfem
  cmake -S examples/mfem -B build/mfem "${release[@]}" --no-warn-unused-cli \
    -DMFEM_INCLUDE_DIR="$tools/mfem/include" -DMFEM_LIBRARY="$tools/mfem/lib/libmfem.so"
  cmake --build build/mfem
  build/mfem/mfem-advection | awk -f tests/bindings/mfem_gains.awk
}

case $* in
  lint)
    install_python_tools
    "$python" -m ruff check --no-cache .
    "$python" -m ruff format --no-cache --check .
    "$python" -m mypy --cache-dir "$tools/python/mypy-cache"
    ;;
  test)
    require_compilers
    install_c
    cmake -S tests/bindings/installed -B "$scratch/build" -DCMAKE_PREFIX_PATH="$scratch/prefix" \
      --log-level=WARNING
    cmake --build "$scratch/build"
    ctest --test-dir "$scratch/build" --output-on-failure
    install_package
    "$python" "${pytest[@]}" tests/bindings/python
    ;;
  frameworks)
    require_compilers
    install_c
    environment julia julia
    "$tools/julia/bin/julia" -O0 -L "$scratch/prefix/share/psiac/Psiac.jl" tests/bindings/calls.jl
    install_package
    test_fenicsx
    test_mfem
    ;;
  bench)
    settings=()
    require_compilers
    install_package
    cmake -S bindings/benchmark -B build/bindings-bench -DCMAKE_BUILD_TYPE=Release \
      --log-level=WARNING
    cmake --build build/bindings-bench
    "$python" bindings/benchmark/plans.py build/bindings-bench/libnative.so
    ;;
  -h | --help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
