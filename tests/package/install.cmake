# The headers install with nothing to compile. The other tests use the prefix after it has moved.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

run(${configure} -S ${source} -DBUILD_TESTING=OFF -DPSIAC_BUILD_EXAMPLES=OFF
  -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON -DCMAKE_INSTALL_PREFIX=${work}/first)
run(${CMAKE_COMMAND} --build build)
expect_no_match("Building|Linking" "${output}")
run(${CMAKE_COMMAND} --install build)
file(REMOVE_RECURSE ${work}/build)
file(RENAME ${work}/first ${prefix})

file(GLOB_RECURSE ours RELATIVE ${source}/include ${source}/include/*)
file(GLOB_RECURSE installed RELATIVE ${prefix}/include ${prefix}/include/*)
if(NOT installed STREQUAL ours)
  message(FATAL_ERROR "Installed ${installed}\ninstead of ${ours}")
endif()

file(GLOB_RECURSE package_files ${prefix}/share/*)
foreach(package_file IN LISTS package_files)
  file(READ ${package_file} text)
  foreach(path IN ITEMS ${source}/include ${work})
    string(FIND "${text}" ${path} position)
    if(position GREATER_EQUAL 0)
      message(FATAL_ERROR "${package_file} names ${path}")
    endif()
  endforeach()
endforeach()
