# The solver is header-only. Tables, files and the command line are compiled once, here.
add_library(advection STATIC command_line.cpp report.cpp)
target_include_directories(advection PUBLIC ${PROJECT_SOURCE_DIR}/examples)
target_link_libraries(advection PUBLIC psiac::compiled)
set_target_properties(advection PROPERTIES UNITY_BUILD ON)
