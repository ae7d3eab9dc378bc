mlverify_test(backends_test mlverify_outside)
# Beside the module for cvc5.
set_target_properties(backends_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
