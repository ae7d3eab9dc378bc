find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

mlverify_layer(cli . USES readback LIBRARIES CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json COLD)
target_compile_definitions(mlverify_cli PRIVATE MLVERIFY_VERSION="${PROJECT_VERSION}")

add_executable(mlverify main.cpp)
target_link_libraries(mlverify PRIVATE mlverify_cli)
# Bound lazily, the same symbols would be looked up again in each process.
target_link_options(mlverify PRIVATE LINKER:-z,now)
set_target_properties(mlverify PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
