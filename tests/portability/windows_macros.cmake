# Fails if a header has a word that the Windows SDK defines as a macro. Write (std::max)(a, b).
# Run with -DHEADERS=<include/psiac> -P.
cmake_minimum_required(VERSION 3.21)
set(edge "[^A-Za-z0-9_]")
set(macros "(min|max)[ \n]*[(]|(small|near|far|hyper|pascal|interface|IN|OUT|OPTIONAL)${edge}")

file(GLOB_RECURSE headers ${HEADERS}/*.hpp)
if(NOT headers)
  message(FATAL_ERROR "no headers found under ${HEADERS}")
endif()
foreach(header IN LISTS headers)
  file(READ ${header} text)
  string(REGEX REPLACE "//[^\n]*|\"[^\"\n]*\"" "" code "${text}")
  if(code MATCHES "${edge}(${macros})")
    message(SEND_ERROR "${header} has '${CMAKE_MATCH_1}'")
  endif()
endforeach()
