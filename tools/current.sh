# Sourced by tools/test-current and bench/run: current tools from conda-forge, with HiGHS.

environment=${METRICDIM_CURRENT_ENVIRONMENT:-$root/_build/current/environment}
# The floors keep the solver from settling a conflict with the versions that tools/test covers.
packages=('r-base>=4.5' 'r-igraph>=2.3' 'igraph>=1' 'eigen>=5' 'catch2>=3' 'cxx-compiler>=2'
  'highs=1.15' r-checkmate ccache cmake make pandoc pkg-config qpdf
  r-{ape,bit64,data.table,future,future.apply,generics,ggplot2,ggraph,haven,hms,knitr,lubridate}
  r-{matrix,network,networklite,rcpp,rcppeigen,rmarkdown,testthat,tibble,tidygraph,units,utf8,withr})

install_environment() {
  local stamp=$environment/metricdim-packages action=create
  [ "$(cat "$stamp" 2> /dev/null)" != "${packages[*]}" ] || return 0
  [ ! -d "$environment/conda-meta" ] || action=install
  micromamba $action --yes --quiet --override-channels --channel conda-forge \
    --prefix "$environment" "${packages[@]}" && echo "${packages[*]}" > "$stamp"
}

# CRAN's package, against conda-forge's library: its own copy takes ten minutes to compile.
install_highs() {
  has_highs() { Rscript -e 'stopifnot(packageVersion("highs") >= "1.15")'; }
  has_highs || { R_HIGHS_LIB_DIR=$environment MAKEFLAGS=-j$jobs \
    install_from_cran "$environment/lib/R/library" highs && has_highs; }
}

activate_environment() {
  # Packages that another R compiled must stay out of sight.
  unset R_LIBS R_LIBS_SITE R_HOME
  export R_LIBS_USER=NULL
  # The activation scripts read variables that are not set.
  set +u
  eval "$(micromamba shell activate --shell bash --prefix "$environment")"
  set -u
  # The check would blame the package for the processor that conda-forge's R compiles for.
  _R_CHECK_COMPILATION_FLAGS_KNOWN_=$(R CMD config CXX17FLAGS | tr ' ' '\n' | sed -n '/^-march=/p')
  export _R_CHECK_COMPILATION_FLAGS_KNOWN_
  micromamba list --prefix "$environment" |
    awk '$1 ~ /^(r-base|r-igraph|highs|gxx|igraph|eigen|catch2)$/ { print $1, $2 }'
}
