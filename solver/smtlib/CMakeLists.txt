mlverify_library(mlverify_smtlib expression.cpp horn.cpp model.cpp operators.cpp reader.cpp sexpr.cpp
                 sort_table.cpp symbols.cpp term_reader.cpp writer.cpp)
target_link_libraries(mlverify_smtlib PUBLIC mlverify_clauses)
