file(GLOB sources CONFIGURE_DEPENDS *.cpp readback/*.cpp)
mlverify_library(mlverify_chcgen ${sources})
target_link_libraries(mlverify_chcgen PUBLIC mlverify_frontend mlverify_solver)
