# The programs that make the manual's figures. Tests draw on their libraries.
add_library(psiac_study STATIC EXCLUDE_FROM_ALL command_line.cpp)
target_include_directories(psiac_study PUBLIC ${PROJECT_SOURCE_DIR}/benchmarks)
target_link_libraries(psiac_study PUBLIC advection)

psiac_offer_folders(*)
