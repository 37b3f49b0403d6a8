if(NOT PSIAC_FOLDERS OR "examples" IN_LIST PSIAC_FOLDERS)
  psiac_add_example(quick-start quick_start.cpp)
  psiac_add_example(compile-time compile_time.cpp)
endif()

psiac_add_folders(*)
