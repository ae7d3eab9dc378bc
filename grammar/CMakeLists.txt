set(grammars OCamlLexer.g4 OCamlParser.g4)
set(generated OCamlLexer.cpp OCamlLexer.h OCamlParser.cpp OCamlParser.h)
list(TRANSFORM generated PREPEND ${CMAKE_CURRENT_BINARY_DIR}/)
add_custom_command(
  OUTPUT ${generated}
  COMMAND ${ANTLR4} -Dlanguage=Cpp -Werror -no-listener -package grammar
          -o ${CMAKE_CURRENT_BINARY_DIR} ${grammars}
  DEPENDS ${grammars}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Generating the OCaml parser")

add_custom_target(mlverify_parser DEPENDS ${generated})

add_library(mlverify_grammar STATIC ${generated})
add_dependencies(mlverify_grammar mlverify_parser)
target_include_directories(mlverify_grammar SYSTEM
                           PUBLIC ${CMAKE_CURRENT_BINARY_DIR} ${ANTLR4_INCLUDE_DIR})
# The generated code assigns u8 literals to std::string, which C++20 forbids.
target_compile_options(mlverify_grammar PRIVATE -fno-char8_t -O1 -w)
target_link_libraries(mlverify_grammar PUBLIC ${ANTLR4_RUNTIME})
