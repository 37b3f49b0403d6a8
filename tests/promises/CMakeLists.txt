# Programs written from the manual alone. A release must keep them working: add more, and never
# edit one to suit a change in the library.
foreach(program IN ITEMS inflow_solver channel_flow own_family)
  string(REPLACE _ - target promise-${program})
  psiac_add_example(${target} ${program}.cpp)
  psiac_compile_as_test(${target})
  psiac_skip_optimising(${target})
  add_test(NAME ${target} COMMAND ${target})
  set_tests_properties(${target} PROPERTIES LABELS promise)
endforeach()
