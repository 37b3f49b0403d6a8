psiac_add_test(line-filter-tests line_filter.cpp)
