# The reference filter includes neither the library nor Eigen, so one copy serves every test program.
add_library(psiac_reference SHARED
  reference/convolution.cpp
  reference/dg_space.cpp
  reference/polynomial.cpp
  reference/whole_filter.cpp)
target_link_libraries(psiac_reference PUBLIC psiac::boost_headers)
set_target_properties(psiac_reference PROPERTIES UNITY_BUILD ON)

# It is slow enough already: keep it optimised and unsanitized, and bind it to its own copies of
# Boost's inline functions, not to a debug program's.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(psiac_reference PRIVATE -O2 -fno-sanitize=all)
  target_link_options(psiac_reference PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-Bsymbolic-functions>)
endif()
