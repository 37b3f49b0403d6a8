# Defines psiac::compiled from the sources in `include_dir`/psiac/compiled. They are built with the
# flags of the project that calls this, and only if one of its targets links them.
function(psiac_define_compiled include_dir)
  if(TARGET psiac::compiled)
    return()
  endif()
  add_library(psiac_compiled STATIC EXCLUDE_FROM_ALL)
  # In a path, "[" would start a set of characters in a pattern, and join the items of a list.
  set(folder "${include_dir}/psiac/compiled")
  string(REGEX REPLACE "[[*?]" "[\\0]" pattern "${folder}")
  file(GLOB names CONFIGURE_DEPENDS RELATIVE "${folder}" "${pattern}/*.cpp")
  foreach(name IN LISTS names)
    target_sources(psiac_compiled PRIVATE "${folder}/${name}")
  endforeach()
  target_compile_definitions(psiac_compiled PUBLIC PSIAC_COMPILED)
  target_link_libraries(psiac_compiled PUBLIC psiac::psiac)
  set_target_properties(psiac_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON)

  # Imported, not an alias: a project can then export targets of its own that link it.
  add_library(psiac::compiled INTERFACE IMPORTED GLOBAL)
  target_link_libraries(psiac::compiled INTERFACE psiac_compiled)
endfunction()
