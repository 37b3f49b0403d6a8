# The tests draw their trials from this library too.
add_library(adaptive_study STATIC profiles.cpp trials.cpp)
target_link_libraries(adaptive_study PUBLIC advection)
set_target_properties(adaptive_study PROPERTIES UNITY_BUILD ON)

psiac_add_example(adaptive-study main.cpp)
target_link_libraries(adaptive-study PRIVATE adaptive_study)
