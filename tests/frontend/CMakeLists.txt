mlverify_test(frontend_tests mlverify_frontend mlverify_outside fmt::fmt)
