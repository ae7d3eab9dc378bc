mlverify_test(smtlib_test mlverify_outside PkgConfig::Z3)
