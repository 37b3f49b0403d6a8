# The solver is header-only. Tables and files are compiled once, here.
add_library(advection STATIC report.cpp)
target_include_directories(advection PUBLIC ${PROJECT_SOURCE_DIR}/examples)
target_link_libraries(advection PUBLIC psiac::compiled)
