# The first C++ block of the README under ROOT is examples/quick_start.cpp.
cmake_minimum_required(VERSION 3.21)
include(${CMAKE_CURRENT_LIST_DIR}/markdown.cmake)

file(READ ${ROOT}/README.md text)
set(language "")
while(NOT language STREQUAL "cpp" AND NOT text STREQUAL "")
  take_block(text)
endwhile()
file(READ ${ROOT}/examples/quick_start.cpp example)
if(NOT code STREQUAL example)
  message(FATAL_ERROR "The README's program differs from examples/quick_start.cpp")
endif()
