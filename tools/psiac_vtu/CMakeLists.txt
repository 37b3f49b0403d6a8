if(NOT PSIAC_WITH_VTK)
  return()
endif()

enable_language(C)  # VTK's package file looks for libraries with it.
find_package(VTK 9.1 REQUIRED COMPONENTS CommonDataModel IOXML)
find_package(CLI11 REQUIRED)
find_package(OpenMP COMPONENTS CXX)
include(../output/output.cmake)

# Imported targets are known only in this folder, and the tests need them too.
add_library(psiac_vtk INTERFACE)
target_link_libraries(psiac_vtk INTERFACE VTK::CommonDataModel VTK::IOXML VTK::IOXMLParser)

psiac_add_example(psiac-vtu
  cells/reference_cell.cpp
  cells/vtk_cells.cpp
  files/read_grid.cpp
  files/write_grid.cpp
  filtering/filter_fields.cpp
  filtering/patch_run.cpp
  filtering/result_grid.cpp
  input/arrays.cpp
  input/dg_mesh.cpp
  input/fields.cpp
  input/node_recovery.cpp
  input/vertex_numbering.cpp
  main.cpp
  options.cpp
  report.cpp)
target_link_libraries(psiac-vtu PRIVATE
  psiac_vtk psiac_output CLI11::CLI11 $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
set_target_properties(psiac-vtu PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 INSTALL_RPATH_USE_LINK_PATH ON)
set_source_files_properties(filtering/patch_run.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
psiac_ship_tool(psiac-vtu)
