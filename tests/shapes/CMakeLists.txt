psiac_add_test(shape-tests HEADER_ONLY bad_input.cpp cells.cpp locator.cpp quadrature.cpp seams.cpp)
