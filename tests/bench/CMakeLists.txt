add_test(NAME bench
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/bench_test.py $<TARGET_FILE:mlverify>)
