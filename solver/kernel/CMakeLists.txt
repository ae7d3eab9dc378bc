# The kernel links terms, clauses and Z3, and nothing of the search.
file(GLOB kernel_sources CONFIGURE_DEPENDS *.cpp)
mlverify_library(mlverify_kernel ${kernel_sources})
target_link_libraries(mlverify_kernel PUBLIC mlverify_clauses PRIVATE PkgConfig::Z3)
