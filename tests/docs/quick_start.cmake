# PROGRAM filters the cubic Gauss interpolant of sin x with h = 0.15. Each error that it prints is
# held to the filter's truncation error, rounded up to two digits. Interpolation changes the
# moments that the kernels read by less than 1e-13.
cmake_minimum_required(VERSION 3.21)

execute_process(COMMAND ${PROGRAM} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)

function(expect_at_most label bound)
  if(NOT output MATCHES "${label}: ([0-9.e+-]+)\n" OR NOT CMAKE_MATCH_1 LESS_EQUAL bound)
    message(SEND_ERROR "Expected \"${label}\" to be at most ${bound} in\n${output}")
  endif()
endfunction()

# NP0 is the derivative of the polynomial through the primitive at 11 breaks. At the last of them
# its error is at most h^10/11. Unfiltered: |sin 6| h^4/1680 = 8e-8.
expect_at_most("error at x = 6" 5.3e-10)

# Once more differentiated: 2 (1 + 1/2 + .. + 1/10) h^9/11 + h^10/66.
# Unfiltered: |sin 6| h^3/84 = 1e-5.
expect_at_most("error of the slope" 2.1e-8)

# With s = sin(h/2), the symmetric kernel's symbol is (s/asin s)^4 times the series of its inverse
# up to s^6. The next term leaves |sin 3| s^8 3832/14175. Unfiltered: |sin 3| h^4/1680 = 4e-8.
expect_at_most("error at x = 3" 3.9e-11)
