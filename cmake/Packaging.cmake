set(manual_page ${PROJECT_BINARY_DIR}/mlverify.1)
configure_file(cli/mlverify.1.in ${manual_page} @ONLY)
file(ARCHIVE_CREATE OUTPUT ${manual_page}.gz PATHS ${manual_page} FORMAT raw COMPRESSION GZip)

install(TARGETS mlverify)
install(TARGETS mlverify_cvc5 DESTINATION ${private_libraries})
install(FILES ${manual_page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES cli/completion.bash RENAME mlverify
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md TYPE DOC)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_FILE_NAME mlverify-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/CompletePackage.cmake)
set(CPACK_MLVERIFY_PROGRAM ${CMAKE_INSTALL_BINDIR}/mlverify)
set(CPACK_MLVERIFY_LIBRARIES ${private_libraries})
set(CPACK_MLVERIFY_DOCUMENTS ${CMAKE_INSTALL_DOCDIR})
# Compiled into the program, or the last two into cvc5, and so not among the shared libraries.
set(CPACK_MLVERIFY_BUILT_IN_PACKAGES
    libantlr4-runtime-dev libcli11-dev nlohmann-json3-dev libcadical-dev libsymfpu-dev)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The mlverify project" CACHE STRING "The package's maintainer")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "mlverify proves the assertions of OCaml programs on lists and trees, or finds
a counterexample. It also solves constrained Horn clauses over integers and
algebraic datatypes.

It links to Debian's cvc5, and so may be passed on only under the GPL, version 3.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ocaml-nox, z3, cvc5")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
