file(GLOB sources CONFIGURE_DEPENDS *.cpp)
mlverify_library(mlverify_smtlib ${sources})
target_link_libraries(mlverify_smtlib PUBLIC mlverify_clauses PRIVATE fmt::fmt)
