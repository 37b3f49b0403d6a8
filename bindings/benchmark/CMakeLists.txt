# The C++ side of plans.py, with the flags that a solver would take for speed.
cmake_minimum_required(VERSION 3.21)
project(psiac-python-benchmark CXX)

add_subdirectory(../.. psiac)
add_library(native MODULE native.cpp)
target_link_libraries(native PRIVATE psiac::psiac)
target_compile_options(native PRIVATE -march=native)
