add_subdirectory(${PROJECT_SOURCE_DIR}/grammar ${PROJECT_BINARY_DIR}/grammar)

# The standard library and the model of QCheck are OCaml text, compiled into the product as string literals.
file(GLOB library_files CONFIGURE_DEPENDS library/*.ml qcheck/*.ml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${library_files})
set(library_entries "")
foreach(path ${library_files})
  cmake_path(GET path STEM LAST_ONLY stem)
  file(READ ${path} text)
  string(APPEND library_entries "LibraryFile{\"${stem}\", R\"ocaml(${text})ocaml\"},\n")
endforeach()
file(CONFIGURE OUTPUT library_files.inc CONTENT "@library_entries@" @ONLY)

mlverify_layer(frontend . LIBRARIES mlverify_grammar fmt::fmt)
target_include_directories(mlverify_frontend PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
# Trees are built with the fields that matter named or in order, and the rest left to default.
target_compile_options(mlverify_frontend PRIVATE -Wno-missing-field-initializers)
