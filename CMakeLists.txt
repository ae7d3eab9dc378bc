cmake_minimum_required(VERSION 3.25)
project(mlverify VERSION 1.0.0 DESCRIPTION "A verifier for list programs in OCaml" LANGUAGES CXX)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(CompilerSettings)
include(Dependencies)
include(CTest)

foreach(folder solver frontend chcgen cli)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()

if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
