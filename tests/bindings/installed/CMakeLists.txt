# A project without C++ that uses the installed C library, as bindings/check.sh builds it.
cmake_minimum_required(VERSION 3.21)
project(psiac-c-consumer C Fortran)

find_package(psiac-c 0.2 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(by_pkg_config REQUIRED IMPORTED_TARGET psiac-c)

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Werror $<$<COMPILE_LANGUAGE:Fortran>:-std=f2018>)
set(bindings ${PROJECT_SOURCE_DIR}/../../../bindings)
enable_testing()

function(add_program name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${ARGN} m)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

add_program(c-calls calls.c psiac::c)
add_program(c-example ${bindings}/c/example.c PkgConfig::by_pkg_config)
add_program(fortran-calls calls.f90 psiac::fortran)
add_program(fortran-example ${bindings}/fortran/example.f90 psiac::fortran)
set_tests_properties(c-example fortran-example PROPERTIES PASS_REGULAR_EXPRESSION
  "x = 6: [1-4][.].[eE]-10\n.*slope: 1[.].[eE]-08\n.*x = 3: [1-3][.].[eE]-11\n")

# Any other name could bind a program's copy of a template to the library's, or the reverse.
add_test(NAME only-c-names-are-exported
  COMMAND sh -c "nm -D --defined-only \"$0\" | grep -c -v ' psiac_'" $<TARGET_FILE:psiac::c>)
set_tests_properties(only-c-names-are-exported PROPERTIES PASS_REGULAR_EXPRESSION "^0\n$")
