# Sourced by the scripts in tools/ and bench/. All that they make goes into _build/.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

jobs=$(getconf _NPROCESSORS_ONLN)
mkdir -p _build/library
export R_LIBS="$PWD/_build/library${R_LIBS:+:$R_LIBS}"
export METRICDIM_SHARED="${METRICDIM_SHARED:-$PWD/../shared}"

# Installs the checkout into _build/library, unless that copy is up to date.
install_package() {
  tools/setup package
  local stamp=_build/library/metricdim/DESCRIPTION
  if [ -f $stamp ] && [ -z "$(find DESCRIPTION NAMESPACE R src inst -type f -newer $stamp)" ]; then
    return
  fi
  echo "Compiling metricdim, which takes about a minute." >&2
  R CMD INSTALL --preclean --clean --library=_build/library . > _build/install.log 2>&1 ||
    { cat _build/install.log >&2; return 1; }
}

# cmake_build NAME [OPTION ...] builds the C++ library in _build/NAME.
cmake_build() {
  local directory=_build/$1
  shift
  cmake -S . -B "$directory" -DMETRICDIM_WERROR=ON "$@" > /dev/null &&
    cmake --build "$directory" --parallel "$jobs" > /dev/null
}
