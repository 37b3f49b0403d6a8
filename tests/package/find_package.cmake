include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

set(options -DCMAKE_PREFIX_PATH=${prefix} -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON)
check_consumer(every_header ${options} -Dwanted=${version})

run(${configure} -S consumer -Dwanted=0.1 -Dcomponents=compiled)
expect_refusal("version: ${version}" ${configure} -S consumer -Dwanted=99.0)
expect_refusal("Component 'mpi'" ${configure} -S consumer -Dwanted=${version} -Dcomponents=mpi)
