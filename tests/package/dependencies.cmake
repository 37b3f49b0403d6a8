# Which Eigen and Boost the installed package accepts. Stand-ins give the versions; nothing is built.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)
include(CMakePackageConfigHelpers)

foreach(release IN ITEMS 3.3.9 5.0.1)
  set(folder ${work}/eigen-${release})
  file(WRITE ${folder}/Eigen3Config.cmake "add_library(Eigen3::Eigen INTERFACE IMPORTED)\n")
  write_basic_package_version_file(${folder}/Eigen3ConfigVersion.cmake
    VERSION ${release} COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
endforeach()
foreach(release IN ITEMS 107100 108900)
  file(WRITE ${work}/boost-${release}/include/boost/version.hpp "#define BOOST_VERSION ${release}\n")
endforeach()

list(APPEND configure -S consumer -Dpsiac_ROOT=${prefix})
expect_refusal("Eigen 3.3.9 is too old" ${configure} -DEigen3_DIR=${work}/eigen-3.3.9)
run(${configure} -DEigen3_DIR=${work}/eigen-5.0.1)

# Headers without a CMake package: those that the consumer points to win over the system's.
list(APPEND configure -DBoost_DIR= -DBOOST_INCLUDEDIR= -DBoost_ROOT= -DCMAKE_PREFIX_PATH=)
expect_refusal("too[ \n]+old" ${configure} -DBoost_ROOT=${work}/boost-107100)
function(expect_new_boost)
  run(${configure} ${ARGN})
  file(READ ${work}/build/compile_commands.json commands)
  if(NOT commands MATCHES "boost-108900/include")
    message(FATAL_ERROR "${ARGN} did not choose its Boost:\n${commands}")
  endif()
endfunction()
expect_new_boost(-DBoost_ROOT=${work}/boost-108900)
expect_new_boost(-DCMAKE_PREFIX_PATH=${work}/boost-108900)
expect_new_boost(-DCMAKE_SYSTEM_PREFIX_PATH=${work}/boost-108900 -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON
  -DCMAKE_IGNORE_PATH=${boost_headers})
