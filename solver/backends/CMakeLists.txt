mlverify_library(mlverify_backends cvc5.cpp length_abstraction.cpp sequences.cpp spacer_guesses.cpp
                 spacer_refute.cpp z3.cpp)
target_link_libraries(mlverify_backends PUBLIC mlverify_clauses
                      PRIVATE mlverify_smtlib mlverify_process fmt::fmt PkgConfig::Z3 ${CVC5_LIBRARY})
