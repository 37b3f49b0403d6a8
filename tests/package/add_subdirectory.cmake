include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

check_consumer(small -Dcheckout=${source} -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON)
