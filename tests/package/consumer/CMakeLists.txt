cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

include(CTest)  # Turns on the consumer's BUILD_TESTING, which must not reach psiac.
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(checkout)
  add_subdirectory(${checkout} psiac)
elseif(url)
  include(FetchContent)
  FetchContent_Declare(psiac GIT_REPOSITORY ${url} GIT_TAG ${tag})
  FetchContent_MakeAvailable(psiac)
else()
  find_package(psiac ${wanted} REQUIRED ${components})
  find_package(psiac REQUIRED ${components})  # As a second dependency of the consumer might.
endif()

add_executable(small small.cpp)
target_link_libraries(small PRIVATE psiac::psiac)

# Two translation units include every header, so a definition that is not inline fails to link.
get_target_property(include_dir psiac::psiac INTERFACE_INCLUDE_DIRECTORIES)
file(GLOB_RECURSE headers RELATIVE "${include_dir}" "${include_dir}/psiac/*.hpp")
add_executable(every_header filter.cpp main.cpp)
if(TARGET psiac::mpi)
  target_link_libraries(every_header PRIVATE psiac::mpi)
else()
  target_link_libraries(every_header PRIVATE psiac::psiac)
  list(FILTER headers EXCLUDE REGEX "^psiac/mpi")
endif()
list(TRANSFORM headers REPLACE "(.+)" "#include <\\1>\n")
file(WRITE ${PROJECT_BINARY_DIR}/every_header.hpp ${headers})
target_compile_options(every_header PRIVATE -include ${PROJECT_BINARY_DIR}/every_header.hpp)
