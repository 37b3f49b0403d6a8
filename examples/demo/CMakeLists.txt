psiac_add_example(psiac-demo main.cpp)
target_link_libraries(psiac-demo PRIVATE advection)
