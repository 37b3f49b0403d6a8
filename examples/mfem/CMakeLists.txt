# A project of its own: cmake -S examples/mfem -B build/mfem -DCMAKE_PREFIX_PATH=MFEM_PREFIX
if(PROJECT_NAME) # psiac's own build passes this folder by.
  return()
endif()
cmake_minimum_required(VERSION 3.21)
project(psiac-mfem CXX)

add_subdirectory(../.. psiac) # or find_package(psiac REQUIRED)

# An MFEM that was built by its makefile has no CMake package.
find_path(MFEM_INCLUDE_DIR mfem.hpp REQUIRED)
find_library(MFEM_LIBRARY mfem REQUIRED)

add_executable(mfem-advection advection.cpp)
target_include_directories(mfem-advection SYSTEM PRIVATE ${MFEM_INCLUDE_DIR})
target_link_libraries(mfem-advection PRIVATE psiac::compiled ${MFEM_LIBRARY})

# A parallel MFEM's headers call these two, even in a serial program.
cmake_path(GET MFEM_LIBRARY PARENT_PATH mfem_folder)
foreach(name mpi HYPRE)
  find_library(MFEM_${name}_LIBRARY ${name} PATHS ${mfem_folder} NO_DEFAULT_PATH)
  if(MFEM_${name}_LIBRARY)
    target_link_libraries(mfem-advection PRIVATE ${MFEM_${name}_LIBRARY})
  endif()
endforeach()
