file(GLOB sources CONFIGURE_DEPENDS *.cpp cells/*.cpp readback/*.cpp)
mlverify_library(mlverify_chcgen ${sources})
target_link_libraries(mlverify_chcgen PUBLIC mlverify_frontend mlverify_solver)
target_compile_options(mlverify_chcgen PRIVATE -Wno-missing-field-initializers)
