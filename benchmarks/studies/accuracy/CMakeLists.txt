# One translation unit, so that the library's templates are instantiated once.
add_library(accuracy_study STATIC annulus.cpp derivatives.cpp estimate.cpp grid.cpp inflow.cpp
                                  meshes.cpp pitfalls.cpp precision.cpp start.cpp)
target_link_libraries(accuracy_study PUBLIC psiac_study PRIVATE psiac_quad)
set_target_properties(accuracy_study PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 PSIAC_PRECOMPILE ON)

psiac_add_example(accuracy-study main.cpp)
target_link_libraries(accuracy-study PRIVATE accuracy_study)
