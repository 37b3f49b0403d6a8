psiac_add_test(vector-tests against_exact_weights.cpp)
target_link_libraries(vector-tests PRIVATE psiac_reference)

include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=x86-64-v4 PSIAC_HAS_X86_LEVELS)
if(NOT PSIAC_HAS_X86_LEVELS)
  return()
endif()

add_executable(run-if-supported run_if_supported.cpp)
set(levels x86-64-v3 x86-64-v4)

# Where AVX-512 cannot run, it is enough that its code compiles: unoptimised, and not once more for
# each sanitizer.
include(CheckCXXSourceRuns)
if(NOT CMAKE_CROSSCOMPILING)
  check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"avx512f\"); }"
    PSIAC_RUNS_AVX512)
endif()
if(PSIAC_SANITIZE AND NOT PSIAC_RUNS_AVX512)
  list(REMOVE_ITEM levels x86-64-v4)
endif()

foreach(level IN LISTS levels)
  set(target vector-tests-${level})
  psiac_add_example(${target} HEADER_ONLY against_exact_weights.cpp)
  psiac_compile_as_test(${target})
  target_link_libraries(${target} PRIVATE psiac_catch_main psiac_reference)
  target_compile_options(${target} PRIVATE -march=${level})
  add_test(NAME ${target} COMMAND run-if-supported ${level} $<TARGET_FILE:${target}>)
  set_tests_properties(${target} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
if(TARGET vector-tests-x86-64-v4 AND NOT PSIAC_RUNS_AVX512)
  psiac_skip_optimising(vector-tests-x86-64-v4)
endif()
