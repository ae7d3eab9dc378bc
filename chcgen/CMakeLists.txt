mlverify_layer(chcgen . USES frontend solver COLD)
target_compile_options(mlverify_chcgen PRIVATE -Wno-missing-field-initializers)
