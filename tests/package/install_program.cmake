# With the examples on, psiac-filter is installed too, and no other program.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

run(${CMAKE_COMMAND} --install ${binary} --prefix prefix)
file(GLOB programs RELATIVE ${work}/prefix/bin ${work}/prefix/bin/*)
if(NOT programs STREQUAL "psiac-filter")
  message(FATAL_ERROR "Installed the programs '${programs}'")
endif()
run(${work}/prefix/bin/psiac-filter --help)
