find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
add_subdirectory(infer)

file(GLOB sources CONFIGURE_DEPENDS grade/*.cpp live/*.cpp lsp/*.cpp report/*.cpp run/*.cpp verify/*.cpp)
mlverify_library(mlverify_cli options.cpp ${sources})
target_link_libraries(mlverify_cli PUBLIC mlverify_chcgen mlverify_infer
                      PRIVATE mlverify_process mlverify_smtlib CLI11::CLI11 fmt::fmt
                              nlohmann_json::nlohmann_json)
set_source_files_properties(options.cpp live/responder.cpp lsp/server.cpp
                            PROPERTIES COMPILE_DEFINITIONS MLVERIFY_VERSION="${PROJECT_VERSION}")

add_executable(mlverify main.cpp)
target_link_libraries(mlverify PRIVATE mlverify_cli)
set_target_properties(mlverify PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
