psiac_add_example(patch-study main.cpp space.cpp problems.cpp)
target_include_directories(patch-study PRIVATE ${PROJECT_SOURCE_DIR}/benchmarks)
set_target_properties(patch-study PROPERTIES EXCLUDE_FROM_ALL ON UNITY_BUILD ON)
