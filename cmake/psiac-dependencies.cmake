# What the headers need. The answers belong to the consumer's machine and toolchain, so they are
# never exported: the installed package asks again. Functions keep the searches from overwriting the
# consumer's variables, such as Boost_LIBRARIES.
include(CheckCXXSourceCompiles)
include(CMakePushCheckState)

# Defines Eigen3::Eigen, or says in `problem` why not.
function(psiac_find_eigen problem)
  # No version is asked for, since Eigen 5 would not answer to 3.4.
  if(NOT TARGET Eigen3::Eigen)
    find_package(Eigen3 QUIET NO_MODULE)
  endif()
  string(CONCAT advice "psiac needs Eigen 3.4 or later. Install it (libeigen3-dev on Debian and "
    "Ubuntu, eigen in conda and Homebrew), or set Eigen3_DIR to the folder of its Eigen3Config.cmake.")
  if(NOT TARGET Eigen3::Eigen)
    set(${problem} "Eigen was not found. ${advice}" PARENT_SCOPE)
  elseif(Eigen3_VERSION AND Eigen3_VERSION VERSION_LESS 3.4)
    set(${problem} "Eigen ${Eigen3_VERSION} is too old. ${advice}" PARENT_SCOPE)
  endif()
endfunction()

# Defines psiac::boost_headers, or says in `problem` why not. It takes the Boost that the consumer
# has found, or else points to, or else the system's. Headers alone will do.
function(psiac_find_boost problem)
  if(NOT TARGET Boost::headers AND NOT Boost_DIR)
    find_path(psiac_boost_dir boost/version.hpp NO_CACHE PATH_SUFFIXES include
      HINTS ${Boost_INCLUDE_DIR} ${BOOST_INCLUDEDIR} ${Boost_ROOT} ${BOOST_ROOT}
        ENV BOOST_INCLUDEDIR ENV Boost_ROOT ENV BOOST_ROOT
      NO_DEFAULT_PATH)
    find_path(psiac_boost_dir boost/version.hpp NO_CACHE
      NO_SYSTEM_ENVIRONMENT_PATH NO_CMAKE_SYSTEM_PATH)
  endif()
  if(NOT TARGET Boost::headers AND NOT psiac_boost_dir)
    find_package(Boost 1.74 QUIET NO_MODULE)
  endif()
  set(targets "")
  if(TARGET Boost::headers)
    # A Boost that is built as part of the consumer has a target for each library.
    set(targets Boost::headers $<TARGET_NAME_IF_EXISTS:Boost::multiprecision>)
    get_target_property(psiac_boost_dir Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
  else()
    find_path(psiac_boost_dir boost/version.hpp NO_CACHE)
  endif()

  string(CONCAT advice "psiac needs the headers of Boost 1.74 or later. Install them (libboost-dev on "
    "Debian and Ubuntu, libboost-headers in conda, boost in Homebrew), or set Boost_ROOT to their prefix.")
  if(EXISTS "${psiac_boost_dir}/boost/version.hpp")
    file(STRINGS "${psiac_boost_dir}/boost/version.hpp" line REGEX "^#define BOOST_VERSION ")
    string(REGEX MATCH "[0-9]+" version "${line}")
    if(version LESS 107400)
      set(${problem} "The Boost in ${psiac_boost_dir} is too old. ${advice}" PARENT_SCOPE)
      return()
    endif()
  elseif(NOT targets)
    set(${problem} "Boost was not found. ${advice}" PARENT_SCOPE)
    return()
  endif()

  if(NOT TARGET psiac::boost_headers)
    add_library(psiac::boost_headers INTERFACE IMPORTED)
    if(targets)
      target_link_libraries(psiac::boost_headers INTERFACE ${targets})
    else()
      target_include_directories(psiac::boost_headers INTERFACE "${psiac_boost_dir}")
    endif()
  endif()
endfunction()

# Leaves `problem` empty if all was found.
function(psiac_find_dependencies problem)
  set(cause "")
  find_package(Threads QUIET)
  if(NOT Threads_FOUND)
    set(cause "No thread library was found.")
  endif()
  psiac_find_boost(cause)
  psiac_find_eigen(cause)
  set(${problem} "${cause}" PARENT_SCOPE)
endfunction()

# Adds them to an interface target, with libquadmath if the compiler can link it.
function(psiac_link_dependencies target)
  set(libraries Eigen3::Eigen psiac::boost_headers Threads::Threads)
  cmake_push_check_state(RESET)
  set(CMAKE_REQUIRED_LIBRARIES quadmath)
  set(CMAKE_REQUIRED_QUIET ON)
  check_cxx_source_compiles(
    "extern \"C\" __float128 expq(__float128); int main(int n, char**) { return expq(n) < 0; }"
    PSIAC_QUADMATH_LINKS)
  cmake_pop_check_state()
  if(PSIAC_QUADMATH_LINKS)
    list(APPEND libraries quadmath)
  endif()
  foreach(library IN LISTS libraries)
    target_link_libraries(${target} INTERFACE $<BUILD_INTERFACE:${library}>)
  endforeach()
endfunction()
