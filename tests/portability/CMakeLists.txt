# psiac under the compilers and flags of its users.
add_test(NAME windows-macros COMMAND ${CMAKE_COMMAND} -DHEADERS=${PROJECT_SOURCE_DIR}/include/psiac
  -P ${CMAKE_CURRENT_SOURCE_DIR}/windows_macros.cmake)

if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  return()
endif()

# One file has the widest registers and OpenMP. The others, psiac::compiled included, have neither.
# It is built at -O0, so that it inlines nothing and shares every symbol that it can.
find_package(OpenMP QUIET COMPONENTS CXX)
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native PSIAC_HAS_MARCH_NATIVE)
if(OpenMP_CXX_FOUND)
  add_library(native-file OBJECT native_file.cpp)
  target_link_libraries(native-file PRIVATE psiac::psiac OpenMP::OpenMP_CXX)
  target_compile_options(native-file PRIVATE -O0 $<$<BOOL:${PSIAC_HAS_MARCH_NATIVE}>:-march=native>)
  psiac_add_test(mixed-flags-tests mixed_flags.cpp threads.cpp)
  target_link_libraries(mixed-flags-tests PRIVATE native-file)
  psiac_skip_optimising(mixed-flags-tests)
  set_tests_properties(mixed-flags-tests PROPERTIES
    ENVIRONMENT LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/filtering/known_leaks.txt)
endif()

# psiac_add_flag_test(target source flags...): a plain program that returns 0 if all is well.
function(psiac_add_flag_test target source)
  psiac_add_example(${target} HEADER_ONLY ${source})
  target_compile_options(${target} PRIVATE ${ARGN})
  add_test(NAME ${target} COMMAND ${target})
endfunction()

psiac_add_flag_test(fast-math reassociation.cpp -O2 -ffast-math)
psiac_add_flag_test(fast-math-with-nan reassociation.cpp -O2 -ffast-math -fno-finite-math-only
  $<$<BOOL:${PSIAC_HAS_MARCH_NATIVE}>:-march=native>)
psiac_add_flag_test(unsafe-math reassociation.cpp -O2 -funsafe-math-optimizations)

psiac_add_flag_test(without-exceptions without_exceptions.cpp -O0 -fno-exceptions)
set_tests_properties(without-exceptions PROPERTIES
  PASS_REGULAR_EXPRESSION "^psiac: the transition's smoothness is -1")

# The standard library takes its limits from these macros, so any machine can play PowerPC.
add_test(NAME long-double-pair COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only -w
  -U__LDBL_MANT_DIG__ -D__LDBL_MANT_DIG__=106 -I${PROJECT_SOURCE_DIR}/include
  -x c++ ${CMAKE_CURRENT_SOURCE_DIR}/long_double.cxx)
set_tests_properties(long-double-pair PROPERTIES
  PASS_REGULAR_EXPRESSION "psiac: this long double is a pair of doubles")

find_program(PSIAC_NVCC nvcc PATHS /usr/local/cuda/bin)
if(PSIAC_NVCC)
  add_test(NAME nvcc COMMAND ${PSIAC_NVCC} -std=c++20 --expt-relaxed-constexpr
    "-I$<JOIN:$<TARGET_PROPERTY:without-exceptions,INCLUDE_DIRECTORIES>,;-I>"
    -c ${CMAKE_CURRENT_SOURCE_DIR}/solver.cu COMMAND_EXPAND_LISTS)
  set_tests_properties(nvcc PROPERTIES LABELS "slow;nvcc"
    FAIL_REGULAR_EXPRESSION "(include/psiac/|solver.cu)[^\n]*warning")
endif()
