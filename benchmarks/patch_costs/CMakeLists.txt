psiac_add_example(patch-costs main.cpp)
target_include_directories(patch-costs PRIVATE ${PROJECT_SOURCE_DIR}/tests)
set_target_properties(patch-costs PROPERTIES EXCLUDE_FROM_ALL ON)
