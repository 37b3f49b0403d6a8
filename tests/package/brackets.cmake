# A prefix, or a checkout, with brackets in its name. They would break this script's own lists, so
# the paths go by environment or stand in quotes.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

function(expect_compiled_sources)
  file(READ ${work}/build/compile_commands.json commands)
  if(NOT commands MATCHES "psiac/compiled/filter.cpp")
    message(FATAL_ERROR "psiac::compiled has no sources:\n${commands}")
  endif()
endfunction()

foreach(name IN ITEMS "psiac[2]" "psiac[2")
  file(COPY "${prefix}/" DESTINATION "${work}/${name}")
  set(ENV{psiac_ROOT} "${work}/${name}")
  run(${configure} -S consumer -Upsiac_DIR)
  expect_compiled_sources()
endforeach()
run(${CMAKE_COMMAND} --build build --target small)
run(${work}/build/small)

file(COPY ${source}/CMakeLists.txt ${source}/cmake ${source}/include DESTINATION "${work}/copy[2]")
run(${configure} -S consumer "-Dcheckout=${work}/copy[2]")
expect_compiled_sources()
