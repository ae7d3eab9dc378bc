mlverify_test(kernel_tests mlverify_solver mlverify_smtlib fmt::fmt)
