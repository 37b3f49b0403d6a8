include(CheckCXXSourceCompiles)
include(CMakePushCheckState)

# Adds libquadmath to an interface target if the compiler can link it. The answer belongs to the
# consumer's toolchain, so it is never exported: the installed package asks again.
function(psiac_link_quadmath target)
  cmake_push_check_state(RESET)
  set(CMAKE_REQUIRED_LIBRARIES quadmath)
  set(CMAKE_REQUIRED_QUIET ON)
  check_cxx_source_compiles(
    "extern \"C\" __float128 expq(__float128); int main(int n, char**) { return expq(n) < 0; }"
    PSIAC_QUADMATH_LINKS)
  cmake_pop_check_state()
  if(PSIAC_QUADMATH_LINKS)
    set_property(TARGET ${target} APPEND PROPERTY
      INTERFACE_LINK_LIBRARIES $<BUILD_INTERFACE:quadmath>)
  endif()
endfunction()
