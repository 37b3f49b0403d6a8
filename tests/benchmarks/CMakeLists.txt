psiac_add_test(line-filter-tests line_filter.cpp)
target_include_directories(line-filter-tests PRIVATE ${PROJECT_SOURCE_DIR}/benchmarks)
