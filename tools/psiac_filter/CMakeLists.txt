find_package(CLI11 REQUIRED)
include(../output/output.cmake)

# From bytes to a table, and from there to cells. The tests and the fuzzer link it too.
add_library(psiac_filter_reader STATIC
  layout/basis_choice.cpp
  layout/doubts.cpp
  layout/layout.cpp
  layout/node_rows.cpp
  layout/positions.cpp
  layout/stated_mesh.cpp
  reader/columns.cpp
  reader/comments.cpp
  reader/decoding.cpp
  reader/extent.cpp
  reader/headings.cpp
  reader/numbering.cpp
  reader/numbers.cpp
  reader/octave.cpp
  reader/read_table.cpp
  reader/splitting.cpp)
target_include_directories(psiac_filter_reader PUBLIC ${PROJECT_SOURCE_DIR}/tools)
target_link_libraries(psiac_filter_reader PUBLIC psiac::psiac)
set_target_properties(psiac_filter_reader PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

psiac_add_example(psiac-filter filtering.cpp inputs.cpp main.cpp options.cpp warnings.cpp)
target_link_libraries(psiac-filter PRIVATE psiac_filter_reader psiac_output psiac_quad CLI11::CLI11)
psiac_ship_tool(psiac-filter)
