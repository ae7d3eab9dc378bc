file(GLOB logic_sources CONFIGURE_DEPENDS logic/*.cpp clauses/*.cpp)
mlverify_library(mlverify_clauses ${logic_sources})
target_link_libraries(mlverify_clauses PRIVATE PkgConfig::GMP)

foreach(folder kernel patterns process smtlib backends)
  add_subdirectory(${folder})
endforeach()

file(GLOB_RECURSE solver_sources CONFIGURE_DEPENDS
     smt/*.cpp simplify/*.cpp sample/*.cpp learn/*.cpp prove/*.cpp induct/*.cpp refute/*.cpp
     proof/*.cpp rank/*.cpp strategy/*.cpp)
mlverify_library(mlverify_solver ${solver_sources})
target_link_libraries(mlverify_solver PUBLIC mlverify_kernel
                      PRIVATE mlverify_backends mlverify_patterns mlverify_process mlverify_smtlib fmt::fmt PkgConfig::Z3)
