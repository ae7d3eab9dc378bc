mlverify_library(mlverify_process child.cpp limits.cpp)
