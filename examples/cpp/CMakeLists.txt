cmake_minimum_required(VERSION 3.18)
project(landmarks LANGUAGES CXX)

find_package(metricdim REQUIRED)

add_executable(landmarks landmarks.cpp)
target_link_libraries(landmarks PRIVATE metricdim::metricdim)
