psiac_add_suite(patch-tests
  adaptive.cpp bad_input.cpp geometry.cpp plans.cpp reproduction.cpp rough_data.cpp)
