if(NOT PSIAC_WITH_MPI)
  return()
endif()
include(${PROJECT_SOURCE_DIR}/cmake/mpiexec.cmake)

psiac_add_example(mpi-tests against_serial_test.cpp bad_input_test.cpp messages_test.cpp
  patches_test.cpp patches_bad_input_test.cpp ../support/allocations.cpp)
psiac_compile_as_test(mpi-tests)
set_source_files_properties(../support/allocations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(mpi-tests PRIVATE psiac::mpi psiac_quad psiac_catch_main)

foreach(ranks IN ITEMS 1 2 3 4 7)
  set(cases "")
  if(PSIAC_SANITIZE OR ranks EQUAL 1 OR ranks EQUAL 4)
    set(cases ~[slow])
  endif()
  psiac_mpi_command(command ${ranks} mpi-tests)
  add_test(NAME mpi-${ranks}-ranks COMMAND ${command} --order decl ${cases})
  # A rank left waiting shows as a timeout.
  set_tests_properties(mpi-${ranks}-ranks PROPERTIES PROCESSORS ${ranks} TIMEOUT 300)
endforeach()

if(PSIAC_SANITIZE)  # What follows reaches no other code.
  return()
endif()

# The manual's MPI code, which the other documentation tests cannot link.
set(page ${PROJECT_SOURCE_DIR}/docs/solvers.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
file(READ ${page} text)
string(REGEX MATCH "#include <psiac/mpi.hpp>[^`]*" program "${text}")
string(REGEX MATCH "#include <psiac/mpi/patches.hpp>[^`]*" patches "${text}")
file(CONFIGURE OUTPUT manual.cpp CONTENT "@program@" @ONLY)
file(CONFIGURE OUTPUT manual_patches.cpp CONTENT "@patches@" @ONLY)
target_sources(mpi-tests PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/manual_patches.cpp)
psiac_add_example(mpi-manual ${CMAKE_CURRENT_BINARY_DIR}/manual.cpp)
psiac_compile_as_test(mpi-manual)
target_link_libraries(mpi-manual PRIVATE psiac::mpi)
psiac_skip_optimising(mpi-manual)
psiac_mpi_command(command 3 mpi-manual)
add_test(NAME mpi-manual COMMAND ${command})
