# find_package(psiac) defines psiac::psiac; the component `mpi` adds psiac::mpi.
include(CMakeFindDependencyMacro)
find_dependency(Eigen3 NO_MODULE)
find_dependency(Boost 1.74 NO_MODULE)
find_dependency(Threads)

if(NOT TARGET psiac::psiac)
  include("${CMAKE_CURRENT_LIST_DIR}/psiac-targets.cmake")
  include("${CMAKE_CURRENT_LIST_DIR}/psiac-quadmath.cmake")
  psiac_link_quadmath(psiac::psiac)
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
      "Component '${psiac_component}' is not available. The only one is 'mpi', which needs MPI 3.")
  endif()
endforeach()
