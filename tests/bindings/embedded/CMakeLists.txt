# Builds the C library as part of another project. That gives it the flags of the Python package's
# build, so bindings/check.sh compiles it only once.
cmake_minimum_required(VERSION 3.21)
project(psiac-c-host CXX)

set(PSIAC_BUILD_BINDINGS ON)
set(PSIAC_INSTALL ON)
add_subdirectory(../../.. psiac)
