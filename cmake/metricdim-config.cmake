include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(igraph CONFIG)
include(${CMAKE_CURRENT_LIST_DIR}/metricdim-targets.cmake)
