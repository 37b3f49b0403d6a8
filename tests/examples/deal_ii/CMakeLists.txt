if(TARGET deal_ii_studies)
  psiac_add_test(deal-ii-tests advection_test.cpp elements_test.cpp patches_test.cpp
    systems_test.cpp)
  target_link_libraries(deal-ii-tests PRIVATE deal_ii_studies psiac_deal_ii)
  target_compile_definitions(deal-ii-tests PRIVATE
    ADVECTION_PROGRAM="$<TARGET_FILE:deal-ii-advection>"
    PATCHES_PROGRAM="$<TARGET_FILE:deal-ii-patches>")
  add_dependencies(deal-ii-tests deal-ii-advection deal-ii-patches)
endif()
