# DG solvers on triangles, for the study and for tests. They are too slow without optimisation.
add_library(triangle_dg STATIC EXCLUDE_FROM_ALL problems.cpp solution.cpp space.cpp)
target_include_directories(triangle_dg PUBLIC ${PROJECT_SOURCE_DIR}/benchmarks)
target_link_libraries(triangle_dg PUBLIC psiac::compiled)
target_compile_options(triangle_dg PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O2>)
set_target_properties(triangle_dg PROPERTIES UNITY_BUILD ON)

psiac_add_example(patch-study main.cpp)
target_link_libraries(patch-study PRIVATE triangle_dg psiac_study)
set_target_properties(patch-study PROPERTIES EXCLUDE_FROM_ALL ON)
