mlverify_test(kernel_tests mlverify_solver fmt::fmt)
