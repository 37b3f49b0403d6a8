include(markdown.cmake)
include(snippets.cmake)

file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
list(TRANSFORM pages PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE page_paths)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_paths})

write_snippets(${CMAKE_CURRENT_BINARY_DIR}/snippets.cpp ${pages})
psiac_add_example(docs-snippets ${CMAKE_CURRENT_BINARY_DIR}/snippets.cpp)
psiac_compile_as_test(docs-snippets)
target_link_libraries(docs-snippets PRIVATE psiac_quad)
# A snippet shows how to get a value, and seldom uses it.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(docs-snippets PRIVATE -Wno-unused-variable -Wno-unused-but-set-variable)
endif()
psiac_skip_optimising(docs-snippets)
add_test(NAME docs-snippets COMMAND docs-snippets)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME docs-links
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DPAGES=${pages}" -P ${here}/links.cmake)
add_test(NAME docs-readme-program
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${here}/readme_program.cmake)
if(TARGET quick-start)
  add_test(NAME docs-quick-start
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:quick-start> -P ${here}/quick_start.cmake)
endif()

# A tutorial's program examples/my_name.cpp is the target my-name.
foreach(page IN LISTS page_paths)
  file(READ ${page} text)
  if(text MATCHES "${tutorial_mark}")
    cmake_path(GET CMAKE_MATCH_1 STEM name)
    string(REPLACE _ - target ${name})
    if(TARGET ${target})
      add_test(NAME docs-${target} COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
        -DPAGE=${page} -DPROGRAM=$<TARGET_FILE:${target}> -P ${here}/tutorial.cmake)
    endif()
  endif()
endforeach()
