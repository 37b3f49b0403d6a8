if(NOT PSIAC_WITH_DEAL_II)
  return()
endif()

find_package(deal.II 9.4 REQUIRED)
include(${PROJECT_SOURCE_DIR}/tools/output/output.cmake)
if(NOT TARGET ${DEAL_II_TARGET_RELEASE})
  include(${DEAL_II_TARGET_CONFIG})
endif()

# deal_ii_setup_target would add all flags that deal.II was built with, -std=c++17 among them. We
# take only those that choose the instruction set, since its types depend on the vector width.
separate_arguments(flags NATIVE_COMMAND "${DEAL_II_CXX_FLAGS} ${DEAL_II_CXX_FLAGS_RELEASE}")
list(FILTER flags INCLUDE REGEX "^(-m|-x[A-Z]|[-/]arch:)")
add_library(psiac_deal_ii INTERFACE)
target_compile_options(psiac_deal_ii INTERFACE ${flags})
# From 9.5 on, deal.II's target carries the next two itself.
target_include_directories(psiac_deal_ii SYSTEM INTERFACE ${DEAL_II_INCLUDE_DIRS})
target_compile_definitions(psiac_deal_ii INTERFACE ${DEAL_II_USER_DEFINITIONS})
target_link_libraries(psiac_deal_ii INTERFACE ${DEAL_II_TARGET_RELEASE})

# GNU ld is twenty times slower than gold over the two hundred libraries that deal.II brings.
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=gold PSIAC_HAS_GOLD)
target_link_options(psiac_deal_ii INTERFACE $<$<BOOL:${PSIAC_HAS_GOLD}>:-fuse-ld=gold>)

# One translation unit, so that deal.II's headers are compiled once. It needs little optimising, as
# the time is spent in deal.II's and psiac's own libraries.
add_library(deal_ii_studies STATIC grid_study.cpp patch_study.cpp)
target_include_directories(deal_ii_studies PUBLIC ${PROJECT_SOURCE_DIR}/examples)
target_link_libraries(deal_ii_studies PRIVATE psiac::compiled psiac_deal_ii psiac_output)
target_compile_options(deal_ii_studies PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O1>)
set_target_properties(deal_ii_studies PROPERTIES UNITY_BUILD ON)

foreach(program IN ITEMS advection patches)
  psiac_add_example(deal-ii-${program} ${program}_main.cpp)
  target_link_libraries(deal-ii-${program} PRIVATE deal_ii_studies)
endforeach()
