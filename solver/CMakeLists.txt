# The layers, from the bottom. docs/architecture.md draws them.
mlverify_layer(base base LIBRARIES PkgConfig::GMP)
mlverify_layer(kernel kernel USES base LIBRARIES PkgConfig::Z3)
mlverify_layer(outside outside USES base LIBRARIES fmt::fmt PkgConfig::Z3 ${CVC5_LIBRARY})
mlverify_layer(deduce deduce USES kernel outside LIBRARIES fmt::fmt PkgConfig::Z3)
mlverify_layer(search search USES deduce)
mlverify_layer(solver strategy USES search LIBRARIES fmt::fmt COLD)
