# One translation unit, so that the library's templates are instantiated once.
add_library(paper_study STATIC figure_data.cpp series.cpp summary.cpp)
target_link_libraries(paper_study PUBLIC psiac_study)
set_target_properties(paper_study PROPERTIES UNITY_BUILD ON PSIAC_PRECOMPILE ON)

psiac_add_example(paper-study main.cpp)
target_link_libraries(paper-study PRIVATE paper_study)
