include(${PROJECT_SOURCE_DIR}/tests/support/trials/trials.cmake)

psiac_add_example(adaptive-study main.cpp)
target_link_libraries(adaptive-study PRIVATE psiac_study psiac_trials advection)
