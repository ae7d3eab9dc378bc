set(check Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/check.py $<TARGET_FILE:mlverify>)
add_test(NAME invariants_of_examples COMMAND ${check} examples tests/invariants/programs
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_test(NAME invariants_of_generated_programs COMMAND ${check} --generated 8)
