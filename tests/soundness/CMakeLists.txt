add_executable(prove_only prove_only.cpp)
target_link_libraries(prove_only PRIVATE mlverify_solver)

foreach(subject programs clauses)
  add_test(NAME soundness_${subject}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/mutate_${subject}.py
                   ${PROJECT_BINARY_DIR} ${PROJECT_SOURCE_DIR}/examples)
endforeach()
