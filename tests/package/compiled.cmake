# The installed psiac::compiled, under a target that alone has OpenMP and the machine's vector width.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

unset(ENV{OMP_THREAD_LIMIT})
run(${configure} -S consumer -DCMAKE_PREFIX_PATH=${prefix} -Dwith_solver=ON
  -DCMAKE_DISABLE_FIND_PACKAGE_OpenMP=OFF)
run(${CMAKE_COMMAND} --build build --target solver_main)
run(${work}/build/solver_main)

# The consumer's own file holds none of the heavy code.
file(GLOB_RECURSE object ${work}/build/solver.cpp.o*)
file(STRINGS ${object} symbols REGEX "plane_pass|spline_convolution")
expect_no_match(".+" "${symbols}")
