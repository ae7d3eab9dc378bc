add_test(NAME package
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/package_test.py ${PROJECT_BINARY_DIR})
add_test(NAME package/antlr
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/antlr_test.py ${CMAKE_COMMAND})
