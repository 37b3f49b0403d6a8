include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)

# A repository of its own holds the working tree, which may be uncommitted or from an archive.
foreach(part IN ITEMS CMakeLists.txt LICENSE cmake include examples tools tests benchmarks)
  file(COPY ${source}/${part} DESTINATION ${work}/repository)
endforeach()
# A git hook that runs the tests exports these for the checkout's own repository.
foreach(variable IN ITEMS GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE)
  unset(ENV{${variable}})
endforeach()
set(ENV{GIT_CONFIG_GLOBAL} ${work}/gitconfig)
file(WRITE ${work}/gitconfig "[user]\nname = test\nemail = test@example.invalid\n")
run(${git} -C repository init)
run(${git} -C repository add .)
run(${git} -C repository commit --message=Release)
run(${git} -C repository tag v${version})

check_consumer(small -Durl=file://${work}/repository -Dtag=v${version}
  -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON)
