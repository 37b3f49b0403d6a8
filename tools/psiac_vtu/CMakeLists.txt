if(NOT PSIAC_WITH_VTK)
  return()
endif()

enable_language(C)  # VTK's package file looks for libraries with it.
find_package(VTK 9.1 REQUIRED COMPONENTS CommonDataModel IOHDF IOLegacy IOXML)
find_package(CLI11 REQUIRED)
find_package(OpenMP COMPONENTS CXX)
include(../output/output.cmake)

# Imported targets are known only in this folder, and the tests need them too.
add_library(psiac_vtk INTERFACE)
target_link_libraries(psiac_vtk INTERFACE
  VTK::CommonDataModel VTK::IOCore VTK::IOHDF VTK::IOLegacy VTK::IOXML VTK::IOXMLParser)
# conda-forge's VTK needs the C++ library beside it, which may be newer than the compiler's.
target_link_directories(psiac_vtk INTERFACE $<TARGET_FILE_DIR:VTK::CommonDataModel>)

psiac_add_example(psiac-vtu
  cells/cell_form.cpp
  cells/cell_rule.cpp
  cells/decompositions.cpp
  cells/lattice.cpp
  cells/reference_cell.cpp
  cells/spectrum.cpp
  cells/vtk_cells.cpp
  files/file_format.cpp
  files/joined_pieces.cpp
  files/read_grid.cpp
  files/read_others.cpp
  files/read_vtu.cpp
  files/series.cpp
  files/write_grid.cpp
  filtering/filter_fields.cpp
  filtering/grid_run.cpp
  filtering/memory_need.cpp
  filtering/patch_run.cpp
  filtering/periods.cpp
  filtering/strips.cpp
  filtering/too_few_points.cpp
  input/arrays.cpp
  input/copies.cpp
  input/degrees.cpp
  input/dg_mesh.cpp
  input/elements.cpp
  input/fields.cpp
  input/node_recovery.cpp
  input/vertex_numbering.cpp
  result/assembly.cpp
  result/constraints.cpp
  result/gradients.cpp
  result/result_grid.cpp
  sections/frame.cpp
  sections/one_layer.cpp
  sections/section_mesh.cpp
  sections/tensor_grid.cpp
  main.cpp
  option_values.cpp
  options.cpp
  report.cpp)
target_link_libraries(psiac-vtu PRIVATE
  psiac_vtk psiac_output CLI11::CLI11 $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
set_target_properties(psiac-vtu PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 INSTALL_RPATH_USE_LINK_PATH ON)
set_source_files_properties(filtering/grid_run.cpp filtering/patch_run.cpp options.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
psiac_ship_tool(psiac-vtu)
