if(NOT TARGET adaptive_study)
  return()
endif()

psiac_add_example(adaptive-tests accuracy.cpp hard_data.cpp invariance.cpp plans.cpp scalars.cpp
  suspects.cpp ../support/allocations.cpp)
psiac_compile_as_test(adaptive-tests)
set_source_files_properties(../support/allocations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(adaptive-tests PRIVATE psiac_catch_main psiac_reference adaptive_study
  psiac_quad)
psiac_skip_optimising(adaptive-tests)
find_package(OpenMP QUIET COMPONENTS CXX)
if(OpenMP_CXX_FOUND)
  target_link_libraries(adaptive-tests PRIVATE OpenMP::OpenMP_CXX)
endif()

add_test(NAME adaptive-tests COMMAND adaptive-tests ~[slow])
add_test(NAME adaptive-tests-slow COMMAND adaptive-tests [slow])
set_tests_properties(adaptive-tests-slow PROPERTIES LABELS slow)
set_tests_properties(adaptive-tests PROPERTIES ENVIRONMENT
  LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/filtering/known_leaks.txt)
