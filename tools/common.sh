# Sourced by the scripts in tools/ and bench/. All that they make goes into _build/.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

root=$PWD
# A script that brings a toolchain of its own sets `build_folder` first.
build=$root/_build${build_folder:+/$build_folder}
jobs=$(getconf _NPROCESSORS_ONLN)
mkdir -p _build/library
export R_LIBS="$PWD/_build/library${R_LIBS:+:$R_LIBS}"
export METRICDIM_SHARED="${METRICDIM_SHARED:-$PWD/../shared}"

# install_from_cran LIBRARY PACKAGE ...
install_from_cran() {
  Rscript -e 'if ("@CRAN@" %in% getOption("repos")) chooseCRANmirror(ind = 1)' \
    -e 'install.packages(commandArgs(TRUE)[-1], commandArgs(TRUE)[1])' "$@" >&2
}

# install_package [LIBRARY] installs the checkout, unless that copy is up to date.
install_package() {
  tools/setup package
  local library=${1:-_build/library}
  local stamp=$library/metricdim/DESCRIPTION
  if [ -f "$stamp" ] && [ -z "$(find DESCRIPTION NAMESPACE R data src inst -type f -newer "$stamp")" ]; then
    return
  fi
  echo "Compiling metricdim, which takes two to three minutes." >&2
  R CMD INSTALL --preclean --clean --library="$library" . > _build/install.log 2>&1 ||
    { cat _build/install.log >&2; return 1; }
}

# install_release COMMIT installs that commit in _build/release-COMMIT, for comparing against.
install_release() {
  local library=_build/release-$1
  [ ! -d "$library/metricdim" ] || return 0
  mkdir -p "$library" "_build/$1"
  git archive "$1" | tar -x -C "_build/$1"
  R CMD INSTALL --library="$library" "_build/$1" > _build/release.log 2>&1
}

# cmake_build NAME [OPTION ...] builds the C++ library in $build/NAME.
cmake_build() {
  local directory=$build/$1
  shift
  cmake -S . -B "$directory" -DMETRICDIM_WERROR=ON "$@" > /dev/null &&
    cmake --build "$directory" --parallel "$jobs" > /dev/null
}
