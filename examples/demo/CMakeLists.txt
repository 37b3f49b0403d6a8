psiac_add_example(psiac-demo main.cpp)
target_link_libraries(psiac-demo PRIVATE advection)
set_target_properties(psiac-demo PROPERTIES PSIAC_PRECOMPILE ON)
