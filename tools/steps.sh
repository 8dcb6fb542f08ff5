# Sourced by tools/test and tools/test-current: the steps that both take, and how they are counted.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

logs=$build/logs
rm -rf "$logs" && mkdir -p "$logs"

# step NAME COMMAND ... keeps the output in a log, which is shown if the command fails.
step() {
  local name=$1 start=$SECONDS verdict=ok
  shift
  "$@" > "$logs/$name.log" 2>&1 || { verdict=FAILED; tail -n 80 "$logs/$name.log"; }
  echo "$name: $verdict ($((SECONDS - start)) s)" | tee -a "$logs/steps"
}

# catch2 [CMAKE_OPTION ...]
catch2() {
  cmake_build release -DMETRICDIM_TESTS=ON -DMETRICDIM_BENCH=ON "$@" &&
    "$build/release/tests/cpp/metricdim_tests"
}

installed_example() {
  cmake --install "$build/release" --prefix "$build/prefix" &&
    cmake -S examples/cpp -B "$build/example" -DCMAKE_PREFIX_PATH="$build/prefix" &&
    cmake --build "$build/example" && "$build/example/landmarks"
}

# unexpected_notes LOG [PACKAGE ...] prints all notes but those that a new submission and an offline
# machine must get, the installed size, which R-devel only reports, and the lack of these packages.
unexpected_notes() {
  awk -v absent=" ${*:2} " '
    /^\* / { check = $0 }
    /(NOTE|WARNING|ERROR)$/ && !/^Status/ &&
      !/(incoming feasibility|future file timestamps|installed package size|package dependencies) .*NOTE$/
    check ~ /package dependencies .*(NOTE|INFO)$/ && !/^\* / {
      rest = $0
      sub(/Packages? suggested but not available for checking:/, "", rest)
      count = split(rest, names, /[^A-Za-z0-9.]+/)
      for (i = 1; i <= count; i++) if (names[i] != "" && !index(absent, " " names[i] " ")) { print; next }
    }' "$1"
}

# R asks CRAN's website whether a suggested package that is not installed has been orphaned, and
# halts if it gets no answer. An empty list keeps the check offline, like its other look-ups.
skip_orphan_lookup() {
  mkdir -p cran/web/packages && export R_CRAN_WEB=file://$PWD/cran &&
    Rscript -e 'none <- data.frame(Package = character(), Maintainer = character())' \
      -e 'saveRDS(none, "cran/web/packages/packages.rds")'
}

# Building the vignettes and checking both compile the package, and the cache spares the second.
cache_r_compiler() {
  local ccache compiler
  ccache=$(command -v ccache) || return 0
  compiler=$(R CMD config CXX17)
  mkdir cached && ln -s "$ccache" "cached/$(basename "${compiler%% *}")" &&
    export PATH=$PWD/cached:$PATH CCACHE_DIR=$build/ccache CCACHE_NOHASHDIR=1
}

# r_check [PACKAGE ...] may lack these suggested packages.
r_check() (
  rm -rf "$build/check" && mkdir -p "$build/check/sources" &&
    # R copies a whole folder before it drops what is ignored, and _build holds gigabytes.
    tar -c --exclude=./_build --exclude=./.git . | tar -x -C "$build/check/sources" &&
    cd "$build/check" && cache_r_compiler && skip_orphan_lookup && R CMD build sources &&
    METRICDIM_SHARED=absent _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_FORCE_SUGGESTS_=false \
      R CMD check --as-cran --no-manual metricdim_*.tar.gz &&
    ! unexpected_notes metricdim.Rcheck/00check.log "$@" | grep .
)

# count_steps RUNNER ... prints the last line, and fails if anything did. The steps that are named
# report their own tests, and any other counts as one.
count_steps() {
  (cd "$logs" && awk -v runners=" $* " -f "$root/tools/count.awk" steps "${@/%/.log}")
}
