find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_executable(oracle_evaluate evaluate.cpp)
target_compile_options(oracle_evaluate PRIVATE -O0)
target_link_libraries(oracle_evaluate PRIVATE mlverify_frontend)

set(compare Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/compare.py $<TARGET_FILE:oracle_evaluate>)
add_test(NAME oracle_values COMMAND ${compare} --programs 40)
add_test(NAME oracle_modules COMMAND ${compare} --programs 12 --modules)
add_test(NAME oracle_state COMMAND ${compare} --programs 20 --state)
add_test(NAME oracle_library COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/library.py
                                     $<TARGET_FILE:oracle_evaluate>)
set_tests_properties(oracle_library PROPERTIES SKIP_REGULAR_EXPRESSION "^Skipped: ")
if(TARGET mlverify)
  add_test(NAME oracle_clauses COMMAND ${compare} --programs 12 --mlverify $<TARGET_FILE:mlverify>)
  add_test(NAME oracle_state_clauses COMMAND ${compare} --programs 6 --state --clause-cases 2 --mlverify $<TARGET_FILE:mlverify>)
endif()
