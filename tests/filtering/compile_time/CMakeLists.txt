psiac_add_test(compile-time-tests constant_expressions.cpp tables.cpp)
target_link_libraries(compile-time-tests PRIVATE psiac_reference)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_test(NAME compile-time-mistakes COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER}
    -DINCLUDE=${PROJECT_SOURCE_DIR}/include -P ${CMAKE_CURRENT_SOURCE_DIR}/mistakes.cmake)
endif()

if(TARGET compile-time)
  add_test(NAME compile-time-example COMMAND compile-time)
  # The double nearest to 70381/10080, as the last word of the first line.
  set_tests_properties(compile-time-example PROPERTIES
    PASS_REGULAR_EXPRESSION "^[^\n]* 6[.]9822420634920634\n")
endif()
