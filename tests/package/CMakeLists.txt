# Each test runs the script of its name, which uses psiac from outside as a consumer would.
find_package(Git REQUIRED)
find_package(PkgConfig REQUIRED)

set(scripts install find_package compiled dependencies pkg_config fetch_content add_subdirectory
  brackets deal_ii_flags)
if(PSIAC_WITH_MPI)
  set(scripts install mpi_component mpi_export)
endif()
if(PSIAC_INSTALL AND TARGET psiac-filter)
  list(APPEND scripts install_program)
endif()

foreach(script IN LISTS scripts)
  add_test(NAME package-${script}
    COMMAND ${CMAKE_COMMAND}
      -Dsource=${PROJECT_SOURCE_DIR} -Dbinary=${PROJECT_BINARY_DIR} -Dversion=${PROJECT_VERSION}
      -Dgit=${GIT_EXECUTABLE} -Dpkg_config=${PKG_CONFIG_EXECUTABLE}
      -Deigen=${Eigen3_DIR} -Dboost=${Boost_DIR}
      -Dboost_headers=$<TARGET_PROPERTY:psiac::boost_headers,INTERFACE_INCLUDE_DIRECTORIES>
      -P ${CMAKE_CURRENT_SOURCE_DIR}/${script}.cmake)
  set_tests_properties(package-${script} PROPERTIES
    LABELS package
    ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
  if(script STREQUAL "install")
    set_tests_properties(package-${script} PROPERTIES FIXTURES_SETUP moved_prefix)
  else()
    set_tests_properties(package-${script} PROPERTIES FIXTURES_REQUIRED moved_prefix)
  endif()
endforeach()

# Never built: these give editors and clang-tidy the compile commands of the consumer's sources.
add_library(consumer-mains OBJECT EXCLUDE_FROM_ALL consumer/main.cpp consumer/solver_main.cpp)
set_target_properties(consumer-mains PROPERTIES UNITY_BUILD OFF)
add_library(consumer-sources OBJECT EXCLUDE_FROM_ALL
  consumer/filter.cpp consumer/small.cpp consumer/solver.cpp)
target_link_libraries(consumer-sources PRIVATE psiac::compiled $<TARGET_NAME_IF_EXISTS:psiac::mpi>)
set_target_properties(consumer-sources PROPERTIES UNITY_BUILD ON)

# Elsewhere clang-tidy skips the templates that a file does not use, which halves its time on Eigen
# and Boost. Here it reads all of ours.
if(CMAKE_CXX_FLAGS MATCHES "-fdelayed-template-parsing")
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/*.hpp)
  list(TRANSFORM headers PREPEND --include=)
  target_compile_options(consumer-sources PRIVATE -fno-delayed-template-parsing ${headers})
endif()
