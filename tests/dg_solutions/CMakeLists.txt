# Its meshes are too large for the sanitizers.
if(NOT PSIAC_SANITIZE)
  psiac_add_test(dg-solution-tests dg_solutions.cpp)
  target_link_libraries(dg-solution-tests PRIVATE triangle_dg)
  set_tests_properties(dg-solution-tests PROPERTIES LABELS slow)
endif()
