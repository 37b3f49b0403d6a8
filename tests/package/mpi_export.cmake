# A project that embeds psiac exports a target that links psiac::mpi, and a third project uses it.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

list(APPEND configure -S consumer -Dcheckout=${source} -DPSIAC_WITH_MPI=ON -Dwith_export=ON)
run(${configure} -DPSIAC_INSTALL=OFF)
run(${configure} -DPSIAC_INSTALL=ON)
run(${CMAKE_COMMAND} --install build --prefix ${work}/prefix)

run(${configure} -S consumer/downstream -B downstream -DCMAKE_PREFIX_PATH=${work}/prefix)
run(${CMAKE_COMMAND} --build downstream)
run(${work}/downstream/downstream)
