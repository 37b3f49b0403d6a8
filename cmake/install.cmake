# The headers, the CMake package and the pkg-config file. All paths in them are relative, so the
# prefix can be moved.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/psiac)
set(pkgconfig_dir ${CMAKE_INSTALL_DATADIR}/pkgconfig)

install(DIRECTORY include/psiac TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/psiac)
install(TARGETS psiac EXPORT psiac-targets)
install(EXPORT psiac-targets NAMESPACE psiac:: DESTINATION ${package_dir})

write_basic_package_version_file(psiac-config-version.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES
  cmake/psiac-compiled.cmake
  cmake/psiac-config.cmake
  cmake/psiac-dependencies.cmake
  ${PROJECT_BINARY_DIR}/psiac-config-version.cmake
  DESTINATION ${package_dir})

file(RELATIVE_PATH pkgconfig_to_include
  ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(pkgconfig_libraries -pthread)
if(PSIAC_QUADMATH_LINKS)
  string(APPEND pkgconfig_libraries " -lquadmath")
endif()
configure_file(cmake/psiac.pc.in psiac.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/psiac.pc DESTINATION ${pkgconfig_dir})
