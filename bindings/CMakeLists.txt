# The C library, and what other languages need to call it. Python's files come from pyproject.toml.
add_subdirectory(c)

if(PSIAC_INSTALL AND NOT SKBUILD)
  install(FILES fortran/psiac.f90 julia/Psiac.jl julia/filtering.jl
    DESTINATION ${CMAKE_INSTALL_DATADIR}/psiac COMPONENT c)
endif()
