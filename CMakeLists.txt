cmake_minimum_required(VERSION 3.18)

file(STRINGS DESCRIPTION version_line REGEX "^Version:")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(metricdim VERSION ${version} LANGUAGES C CXX)

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

option(METRICDIM_TESTS "Build the Catch2 tests" OFF)
option(METRICDIM_BENCH "Build the C++ benchmark" OFF)
option(METRICDIM_WERROR "Treat warnings as errors" OFF)
set(METRICDIM_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
if(METRICDIM_SANITIZE)
  add_compile_options(-fsanitize=${METRICDIM_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${METRICDIM_SANITIZE})
endif()

include(cmake/find-igraph.cmake)
# Eigen refuses a request that spans two major versions, so its version is checked here.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.3)
  message(FATAL_ERROR "metricdim needs Eigen 3.3 or later, but found ${Eigen3_VERSION}.")
endif()
find_package(Threads REQUIRED)

# The files directly in src/ are the R door, and those in src/units/ are how R compiles the rest.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} src/*.cpp)
list(FILTER sources EXCLUDE REGEX "^src/(units/|[^/]*$)")
add_library(metricdim ${sources})
add_library(metricdim::metricdim ALIAS metricdim)
set_target_properties(metricdim PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(metricdim PUBLIC cxx_std_17)
target_compile_options(metricdim PRIVATE -Wall -Wextra $<$<BOOL:${METRICDIM_WERROR}>:-Werror>)
# Eigen would otherwise order its sums by the processor's caches, and a plan must not depend on them.
target_compile_definitions(metricdim PRIVATE EIGEN_NO_CPUID)
target_include_directories(metricdim
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/inst/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(metricdim
  PUBLIC igraph::igraph
  PRIVATE Threads::Threads $<BUILD_INTERFACE:Eigen3::Eigen>)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/metricdim)
write_basic_package_version_file(metricdim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS metricdim EXPORT metricdim-targets)
install(DIRECTORY inst/include/metricdim TYPE INCLUDE)
install(EXPORT metricdim-targets NAMESPACE metricdim:: DESTINATION ${package_dir})
install(FILES cmake/metricdim-config.cmake cmake/find-igraph.cmake
              ${PROJECT_BINARY_DIR}/metricdim-config-version.cmake
        DESTINATION ${package_dir})

if(METRICDIM_TESTS)
  enable_testing()
  add_subdirectory(tests/cpp)
endif()
if(METRICDIM_BENCH)
  add_executable(bench_selection bench/selection.cpp)
  target_include_directories(bench_selection PRIVATE src tests/cpp)
  target_link_libraries(bench_selection PRIVATE metricdim)
endif()
