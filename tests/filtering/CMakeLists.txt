# The library's tests. Each program instantiates the library anew, so there are few of them, and the
# first gathers the files of every layer's folder.
set(layers numbers splines dg symbolic families filtering)
list(TRANSFORM layers REPLACE ".+" "${PROJECT_SOURCE_DIR}/tests/\\0/*.cpp" OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
psiac_add_suite(library-tests ${sources})
target_compile_definitions(library-tests PRIVATE EIGEN_RUNTIME_NO_MALLOC)
target_link_libraries(library-tests PRIVATE psiac_reference)

# GNU extensions make `quad` the compiler's float128, where it has one.
psiac_add_test(scalar-tests scalars/every_scalar.cpp)
set_target_properties(scalar-tests PROPERTIES CXX_EXTENSIONS ON)
target_link_libraries(scalar-tests PRIVATE psiac_reference)

psiac_add_test(thread-tests threads/shared_between_threads.cpp)

add_test(NAME layers COMMAND ${CMAKE_COMMAND} -DHEADERS=${PROJECT_SOURCE_DIR}/include/psiac
  -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake)

add_subdirectory(compile_time)
add_subdirectory(vector_code)

psiac_skip_optimising(scalar-tests thread-tests)
