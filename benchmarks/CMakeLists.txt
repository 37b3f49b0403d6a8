find_package(benchmark REQUIRED)
find_package(OpenMP REQUIRED)
include(CheckCXXSourceRuns)

# One program for each instruction set. The baselines are built with the same flags as the library.
function(psiac_add_benchmark target architecture)
  psiac_add_example(${target} HEADER_ONLY comparison.cpp shapes.cpp ${ARGN})
  target_link_libraries(${target} PRIVATE benchmark::benchmark OpenMP::OpenMP_CXX)
  target_compile_options(${target} PRIVATE -O3 -march=${architecture}
    # g++ 12 warns inside its own AVX-512 header when Eigen uses it.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  target_compile_definitions(${target} PRIVATE EIGEN_DONT_PARALLELIZE)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  set(runs ${runs} COMMAND ${target} PARENT_SCOPE)
endfunction()

file(GLOB other_filters CONFIGURE_DEPENDS adaptive*.cpp patch*.cpp)
psiac_add_benchmark(bench-native native lines.cpp grids.cpp points.cpp set_up.cpp ${other_filters})

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"avx2\"); }" PSIAC_RUNS_AVX2)
  if(PSIAC_RUNS_AVX2)
    psiac_add_benchmark(bench-avx2 x86-64-v3)
  endif()
  psiac_add_benchmark(bench-x86-64 x86-64)
endif()

add_custom_target(bench ${runs}
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/build_time.sh $<TARGET_FILE:psiac_compiled>
    ${CMAKE_CXX_COMPILER} "-I$<JOIN:$<TARGET_PROPERTY:bench-native,INCLUDE_DIRECTORIES>,;-I>"
  COMMAND_EXPAND_LISTS USES_TERMINAL VERBATIM)
add_dependencies(bench psiac_compiled)
