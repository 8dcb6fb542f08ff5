include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/find-igraph.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/metricdim-targets.cmake)
