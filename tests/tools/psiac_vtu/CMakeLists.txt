if(NOT TARGET psiac-vtu)
  return()
endif()

find_package(VTK 9.1 REQUIRED COMPONENTS hdf5)

psiac_add_test(psiac-vtu-tests
  cells.cpp fields.cpp figures.cpp files.cpp formats.cpp meshes.cpp physics.cpp refusals.cpp
  split_cells.cpp)
target_link_libraries(psiac-vtu-tests PRIVATE psiac_vtk VTK::hdf5)
target_compile_definitions(psiac-vtu-tests PRIVATE
  PSIAC_FILTER="$<TARGET_FILE:psiac-vtu>" PLOT_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/gradient.gp")
if(PSIAC_SANITIZE)
  target_compile_definitions(psiac-vtu-tests PRIVATE PSIAC_SANITIZED)
endif()
add_dependencies(psiac-vtu-tests psiac-vtu)
add_test(NAME psiac-vtu-tests-slow COMMAND psiac-vtu-tests [slow])
set_tests_properties(psiac-vtu-tests-slow PROPERTIES LABELS slow)
set_tests_properties(psiac-vtu-tests PROPERTIES COST 50)  # The longest tests start first.

# The Python on the path may not be the one that has the system's packages.
foreach(python python3 /usr/bin/python3)
  execute_process(COMMAND ${python} -c "import meshio" RESULT_VARIABLE lacks_meshio ERROR_QUIET)
  if(NOT lacks_meshio)
    add_test(NAME psiac-vtu-tutorial COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
      -DFOLDER=${CMAKE_CURRENT_BINARY_DIR}/tutorial -DPROGRAM=$<TARGET_FILE:psiac-vtu>
      -DPYTHON=${python} -P ${CMAKE_CURRENT_SOURCE_DIR}/tutorial.cmake)
    break()
  endif()
endforeach()
if(lacks_meshio)
  message(WARNING "Without Python's meshio, the tutorial on files is not tested.")
endif()

if(TARGET deal-ii-patches)
  target_sources(psiac-vtu-tests PRIVATE deal_ii.cpp)
  target_compile_definitions(psiac-vtu-tests PRIVATE SOLVER="$<TARGET_FILE:deal-ii-patches>")
  add_dependencies(psiac-vtu-tests deal-ii-patches)
endif()
