find_package(Catch2 REQUIRED)

if(TARGET Catch2::Catch2WithMain)
  add_library(psiac_catch_main INTERFACE)
  target_link_libraries(psiac_catch_main INTERFACE Catch2::Catch2WithMain)
else()  # Most builds of Catch2 2 come without a compiled main.
  add_library(psiac_catch_main STATIC support/catch_main.cpp)
  target_link_libraries(psiac_catch_main PUBLIC Catch2::Catch2)
  psiac_skip_optimising(psiac_catch_main)
  if(PSIAC_SANITIZE)
    target_compile_options(psiac_catch_main PRIVATE -fno-sanitize=all)
  endif()
endif()

psiac_add_folders(*)
if(PSIAC_BUILD_EXAMPLES)
  psiac_add_folders(examples/* tools/*)
endif()

find_package(Eigen3 QUIET NO_MODULE)
if(TARGET promise-inflow-solver AND Eigen3_VERSION VERSION_GREATER_EQUAL 5)
  set_target_properties(promise-inflow-solver PROPERTIES PSIAC_PRECOMPILE OFF)
  target_precompile_headers(promise-inflow-solver PRIVATE support/eigen_all.hpp)
endif()
