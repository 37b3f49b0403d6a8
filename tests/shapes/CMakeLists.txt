psiac_add_test(shape-tests HEADER_ONLY bad_input.cpp cells.cpp quadrature.cpp)
