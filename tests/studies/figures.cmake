# Both gnuplot scripts draw every figure from their study's output, without a warning.
function(check_figures command script)
  execute_process(COMMAND ${PROGRAMS}/${command} -o ${OUTPUT} OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND ${GNUPLOT} -c ${STUDIES}/${script}/figures.gp ${OUTPUT}
                  ERROR_VARIABLE messages RESULT_VARIABLE failed)
  if(failed OR messages MATCHES "line [0-9]+:")
    message(FATAL_ERROR "gnuplot: ${messages}")
  endif()
  foreach(figure IN LISTS ARGN)
    file(READ ${OUTPUT}/${figure}.png signature OFFSET 1 LIMIT 3 HEX)
    if(NOT signature STREQUAL "504e47")
      message(FATAL_ERROR "${figure}.png is not a PNG file")
    endif()
  endforeach()
endfunction()

file(REMOVE_RECURSE ${OUTPUT})
check_figures("paper-study;--quick" paper pointwise-errors spike kernels weights
              errors-test1 errors-test2 errors-test3 rates-test1 rates-test2 rates-test3)
check_figures("accuracy-study;grid;--quick" accuracy grid-errors)
