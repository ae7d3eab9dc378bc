foreach(subject programs clauses)
  add_test(NAME soundness_${subject}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/mutate_${subject}.py
                   $<TARGET_FILE:mlverify> ${PROJECT_SOURCE_DIR}/examples)
endforeach()
