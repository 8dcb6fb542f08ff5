find_package(Catch2 2 REQUIRED)

file(GLOB test_sources CONFIGURE_DEPENDS test_*.cpp)
add_executable(metricdim_tests main.cpp ${test_sources})
target_include_directories(metricdim_tests PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(metricdim_tests PRIVATE metricdim Catch2::Catch2)
add_test(NAME metricdim_tests COMMAND metricdim_tests)
