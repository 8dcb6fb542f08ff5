# igraph 2 signals its deprecations through lifecycle.
withr::local_options(lifecycle_verbosity = "error", .local_envir = teardown_env())
