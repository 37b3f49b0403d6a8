if(NOT PSIAC_FOLDERS OR "examples" IN_LIST PSIAC_FOLDERS)
  psiac_add_example(quick-start quick_start.cpp)
  psiac_add_example(line-tutorial line_tutorial.cpp)
  psiac_add_example(triangle-tutorial triangle_tutorial.cpp)
  set_target_properties(quick-start line-tutorial triangle-tutorial PROPERTIES PSIAC_PRECOMPILE ON)
  psiac_add_example(compile-time HEADER_ONLY compile_time.cpp)
endif()

psiac_add_folders(*)
