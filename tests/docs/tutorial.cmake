# The tutorial PAGE quotes the program that its first line names. Each of its `cpp` blocks is in that
# source under ROOT, and each `text` block is in what PROGRAM prints. White space may differ.
cmake_minimum_required(VERSION 3.21)
include(${CMAKE_CURRENT_LIST_DIR}/markdown.cmake)

file(READ ${PAGE} text)
string(REGEX MATCH "${tutorial_mark}" mark "${text}")
file(READ ${ROOT}/${CMAKE_MATCH_1} whole_cpp)
execute_process(COMMAND ${PROGRAM} OUTPUT_VARIABLE whole_text COMMAND_ERROR_IS_FATAL ANY)

while(NOT text STREQUAL "")
  take_block(text)
  if(language MATCHES "^(cpp|text)$")
    string(REGEX REPLACE "[ \n]" "" whole "${whole_${language}}")
    string(REGEX REPLACE "[ \n]" "" part "${code}")
    string(FIND "${whole}" "${part}" position)
    if(position EQUAL -1)
      message(SEND_ERROR "The page has\n${code}\nwhich is not in\n${whole_${language}}")
    endif()
  endif()
endwhile()
