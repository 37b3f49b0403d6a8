# Defines psiac::compiled from the sources in `include_dir`/psiac/compiled. They are built with the
# flags of the project that calls this, and only if one of its targets links them.
function(psiac_define_compiled include_dir)
  if(TARGET psiac::compiled)
    return()
  endif()
  file(GLOB sources CONFIGURE_DEPENDS "${include_dir}/psiac/compiled/*.cpp")
  add_library(psiac_compiled STATIC EXCLUDE_FROM_ALL ${sources})
  target_compile_definitions(psiac_compiled PUBLIC PSIAC_COMPILED)
  target_link_libraries(psiac_compiled PUBLIC psiac::psiac)
  set_target_properties(psiac_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON)

  # Imported, not an alias: a project can then export targets of its own that link it.
  add_library(psiac::compiled INTERFACE IMPORTED GLOBAL)
  target_link_libraries(psiac::compiled INTERFACE psiac_compiled)
endfunction()
