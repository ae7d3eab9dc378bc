file(GLOB_RECURSE examples CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/examples/*.ml)
list(FILTER examples EXCLUDE REGEX "11_project|/_build/")  # cli/projects_test has dune check it
foreach(example ${examples})
  add_test(NAME ${example}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/check.py $<TARGET_FILE:mlverify> ${example}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()
