find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmpxx)
# cvc5 ships neither a CMake nor a pkg-config description.
find_library(CVC5_LIBRARY cvc5 REQUIRED)
include(GNUInstallDirs)
set(private_libraries lib/mlverify)  # where the module for cvc5 is installed

if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  set(clang_overlay -ivfsoverlay${CMAKE_CURRENT_LIST_DIR}/clang-overlay.yaml)
  add_compile_options(${clang_overlay})
endif()
include(Antlr)
