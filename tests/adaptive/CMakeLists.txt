if(NOT TARGET adaptive_study)
  return()
endif()

psiac_add_suite(adaptive-tests
  accuracy.cpp hard_data.cpp invariance.cpp plans.cpp scalars.cpp suspects.cpp)
target_link_libraries(adaptive-tests PRIVATE psiac_reference adaptive_study psiac_quad)
psiac_skip_optimising(adaptive-tests)
