# Compiles mistakes.cxx once for each mistake, with no include path but the library's own. Each must
# fail briefly, and its first message must give the rule. Run with -DCOMPILER= -DINCLUDE= -P.
cmake_minimum_required(VERSION 3.21)
set(rules "" "degree" "degree" "[0, 1]" "too few cells" "each cell" "output")

foreach(mistake RANGE 6)
  execute_process(
    COMMAND ${CMAKE_COMMAND} -E env LC_ALL=C ${COMPILER} -std=c++20 -fsyntax-only -I${INCLUDE}
            -DMISTAKE=${mistake} ${CMAKE_CURRENT_LIST_DIR}/mistakes.cxx
    RESULT_VARIABLE failed ERROR_VARIABLE report)
  if(mistake EQUAL 0)
    if(failed)
      message(FATAL_ERROR "the correct program does not compile:\n${report}")
    endif()
    continue()
  endif()

  list(GET rules ${mistake} rule)
  string(REGEX MATCH "psiac: ([^\n]*)" first_message "${report}")
  string(FIND "${CMAKE_MATCH_1}" "${rule}" found)
  string(REGEX MATCHALL "\n" lines "${report}")
  list(LENGTH lines line_count)
  if(NOT failed OR found EQUAL -1 OR line_count GREATER 30)
    message(SEND_ERROR "mistake ${mistake} needs at most 30 lines that say '${rule}':\n${report}")
  endif()
endforeach()
