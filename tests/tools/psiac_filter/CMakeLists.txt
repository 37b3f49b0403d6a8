psiac_add_test(table-reader-tests accepted_tables.cpp layouts.cpp numbers.cpp refused_tables.cpp)
target_link_libraries(table-reader-tests PRIVATE psiac_filter_reader)
add_test(NAME table-reader-large COMMAND table-reader-tests [large])
set_tests_properties(table-reader-large PROPERTIES LABELS slow)

psiac_add_test(psiac-filter-tests program_files.cpp program_layouts.cpp program_results.cpp program_warnings.cpp)
target_compile_definitions(psiac-filter-tests PRIVATE PSIAC_FILTER="$<TARGET_FILE:psiac-filter>")
add_dependencies(psiac-filter-tests psiac-filter)
set_tests_properties(psiac-filter-tests PROPERTIES TIMEOUT 900)  # A pipe nobody opens would block.
add_test(NAME psiac-filter-large COMMAND psiac-filter-tests [large])
set_tests_properties(psiac-filter-large PROPERTIES LABELS slow)

# Built only on request: cmake --build DIR --target table-reader-fuzzer
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  get_target_property(reader_sources psiac_filter_reader SOURCES)
  list(TRANSFORM reader_sources PREPEND ${PROJECT_SOURCE_DIR}/tools/psiac_filter/)
  add_executable(table-reader-fuzzer EXCLUDE_FROM_ALL fuzzer.cpp ${reader_sources})
  target_include_directories(table-reader-fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/tools)
  target_link_libraries(table-reader-fuzzer PRIVATE psiac::psiac)
  psiac_compile_as_test(table-reader-fuzzer)
  set(fuzzing -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  target_compile_options(table-reader-fuzzer PRIVATE ${fuzzing} -g -D_GLIBCXX_ASSERTIONS)
  target_link_options(table-reader-fuzzer PRIVATE ${fuzzing})
endif()
