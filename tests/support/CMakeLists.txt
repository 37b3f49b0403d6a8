# The reference filter includes neither the library nor Eigen, so one optimised copy serves every
# test program, whatever its instruction set.
add_library(psiac_reference STATIC
  reference/convolution.cpp
  reference/dg_space.cpp
  reference/polynomial.cpp
  reference/whole_filter.cpp)
target_link_libraries(psiac_reference PUBLIC Boost::headers)
set_target_properties(psiac_reference PROPERTIES UNITY_BUILD ON)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(psiac_reference PRIVATE -O2)
endif()
