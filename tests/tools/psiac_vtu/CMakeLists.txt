if(NOT TARGET psiac-vtu)
  return()
endif()

psiac_add_test(psiac-vtu-tests cells.cpp fields.cpp figures.cpp files.cpp refusals.cpp)
target_link_libraries(psiac-vtu-tests PRIVATE psiac_vtk)
target_compile_definitions(psiac-vtu-tests PRIVATE
  PSIAC_FILTER="$<TARGET_FILE:psiac-vtu>" PLOT_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/gradient.gp")
add_dependencies(psiac-vtu-tests psiac-vtu)
add_test(NAME psiac-vtu-tests-slow COMMAND psiac-vtu-tests [slow])
set_tests_properties(psiac-vtu-tests-slow PROPERTIES LABELS slow)
set_tests_properties(psiac-vtu-tests PROPERTIES COST 50)  # The longest tests start first.

if(TARGET deal-ii-patches)
  target_sources(psiac-vtu-tests PRIVATE deal_ii.cpp)
  target_compile_definitions(psiac-vtu-tests PRIVATE SOLVER="$<TARGET_FILE:deal-ii-patches>")
  add_dependencies(psiac-vtu-tests deal-ii-patches)
endif()
