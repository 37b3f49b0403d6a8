# find_package(psiac) defines psiac::psiac and psiac::compiled; the component `mpi` adds psiac::mpi.
include("${CMAKE_CURRENT_LIST_DIR}/psiac-dependencies.cmake")
psiac_find_dependencies(psiac_NOT_FOUND_MESSAGE)
if(psiac_NOT_FOUND_MESSAGE)
  set(psiac_FOUND FALSE)
  return()
endif()

# A "[" in a path joins the items of CMake's lists, and hides files from the patterns in the files
# that CMake generates. Such a prefix is reached through a link.
set(psiac_package_dir "${CMAKE_CURRENT_LIST_DIR}")
if(psiac_package_dir MATCHES "^(.*[][][^/]*)(/.*)$")
  set(psiac_link "${CMAKE_BINARY_DIR}/CMakeFiles/psiac-prefix")
  file(CREATE_LINK "${CMAKE_MATCH_1}" "${psiac_link}" RESULT psiac_link_error SYMBOLIC)
  if(NOT psiac_link_error)
    set(psiac_package_dir "${psiac_link}${CMAKE_MATCH_2}")
  endif()
endif()

if(NOT TARGET psiac::psiac)
  include("${psiac_package_dir}/psiac-targets.cmake")
  psiac_link_dependencies(psiac::psiac)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/psiac-compiled.cmake")
get_target_property(psiac_include_dir psiac::psiac INTERFACE_INCLUDE_DIRECTORIES)
psiac_define_compiled("${psiac_include_dir}")
set(psiac_compiled_FOUND TRUE)

if("mpi" IN_LIST psiac_FIND_COMPONENTS)
  find_package(MPI 3.0 QUIET COMPONENTS CXX)
  set(psiac_mpi_FOUND ${MPI_CXX_FOUND})
  if(psiac_mpi_FOUND AND NOT TARGET psiac::mpi)
    add_library(psiac::mpi INTERFACE IMPORTED)
    target_link_libraries(psiac::mpi INTERFACE psiac::psiac MPI::MPI_CXX)
  endif()
endif()

foreach(psiac_component IN LISTS psiac_FIND_COMPONENTS)
  if(psiac_FIND_REQUIRED_${psiac_component} AND NOT psiac_${psiac_component}_FOUND)
    set(psiac_FOUND FALSE)
    set(psiac_NOT_FOUND_MESSAGE
      "Component '${psiac_component}' is not available. There are 'compiled', and 'mpi' with MPI 3.")
  endif()
endforeach()
