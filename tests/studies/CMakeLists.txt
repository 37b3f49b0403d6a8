psiac_add_test(study-tests accuracy.cpp known_values.cpp paper_rates.cpp programs.cpp solver.cpp)
target_link_libraries(study-tests PRIVATE accuracy_study paper_study)
target_compile_definitions(study-tests PRIVATE PROGRAMS="$<TARGET_FILE_DIR:paper-study>")
add_dependencies(study-tests accuracy-study paper-study)
if(TARGET psiac-demo)
  target_sources(study-tests PRIVATE demo.cpp)
  add_dependencies(study-tests psiac-demo)
endif()

# Cases tagged [.long] take seconds when optimised, but minutes under the sanitizers.
add_test(NAME study-tests-long COMMAND study-tests [long])
set_tests_properties(study-tests-long PROPERTIES LABELS slow)

find_program(GNUPLOT gnuplot)
if(GNUPLOT)
  add_test(NAME study-figures COMMAND ${CMAKE_COMMAND}
    -DGNUPLOT=${GNUPLOT} -DPROGRAMS=$<TARGET_FILE_DIR:paper-study>
    -DSTUDIES=${PROJECT_SOURCE_DIR}/benchmarks/studies -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/figures
    -P ${CMAKE_CURRENT_SOURCE_DIR}/figures.cmake)
  set_tests_properties(study-figures PROPERTIES LABELS slow)
endif()
