cmake_minimum_required(VERSION 3.21)
project(downstream LANGUAGES CXX)

find_package(psiac REQUIRED COMPONENTS mpi)
include(${CMAKE_PREFIX_PATH}/share/consumer-targets.cmake)

file(CONFIGURE OUTPUT main.cpp CONTENT [[
#include <mpi.h>
#include <psiac/compile_time.hpp>

int main() {
  int major = 0, minor = 0;
  return MPI_Get_version(&major, &minor);
}
]])
add_executable(downstream ${PROJECT_BINARY_DIR}/main.cpp)
target_link_libraries(downstream PRIVATE consumer::parallel)
