# Programs written from the manual alone. A release must keep them working: add more, and never
# edit one to suit a change in the library.
foreach(program IN ITEMS inflow_solver channel_flow own_family shocked_flow triangle_field
    bounded_density probed_channel)
  string(REPLACE _ - target promise-${program})
  psiac_add_example(${target} ${program}.cpp)
  psiac_compile_as_test(${target})
  # They run briefly, so optimising costs more than it saves.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
  add_test(NAME ${target} COMMAND ${target})
  set_tests_properties(${target} PROPERTIES LABELS promise)
endforeach()
