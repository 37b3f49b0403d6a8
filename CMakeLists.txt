cmake_minimum_required(VERSION 3.21)
project(psiac
  VERSION 0.2.0
  DESCRIPTION "SIAC filters for discontinuous Galerkin output, up to the boundary"
  LANGUAGES CXX)

option(PSIAC_INSTALL "Install the headers and the package files" ${PROJECT_IS_TOP_LEVEL})
option(PSIAC_WITH_MPI "Define the target psiac::mpi" OFF)
option(PSIAC_BUILD_BINDINGS "Build the C library, which the other languages call" OFF)

include(GNUInstallDirs)
include(cmake/psiac-compiled.cmake)
include(cmake/psiac-dependencies.cmake)
psiac_find_dependencies(problem)
if(problem)
  message(FATAL_ERROR "${problem}")
endif()

add_library(psiac INTERFACE)
add_library(psiac::psiac ALIAS psiac)
target_compile_features(psiac INTERFACE cxx_std_20)
target_include_directories(psiac INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
psiac_link_dependencies(psiac)

if(PSIAC_WITH_MPI)
  find_package(MPI 3.0 REQUIRED COMPONENTS CXX)
  add_library(psiac_mpi INTERFACE)
  target_link_libraries(psiac_mpi INTERFACE psiac::psiac MPI::MPI_CXX)
  # Imported, not an alias: a project can then export targets of its own that link it.
  add_library(psiac::mpi INTERFACE IMPORTED GLOBAL)
  target_link_libraries(psiac::mpi INTERFACE psiac_mpi)
endif()

if(PSIAC_INSTALL)
  include(cmake/install.cmake)
endif()

# A project that embeds psiac sees nothing below, and neither does the Python package's build.
if(NOT PROJECT_IS_TOP_LEVEL OR SKBUILD)
  psiac_define_compiled("${PROJECT_SOURCE_DIR}/include")
  if(PSIAC_BUILD_BINDINGS)
    add_subdirectory(bindings)
  endif()
  return()
endif()

option(BUILD_TESTING "Build the tests (needs Catch2)" ON)
option(PSIAC_BUILD_EXAMPLES "Build the examples and psiac-filter (needs CLI11)" ON)
option(PSIAC_BUILD_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
option(PSIAC_WITH_DEAL_II "Build the deal.II example" OFF)
option(PSIAC_WITH_VTK "Build psiac-vtu" OFF)
set(PSIAC_SANITIZE "" CACHE STRING "Sanitizers for our own targets, such as address,undefined")
set(PSIAC_FOLDERS "" CACHE STRING "If not empty, the only sub-folders to build, such as tests/dg")

include(cmake/development.cmake)

if(BUILD_TESTING)
  enable_testing()
endif()
if(PSIAC_BUILD_BINDINGS)
  add_subdirectory(bindings)
endif()
psiac_offer_folders(examples/advection)
add_subdirectory(benchmarks/studies)
if(PSIAC_BUILD_EXAMPLES)
  add_subdirectory(examples)
  psiac_add_folders(tools/*)
endif()
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
if(PSIAC_BUILD_BENCHMARKS)
  psiac_add_folders(benchmarks benchmarks/mpi)
endif()
include(cmake/precompiled_headers.cmake)
