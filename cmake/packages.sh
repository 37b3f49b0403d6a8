# shellcheck shell=bash
# Defines `require PACKAGE...`, which installs the Debian or Ubuntu packages that are missing.

is_installed() {
  # Another flavour of these two serves as well, and apt would remove it to install ours.
  case $1 in
    libboost-dev) [[ -f /usr/include/boost/version.hpp ]] ;;
    gnuplot-nox) command -v gnuplot >/dev/null ;;
    *) [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]] ;;
  esac
}

require() {
  if ! command -v apt-get >/dev/null; then
    echo "This needs your system's equivalents of these Debian packages: $*" >&2
    return
  fi

  local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if (($(id -u) != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo "${as_root[@]}")
  fi
  echo "Installing missing packages: ${missing[*]}"
  # One unreachable source need not stop us: the install says if it lacks anything.
  "${as_root[@]}" apt-get update -qq || true
  "${as_root[@]}" apt-get install -qq --yes --no-remove --no-install-recommends "${missing[@]}"
}
