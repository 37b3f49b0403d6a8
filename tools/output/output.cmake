# The target psiac_output, for every program that writes a result: include this file and link it.
include_guard(GLOBAL)

add_library(psiac_output STATIC ${CMAKE_CURRENT_LIST_DIR}/output_file.cpp)
target_include_directories(psiac_output INTERFACE ${PROJECT_SOURCE_DIR}/tools)
