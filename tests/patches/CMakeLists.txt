psiac_add_suite(patch-tests
  adaptive.cpp bad_input.cpp function.cpp geometry.cpp independence.cpp physics.cpp plans.cpp
  reproduction.cpp rough_data.cpp verdicts.cpp walls.cpp)

# Other scalars compile the whole engine twice more, and show the sanitizers no new code.
if(NOT PSIAC_SANITIZE)
  target_sources(patch-tests PRIVATE scalars.cpp)
endif()
