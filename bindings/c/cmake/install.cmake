# The package psiac-c, apart from psiac's own, since its users need no C++, Eigen or Boost.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/psiac-c)
install(TARGETS ${binaries}
  LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR} COMPONENT c RUNTIME COMPONENT c ARCHIVE COMPONENT c)
install(FILES include/psiac.h TYPE INCLUDE COMPONENT c)

# Every path is relative, so the prefix can be moved.
foreach(folder LIBDIR INCLUDEDIR DATADIR)
  file(RELATIVE_PATH package_to_${folder}
    ${CMAKE_INSTALL_FULL_LIBDIR}/cmake/psiac-c ${CMAKE_INSTALL_FULL_${folder}})
endforeach()
file(RELATIVE_PATH library_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})

configure_file(cmake/psiac-c-config.cmake.in psiac-c-config.cmake @ONLY)
configure_file(cmake/psiac-c.pc.in psiac-c.pc @ONLY)
write_basic_package_version_file(psiac-c-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  ${CMAKE_CURRENT_BINARY_DIR}/psiac-c-config.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/psiac-c-config-version.cmake
  DESTINATION ${package_dir} COMPONENT c)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/psiac-c.pc
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT c)
