# The programs that make the manual's figures. Tests draw on their libraries.
add_library(psiac_study INTERFACE)
target_include_directories(psiac_study INTERFACE ${PROJECT_SOURCE_DIR}/benchmarks)
target_link_libraries(psiac_study INTERFACE advection)

psiac_offer_folders(*)
