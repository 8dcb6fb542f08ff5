# Version 3 comes first, as in catch.hpp.
find_package(Catch2 3 QUIET)
if(NOT Catch2_FOUND)
  find_package(Catch2 2 REQUIRED)
endif()

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS test_*.cpp)
add_executable(metricdim_tests main.cpp ${test_sources})
# With version 2 this file holds all of Catch2, which is slow to optimise and gains nothing by it.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)
# Catch2's header is most of the time that a test file takes, so several files share it.
set_target_properties(metricdim_tests PROPERTIES UNITY_BUILD ON)
target_compile_options(metricdim_tests PRIVATE -O1)
target_include_directories(metricdim_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(metricdim_tests PRIVATE metricdim Catch2::Catch2)
add_test(NAME metricdim_tests COMMAND metricdim_tests)
