if(NOT PSIAC_WITH_DEAL_II)
  return()
endif()

find_package(deal.II 9.4 REQUIRED)
if(NOT TARGET ${DEAL_II_TARGET_RELEASE})
  include(${DEAL_II_TARGET_CONFIG})
endif()

# deal_ii_setup_target would add the flags that deal.II was built with, -std=c++17 among them.
add_library(psiac_deal_ii INTERFACE)
target_include_directories(psiac_deal_ii SYSTEM INTERFACE ${DEAL_II_INCLUDE_DIRS})
target_compile_definitions(psiac_deal_ii INTERFACE ${DEAL_II_USER_DEFINITIONS})
target_link_libraries(psiac_deal_ii INTERFACE ${DEAL_II_TARGET_RELEASE})

psiac_add_example(deal-ii-advection main.cpp)
target_link_libraries(deal-ii-advection PRIVATE psiac_deal_ii)
