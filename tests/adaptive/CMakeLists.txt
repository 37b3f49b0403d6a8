psiac_add_suite(adaptive-tests
  accuracy.cpp analysis.cpp constraints.cpp hard_data.cpp invariance.cpp no_harm.cpp
  plans.cpp scalars.cpp suspects.cpp)
include(../support/trials/trials.cmake)
target_link_libraries(adaptive-tests PRIVATE psiac_reference psiac_trials psiac_quad)
psiac_skip_optimising(adaptive-tests)
