# libpsiac, which runs on any processor, and beside it a module for each wider instruction set.
find_package(OpenMP COMPONENTS CXX)
if(NOT OpenMP_CXX_FOUND)
  message(WARNING "OpenMP was not found, so the C library will run on one thread.")
endif()

# src/dispatch.cpp asks the processor for exactly these.
set(flags_avx2 -mavx2 -mfma)
set(flags_avx512 ${flags_avx2} -mavx512f -mavx512dq -mavx512vl)
set(known_sets "")
if(UNIX AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|amd64" AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang"
    AND NOT CMAKE_OSX_ARCHITECTURES MATCHES "arm64")
  set(known_sets avx2 avx512)
endif()
set(PSIAC_INSTRUCTION_SETS "${known_sets}" CACHE STRING
  "The instruction sets that the C library has beside the portable one")

# A binary that holds the filters, and shows only the names of C. Were its templates visible, the
# loader could bind them to another binary's copies, which may have other instructions.
function(psiac_add_engines target kind)
  add_library(${target} ${kind} src/grid_engine.cpp src/patch_engine.cpp)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_compile_definitions(${target} PRIVATE EIGEN_DONT_PARALLELIZE)
  target_link_libraries(${target} PRIVATE psiac::psiac $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF WINDOWS_EXPORT_ALL_SYMBOLS ON)
  if(APPLE)
    target_link_options(${target} PRIVATE "LINKER:-exported_symbol,_psiac_*")
  elseif(UNIX)
    target_link_options(${target} PRIVATE
      "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map" LINKER:-Bsymbolic)
  endif()
endfunction()

psiac_add_engines(psiac_c SHARED)
add_library(psiac::c ALIAS psiac_c)
target_sources(psiac_c PRIVATE src/calls.cpp src/dispatch.cpp src/filters.cpp src/meshes.cpp)
target_link_libraries(psiac_c PRIVATE psiac::compiled ${CMAKE_DL_LIBS})
set_target_properties(psiac_c PROPERTIES OUTPUT_NAME psiac EXPORT_NAME c)
set_property(SOURCE src/calls.cpp PROPERTY COMPILE_DEFINITIONS PSIAC_VERSION="${PROJECT_VERSION}")

# A module shares C++ classes with the library, so its name holds the version.
set(module_suffix -${PROJECT_VERSION}.so)
if(known_sets)
  set_property(SOURCE src/dispatch.cpp
    PROPERTY COMPILE_DEFINITIONS PSIAC_MODULE_SUFFIX="${module_suffix}")
endif()
set(binaries psiac_c)
foreach(name IN LISTS PSIAC_INSTRUCTION_SETS)
  if(NOT name IN_LIST known_sets)
    message(FATAL_ERROR "PSIAC_INSTRUCTION_SETS has '${name}', but here it may only have: ${known_sets}")
  endif()
  psiac_add_engines(psiac-${name} MODULE)
  set_target_properties(psiac-${name} PROPERTIES SUFFIX ${module_suffix})
  # g++ 12 warns inside its own AVX-512 header when Eigen uses it.
  target_compile_options(psiac-${name} PRIVATE ${flags_${name}}
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  add_dependencies(psiac_c psiac-${name})
  list(APPEND binaries psiac-${name})
endforeach()

if(SKBUILD)
  install(TARGETS ${binaries}
    LIBRARY DESTINATION psiac COMPONENT python RUNTIME DESTINATION psiac COMPONENT python)
  return()
endif()

set_target_properties(psiac_c PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
if(PSIAC_INSTALL)
  include(cmake/install.cmake)
endif()
