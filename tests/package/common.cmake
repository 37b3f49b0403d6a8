# Gives each script an empty folder `work`, the installed `prefix`, and a few verbs.
cmake_minimum_required(VERSION 3.21)

cmake_path(GET CMAKE_SCRIPT_MODE_FILE STEM script)
set(work ${binary}/tests/package/${script})
set(prefix "${binary}/tests/package/install/moved prefix")
file(REMOVE_RECURSE ${work})
file(COPY ${CMAKE_CURRENT_LIST_DIR}/consumer DESTINATION ${work})

unset(ENV{CXXFLAGS})
unset(ENV{CMAKE_BUILD_TYPE})

# Nobody but us needs these, so asking for one is an error.
set(only_library_dependencies --no-warn-unused-cli)
foreach(package IN ITEMS Catch2 CLI11 benchmark OpenMP deal.II)
  list(APPEND only_library_dependencies -DCMAKE_DISABLE_FIND_PACKAGE_${package}=ON)
endforeach()
set(configure ${CMAKE_COMMAND} -B build -DEigen3_DIR=${eigen} -DBoost_DIR=${boost}
  -DBOOST_INCLUDEDIR=${boost_headers} ${only_library_dependencies})

# Runs a command in `work` and leaves what it printed in `output`.
function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${work}
    RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "${ARGN}\nfailed (${status}):\n${output}")
  endif()
  set(output "${output}" PARENT_SCOPE)
endfunction()

function(expect_refusal pattern)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${work}
    RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
  if(status EQUAL 0 OR NOT output MATCHES "${pattern}")
    message(FATAL_ERROR "${ARGN}\nshould fail with '${pattern}':\n${output}")
  endif()
endfunction()

function(expect_no_match pattern text)
  if(text MATCHES "${pattern}")
    message(FATAL_ERROR "Did not expect '${CMAKE_MATCH_0}' in:\n${text}")
  endif()
endfunction()

# Builds and runs one of the consumer's programs, and checks that nothing of ours came along.
function(check_consumer program)
  run(${configure} -S consumer -DCMAKE_CXX_FLAGS=-DCONSUMERS_FLAG ${ARGN})
  run(${CMAKE_COMMAND} --build build --target ${program})
  expect_no_match("psiac_compiled" "${output}")
  run(${work}/build/${program})

  file(READ ${work}/build/compile_commands.json commands)
  expect_no_match(" -(W|O|fopenmp|march|DNDEBUG)[^ ]*" "${commands}")
  if(NOT commands MATCHES "-DCONSUMERS_FLAG[^\n]*psiac/compiled/filter.cpp")
    message(FATAL_ERROR "psiac::compiled would not be built with the consumer's flags:\n${commands}")
  endif()
  string(JSON last LENGTH "${commands}")
  math(EXPR last "${last} - 1")
  foreach(i RANGE ${last})
    string(JSON compiled GET "${commands}" ${i} file)
    if(NOT compiled MATCHES "/(consumer|psiac/compiled)/[a-z_0-9]+\\.cpp$")
      message(FATAL_ERROR "The consumer compiles ${compiled}")
    endif()
  endforeach()

  run(${CMAKE_CTEST_COMMAND} --test-dir build --show-only)
  expect_no_match("Test +#" "${output}")
  run(${CMAKE_COMMAND} --install build --prefix consumer-prefix)
  expect_no_match("Installing" "${output}")
endfunction()
