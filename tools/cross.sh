# Sourced by tools/test-platforms: builds the C++ library and its tests for another platform.

# Debian's sources of igraph and GMP. apt gets lists of its own, so the system's stay as they are.
fetch_sources() (
  [ ! -d "$build/sources/igraph" ] || return 0
  mkdir -p "$build"/sources/{lists/partial,parts} && cd "$build/sources" || return 1
  for list in /etc/apt/sources.list /etc/apt/sources.list.d/debian.*; do
    [ ! -f "$list" ] || sed -E 's/^(Types: )?deb\b/&-src/' "$list" > "parts/${list##*/}"
  done
  apt=(apt-get -qq -o "Dir::Etc::SourceParts=$PWD/parts" -o "Dir::State::Lists=$PWD/lists"
    -o "Dir::Cache=$PWD/cache")
  "${apt[@]}" update && "${apt[@]}" source gmp igraph &&
    mv gmp-*/ gmp && mv igraph-*/ igraph
)

# cross_options SYSTEM PROCESSOR C_COMPILER CXX_COMPILER
cross_options() {
  echo "-DCMAKE_SYSTEM_NAME=$1 -DCMAKE_SYSTEM_PROCESSOR=$2 -DCMAKE_C_COMPILER=$3" \
    "-DCMAKE_CXX_COMPILER=$4 -DCMAKE_EXE_LINKER_FLAGS=-static"
}

# cross_igraph NAME SYSTEM PROCESSOR C_COMPILER CXX_COMPILER
# Debian leaves out the libraries that igraph bundles. The tests reach only its GMP, for which
# mini-gmp will do. The Fortran routines and plfit become functions that abort.
cross_igraph() {
  local prefix=$build/$1-igraph sources=$build/sources
  local bundled=$prefix/lib/libbundled.a
  [ ! -f "$bundled" ] || return 0
  mkdir -p "$prefix"/{include,lib/pkgconfig} &&
    cp "$sources/gmp/mini-gmp/mini-gmp.h" "$prefix/include/gmp.h" &&
    cp -R /usr/include/plfit "$prefix/include" &&
    "$4" -O1 -c "$sources/gmp/mini-gmp/mini-gmp.c" -o "$prefix/gmp.o" &&
    cmake -S "$sources/igraph" -B "$prefix/build" $(cross_options "${@:2}") \
      -DCMAKE_BUILD_TYPE=None -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib \
      -DIGRAPH_{GLPK,GRAPHML,OPENMP}_SUPPORT=OFF -DIGRAPH_WARNINGS_AS_ERRORS=OFF \
      -DIGRAPH_USE_INTERNAL_{ARPACK,BLAS,GMP,LAPACK,PLFIT}=OFF -DBUILD_TESTING=OFF \
      -D{ARPACK,BLAS,GMP,LAPACK,PLFIT}_FOUND=ON -DGMP_LIBRARY="$bundled" \
      -DGMP_INCLUDE_DIR="$prefix/include" -DPLFIT_INCLUDE_DIRS="$prefix/include/plfit" \
      -DIEEE754_DOUBLE_ENDIANNESS_MATCHES=ON &&
    cmake --build "$prefix/build" --target igraph --parallel "$jobs" &&
    cmake --install "$prefix/build" &&
    "${4%gcc*}nm" --undefined-only "$prefix/lib/libigraph.a" | sort -u |
    awk 'BEGIN { print "#include <stdlib.h>" }
      $2 ~ /^([a-z0-9]+_|plfit_.*)$/ { print "void " $2 "(void) { abort(); }" }' |
    "$4" -c -x c - -o "$prefix/absent.o" &&
    "${4%gcc*}ar" rcs "$bundled" "$prefix"/{gmp,absent}.o &&
    sed -i -e '/^Libs.private/d' -e 's/^Libs:.*/& -lbundled/' -e 's/^Cflags:.*/& -DIGRAPH_STATIC/' \
      "$prefix/lib/pkgconfig/igraph.pc"
}

# cross_build NAME SYSTEM PROCESSOR C_COMPILER CXX_COMPILER
cross_build() {
  local headers=$build/headers
  # Catch2 is only headers, but they lie among the system's own, which another platform cannot use.
  mkdir -p "$headers/include" && cp -R /usr/include/catch2 "$headers/include" &&
    echo "add_library(Catch2::Catch2 INTERFACE IMPORTED)
      target_include_directories(Catch2::Catch2 INTERFACE $headers/include)" \
      > "$headers/Catch2Config.cmake" &&
    cp /usr/lib/cmake/Catch2/Catch2ConfigVersion.cmake "$headers" &&
    fetch_sources && cross_igraph "$@" &&
    PKG_CONFIG_LIBDIR=$build/$1-igraph/lib/pkgconfig cmake_build "$1" $(cross_options "${@:2}") \
      -DMETRICDIM_TESTS=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=32 \
      -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O2 -DCatch2_ROOT="$headers" \
      -DEigen3_DIR=/usr/share/eigen3/cmake
}
