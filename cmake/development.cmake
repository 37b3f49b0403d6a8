# How our own examples, tests and benchmarks are built. Consumers never read this file.

get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(NOT multi_config AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic)
  # -O3 costs compile time here and gains little.
  add_compile_options($<$<CONFIG:Release>:-O2>)
  # In a debug build all targets keep the same options, and so share one precompiled header.
  if(NOT CMAKE_BUILD_TYPE STREQUAL "Debug")
    set(PSIAC_OPTIMISES ON)
  endif()
endif()

# By default g++ spends a tenth of its time on collecting garbage in files like ours.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)

if(PSIAC_SANITIZE)
  add_compile_options(-fsanitize=${PSIAC_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${PSIAC_SANITIZE})
endif()

psiac_define_compiled(${PROJECT_SOURCE_DIR}/include)

if(PSIAC_SANITIZE MATCHES "address")
  add_library(psiac_fast_rationals OBJECT EXCLUDE_FROM_ALL
    ${PROJECT_SOURCE_DIR}/tests/support/fast_rationals.cpp)
  target_link_libraries(psiac_fast_rationals PRIVATE psiac::psiac)
  target_compile_options(psiac_fast_rationals PRIVATE -O2)
  if(PSIAC_WITH_VTK)  # psiac-vtu's tests fit enough patches to repay it.
    set_property(SOURCE ${PROJECT_SOURCE_DIR}/include/psiac/compiled/patches.cpp
      PROPERTY COMPILE_OPTIONS -O1)
  endif()
endif()

# The folders that match one of the patterns and have a CMakeLists.txt, from the project's root.
function(psiac_find_folders result)
  list(TRANSFORM ARGN APPEND /CMakeLists.txt OUTPUT_VARIABLE patterns)
  file(GLOB lists CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${patterns})
  list(TRANSFORM lists REPLACE "/CMakeLists.txt$" "" OUTPUT_VARIABLE ${result})
  set(${result} ${${result}} PARENT_SCOPE)
endfunction()

# Adds those of them that PSIAC_FOLDERS allows, and that are not there yet.
function(psiac_add_folders)
  psiac_find_folders(folders ${ARGN})
  get_property(offered GLOBAL PROPERTY PSIAC_OFFERED_FOLDERS)
  foreach(folder IN LISTS folders)
    if(NOT folder IN_LIST offered AND (NOT PSIAC_FOLDERS OR folder IN_LIST PSIAC_FOLDERS))
      add_subdirectory(${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/${folder})
    endif()
  endforeach()
endfunction()

# Adds them all, because tests link their libraries. With the examples off, or outside
# PSIAC_FOLDERS, a target in them is built only when it is asked for.
function(psiac_offer_folders)
  psiac_find_folders(folders ${ARGN})
  set_property(GLOBAL APPEND PROPERTY PSIAC_OFFERED_FOLDERS ${folders})
  foreach(folder IN LISTS folders)
    set(on_demand EXCLUDE_FROM_ALL)
    if(PSIAC_BUILD_EXAMPLES AND (NOT PSIAC_FOLDERS OR folder IN_LIST PSIAC_FOLDERS))
      set(on_demand "")
    endif()
    add_subdirectory(${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/${folder} ${on_demand})
  endforeach()
endfunction()

# psiac_add_example(target [HEADER_ONLY] sources...): a program that may include from examples/,
# tools/ and benchmarks/. HEADER_ONLY is for those whose own flags must reach the library's code.
function(psiac_add_example target)
  cmake_parse_arguments(PARSE_ARGV 1 is HEADER_ONLY "" "")
  add_executable(${target} ${is_UNPARSED_ARGUMENTS})
  target_include_directories(${target} PRIVATE
    ${PROJECT_SOURCE_DIR}/examples ${PROJECT_SOURCE_DIR}/tools ${PROJECT_SOURCE_DIR}/benchmarks)
  if(is_HEADER_ONLY)
    target_link_libraries(${target} PRIVATE psiac::psiac)
  else()
    target_link_libraries(${target} PRIVATE psiac::compiled)
  endif()
  if(TARGET psiac_fast_rationals)  # Link options come before the program's own objects.
    target_link_options(${target} PRIVATE $<TARGET_OBJECTS:psiac_fast_rationals>)
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS $<TARGET_OBJECTS:psiac_fast_rationals>)
    add_dependencies(${target} psiac_fast_rationals)
  endif()
endfunction()

# For a command-line tool whose folder has an options.cpp: it learns the version, and is installed.
function(psiac_ship_tool target)
  # Optimising the option parser would double its compile time, for nothing.
  set_source_files_properties(options.cpp PROPERTIES
    COMPILE_DEFINITIONS PSIAC_VERSION="${PROJECT_VERSION}"
    COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
  if(PSIAC_INSTALL)
    install(TARGETS ${target})
  endif()
endfunction()

# psiac_add_test(target [HEADER_ONLY] sources...): a Catch2 program that CTest knows by that name.
# Its sources form one translation unit, so the library's templates are instantiated once.
function(psiac_add_test target)
  psiac_add_example(${target} ${ARGN})
  target_link_libraries(${target} PRIVATE psiac_catch_main)
  psiac_compile_as_test(${target})
  add_test(NAME ${target} COMMAND ${target})
endfunction()

# psiac_add_suite(target sources...): the same for a filter's tests, which count allocations and use
# OpenMP. Its cases tagged [slow] are the test target-slow, which the sanitizer builds leave out.
function(psiac_add_suite target)
  set(allocations ${PROJECT_SOURCE_DIR}/tests/support/allocations.cpp)
  psiac_add_example(${target} ${ARGN} ${allocations})
  psiac_compile_as_test(${target})
  set_source_files_properties(${allocations} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  find_package(Threads REQUIRED)
  find_package(OpenMP QUIET COMPONENTS CXX)
  target_link_libraries(${target} PRIVATE psiac_catch_main Threads::Threads)
  if(OpenMP_CXX_FOUND)
    target_link_libraries(${target} PRIVATE OpenMP::OpenMP_CXX)
  endif()
  add_test(NAME ${target} COMMAND ${target} ~[slow])
  set_tests_properties(${target} PROPERTIES ENVIRONMENT
    LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/filtering/known_leaks.txt)
  add_test(NAME ${target}-slow COMMAND ${target} [slow])
  set_tests_properties(${target}-slow PROPERTIES LABELS slow)
endfunction()

# Keeps assertions on and compile time low. Options that the target adds later win.
function(psiac_compile_as_test target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  get_target_property(libraries ${target} LINK_LIBRARIES)
  if(psiac::compiled IN_LIST libraries)
    set_target_properties(${target} PROPERTIES PSIAC_PRECOMPILE ON)
  endif()
  if(PSIAC_OPTIMISES)
    target_compile_options(${target} PRIVATE -UNDEBUG $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# psiac_quad: what psiac::compiled is to double, for the programs that filter a line in quad. It
# takes no precompiled header, so that ccache can pass it from one preset to the next.
add_library(psiac_quad STATIC EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tools/quad/compiled.cpp)
target_include_directories(psiac_quad PUBLIC ${PROJECT_SOURCE_DIR}/tools)
target_link_libraries(psiac_quad PUBLIC psiac::compiled)

# For tests that compute so little that optimising them costs more time than it saves.
function(psiac_skip_optimising)
  if(PSIAC_OPTIMISES)
    foreach(target IN LISTS ARGN)
      target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
    endforeach()
  endif()
endfunction()
