# psiac_mpi_command(variable ranks target): the command that starts a target on this host alone.
# The settings are Open MPI's; they go by environment so that other libraries ignore them.
function(psiac_mpi_command variable ranks target)
  set(${variable}
    ${CMAKE_COMMAND} -E env
      # Shared memory only, no remote launcher.
      OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_plm_rsh_agent=false
      OMPI_MCA_oob_tcp_if_include=127.0.0.1/8
      # More ranks than cores.
      OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
      # Containers run as root, and forbid reading another process's memory.
      OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
      OMPI_MCA_btl_vader_single_copy_mechanism=none
      # MPI libraries keep memory to the end, which AddressSanitizer would report.
      ASAN_OPTIONS=detect_leaks=0
    ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${MPIEXEC_PREFLAGS}
    $<TARGET_FILE:${target}> ${MPIEXEC_POSTFLAGS}
    PARENT_SCOPE)
endfunction()
