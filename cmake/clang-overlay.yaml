# Clang rejects one header of the ANTLR 4.9 runtime, which we do not use. This hides it.
version: 0
roots:
  - type: file
    name: /usr/include/antlr4-runtime/misc/InterpreterDataReader.h
    external-contents: /dev/null
