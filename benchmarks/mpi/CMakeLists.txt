if(NOT PSIAC_WITH_MPI)
  return()
endif()
include(${PROJECT_SOURCE_DIR}/cmake/mpiexec.cmake)

psiac_add_example(mpi-scaling HEADER_ONLY scaling.cpp)
set_target_properties(mpi-scaling PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_libraries(mpi-scaling PRIVATE psiac::mpi)
target_compile_options(mpi-scaling PRIVATE -O3 -march=native
  $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)  # in g++ 12's own AVX-512 header

psiac_mpi_command(command 2 mpi-scaling)
add_custom_target(bench-mpi COMMAND ${command} DEPENDS mpi-scaling USES_TERMINAL VERBATIM)
