psiac_add_example(patch-tests
  adaptive.cpp bad_input.cpp geometry.cpp plans.cpp reproduction.cpp ../support/allocations.cpp)
psiac_compile_as_test(patch-tests)
set_source_files_properties(../support/allocations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
find_package(Threads REQUIRED)
target_link_libraries(patch-tests PRIVATE psiac_catch_main Threads::Threads)
find_package(OpenMP QUIET COMPONENTS CXX)
if(OpenMP_CXX_FOUND)
  target_link_libraries(patch-tests PRIVATE OpenMP::OpenMP_CXX)
endif()

add_test(NAME patch-tests COMMAND patch-tests ~[slow])
add_test(NAME patch-tests-slow COMMAND patch-tests [slow])
set_tests_properties(patch-tests-slow PROPERTIES LABELS slow)
