file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page README.md examples/README.md ${pages})
  add_test(NAME ${page}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/transcripts.py $<TARGET_FILE:mlverify> ${page}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()
