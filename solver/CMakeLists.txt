# The layers, from the bottom. docs/architecture.md draws them.
mlverify_layer(base base LIBRARIES PkgConfig::GMP)
mlverify_layer(kernel kernel USES base LIBRARIES PkgConfig::Z3)
mlverify_layer(outside outside USES base LIBRARIES fmt::fmt PkgConfig::Z3 ${CMAKE_DL_LIBS})
mlverify_layer(deduce deduce USES kernel outside LIBRARIES fmt::fmt PkgConfig::Z3)
mlverify_layer(search search USES deduce)
mlverify_layer(solver strategy USES search LIBRARIES fmt::fmt COLD)

# cvc5 is loaded on demand, through this module.
add_library(mlverify_cvc5 MODULE outside/backends/cvc5_module/main.cpp)
set_target_properties(mlverify_cvc5 PROPERTIES PREFIX "" OUTPUT_NAME mlverify-cvc5
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(mlverify_cvc5 PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(mlverify_cvc5 PRIVATE -O1 -Wall -Wextra ${warnings_as_errors})
target_link_libraries(mlverify_cvc5 PRIVATE ${CVC5_LIBRARY})
add_dependencies(mlverify_outside mlverify_cvc5)
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX}/${private_libraries})
target_compile_definitions(mlverify_outside PRIVATE MLVERIFY_INSTALLED_MODULES="${from_program}")
