# Fails if a header includes from a layer above its own. Run with -DHEADERS=<include/psiac> -P.
cmake_minimum_required(VERSION 3.21)
# A header belongs to the entry that is its own name, or else to its folder. A `detail` folder that
# is not listed belongs to its parent.
set(layers numbers splines dg symbolic families simd
  filtering/transition filtering/filter_options filtering/plan_options filtering/grid_result
  filtering/detail/weights filtering/detail/arrays filtering/detail/sweeps filtering/detail
  filtering adaptive/detail/choosing_engine adaptive/detail/bounds adaptive/detail adaptive
  filtering/adaptive_filter filtering/adaptive_function filtering/adaptive_plan  # They forward.
  patches mpi)

function(layer_of header result)
  cmake_path(REMOVE_EXTENSION header OUTPUT_VARIABLE name)
  cmake_path(GET header PARENT_PATH folder)
  string(REGEX REPLACE "/detail(/.*)?$" "" parent "${folder}")
  if(parent STREQUAL filtering)  # Its folders are all listed.
    set(parent "")
  endif()
  foreach(candidate IN ITEMS ${name} ${folder} ${parent})
    list(FIND layers ${candidate} rank)
    if(rank GREATER -1)
      break()
    endif()
  endforeach()
  set(${result} ${rank} PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE headers RELATIVE ${HEADERS} ${HEADERS}/*.hpp)
set(checked 0)
foreach(header IN LISTS headers)
  layer_of(${header} own)
  if(own EQUAL -1 AND header MATCHES "/")
    message(SEND_ERROR "${header} is in a folder that is no layer")
    continue()
  elseif(own EQUAL -1)  # psiac.hpp and its siblings gather everything but MPI.
    list(FIND layers patches own)
  endif()

  file(STRINGS ${HEADERS}/${header} lines REGEX "^#include (\"|<psiac/)")
  foreach(line IN LISTS lines)
    string(REGEX REPLACE "^#include .([^\">]+).*" "\\1" included "${line}")
    if(included MATCHES "^psiac/(.*)")
      set(included ${CMAKE_MATCH_1})
    else()
      cmake_path(REPLACE_FILENAME header ${included} OUTPUT_VARIABLE included)
      cmake_path(NORMAL_PATH included)
    endif()
    layer_of(${included} other)
    if(other GREATER own OR (other EQUAL -1 AND header MATCHES "/" AND NOT header MATCHES "^mpi/"))
      message(SEND_ERROR "${header} includes ${included}, which is above its layer")
    elseif(header MATCHES "^simd/" AND NOT included MATCHES "^(simd|numbers)/")
      message(SEND_ERROR "${header} includes ${included}, but must know nothing of filters")
    endif()
    math(EXPR checked "${checked} + 1")
  endforeach()
endforeach()

if(checked EQUAL 0)
  message(FATAL_ERROR "no includes found under ${HEADERS}")
endif()
