find_package(nlohmann_json REQUIRED)
mlverify_library(mlverify_infer cells.cpp csv.cpp header.cpp infer.cpp json.cpp layout.cpp samples.cpp text.cpp)
target_link_libraries(mlverify_infer PUBLIC mlverify_patterns
                      PRIVATE mlverify_frontend fmt::fmt nlohmann_json::nlohmann_json)
