# The prefix was installed with MPI hidden: psiac::mpi depends on the consumer's MPI alone.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

check_consumer(every_header -DCMAKE_PREFIX_PATH=${prefix} -Dcomponents=mpi)
