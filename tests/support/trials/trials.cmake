# psiac_trials: DG data with exact solutions, for the adaptive filter's tests and for its study.
# Either may be built without the other.
include_guard(GLOBAL)
add_library(psiac_trials STATIC
  ${CMAKE_CURRENT_LIST_DIR}/profiles.cpp ${CMAKE_CURRENT_LIST_DIR}/trials.cpp)
target_include_directories(psiac_trials PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(psiac_trials PUBLIC psiac::compiled)
set_target_properties(psiac_trials PROPERTIES UNITY_BUILD ON)
