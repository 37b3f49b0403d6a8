cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

include(CTest)  # Turns on the consumer's BUILD_TESTING, which must not reach psiac.
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(Boost_LIBRARIES found-earlier)
set(Boost_INCLUDE_DIRS found-earlier)

if(checkout)
  add_subdirectory(${checkout} psiac)
elseif(url)
  include(FetchContent)
  FetchContent_Declare(psiac GIT_REPOSITORY ${url} GIT_TAG ${tag})
  FetchContent_MakeAvailable(psiac)
else()
  find_package(psiac ${wanted} REQUIRED ${components})
  find_package(psiac REQUIRED ${components})  # As a second dependency of the consumer might.
endif()

if(NOT "${Boost_LIBRARIES};${Boost_INCLUDE_DIRS}" STREQUAL "found-earlier;found-earlier")
  message(FATAL_ERROR "psiac overwrote the consumer's Boost variables")
endif()

add_executable(small small.cpp)
target_link_libraries(small PRIVATE psiac::psiac)

# Two translation units include every header, so a definition that is not inline fails to link.
get_target_property(include_dir psiac::psiac INTERFACE_INCLUDE_DIRECTORIES)
file(GLOB_RECURSE headers RELATIVE "${include_dir}" "${include_dir}/psiac/*.hpp")
add_executable(every_header filter.cpp main.cpp)
if(TARGET psiac::mpi)
  target_link_libraries(every_header PRIVATE psiac::mpi)
else()
  target_link_libraries(every_header PRIVATE psiac::psiac)
  list(FILTER headers EXCLUDE REGEX "^psiac/mpi")
endif()
list(TRANSFORM headers REPLACE "(.+)" "#include <\\1>\n")
file(WRITE ${PROJECT_BINARY_DIR}/every_header.hpp ${headers})
target_compile_options(every_header PRIVATE -include ${PROJECT_BINARY_DIR}/every_header.hpp)

# The consumer's own package, which the project in downstream/ uses.
if(with_export)
  add_library(parallel INTERFACE)
  target_link_libraries(parallel INTERFACE psiac::mpi)
  export(TARGETS parallel FILE build-tree-targets.cmake)
  install(TARGETS parallel EXPORT consumer-targets)
  install(EXPORT consumer-targets NAMESPACE consumer:: DESTINATION share)
endif()

# A shared library whose flags differ from those of psiac::compiled, and which the consumer exports.
if(with_solver)
  add_library(solver SHARED solver.cpp)
  target_link_libraries(solver PUBLIC psiac::compiled)
  export(TARGETS solver FILE solver-targets.cmake)
  find_package(OpenMP QUIET COMPONENTS CXX)
  target_link_libraries(solver PRIVATE $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-march=native has_native)
  target_compile_options(solver PRIVATE $<$<BOOL:${has_native}>:-march=native>)

  add_executable(solver_main solver_main.cpp)
  target_link_libraries(solver_main PRIVATE solver)

  # The other sources would only take time here: psiac's own build compiles them.
  get_target_property(sources psiac_compiled SOURCES)
  list(FILTER sources INCLUDE REGEX "/filter.cpp$")
  set_property(TARGET psiac_compiled PROPERTY SOURCES ${sources})
endif()
