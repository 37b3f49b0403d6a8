psiac_add_suite(patch-tests
  adaptive.cpp bad_input.cpp function.cpp geometry.cpp independence.cpp physics.cpp plans.cpp
  reproduction.cpp rough_data.cpp verdicts.cpp walls.cpp)
