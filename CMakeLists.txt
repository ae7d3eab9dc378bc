cmake_minimum_required(VERSION 3.25)
project(mlverify VERSION 1.1.0 DESCRIPTION "A verifier for list programs in OCaml" LANGUAGES CXX)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(CompilerSettings)
include(Dependencies)
include(Layers)
option(BUILD_TESTING "Build the tests" ON)

add_subdirectory(solver)
add_subdirectory(frontend)
add_subdirectory(chcgen)
add_subdirectory(cli)
include(Packaging)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
