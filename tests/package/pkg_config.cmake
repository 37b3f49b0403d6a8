include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

set(ENV{PKG_CONFIG_PATH} "${prefix}/share/pkgconfig:$ENV{PKG_CONFIG_PATH}")
run(${pkg_config} --exact-version=${version} psiac)
run(${pkg_config} --cflags --libs psiac)
separate_arguments(flags UNIX_COMMAND "${output}")
run($ENV{CXX} -std=c++20 consumer/small.cpp ${flags} -o small)
run(${work}/small)
