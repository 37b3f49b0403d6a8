# The deal.II examples take their deal.II's instruction set, and none of its other flags. A stand-in
# gives the flags; nothing is built.
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

file(WRITE ${work}/deal.II/deal.IIConfigVersion.cmake "set(PACKAGE_VERSION_COMPATIBLE TRUE)\n")
file(WRITE ${work}/deal.II/deal.IIConfig.cmake [[
set(DEAL_II_CXX_FLAGS "-std=c++17 -march=native -fopenmp-simd")
set(DEAL_II_CXX_FLAGS_RELEASE "-funroll-loops -mfma")
set(DEAL_II_TARGET_RELEASE dealii::dealii_release)
add_library(dealii::dealii_release INTERFACE IMPORTED)
]])
run(${configure} -S ${source} -DBUILD_TESTING=OFF -DPSIAC_WITH_DEAL_II=ON
  -DPSIAC_FOLDERS=examples/deal_ii -DCMAKE_DISABLE_FIND_PACKAGE_deal.II=OFF
  -Ddeal.II_DIR=${work}/deal.II)

file(READ ${work}/build/compile_commands.json commands)
if(NOT commands MATCHES "-march=native -mfma[^\n]*deal_ii_studies")
  message(FATAL_ERROR "The examples lack deal.II's instruction set:\n${commands}")
endif()
expect_no_match("-std=c[+][+]17|-funroll-loops|-fopenmp-simd" "${commands}")
