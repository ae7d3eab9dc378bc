add_test(NAME page COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/page_test.py)
set_tests_properties(page PROPERTIES LABELS browser ENVIRONMENT MLVERIFY=$<TARGET_FILE:mlverify>)
