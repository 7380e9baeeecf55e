# The Debian package, which 'cpack' makes in the build folder.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The invar project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "static verifier for C++ class invariants")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Proves that classes keep their invariants, or shows a counterexample.
Runs as a command, a Clang plugin, a clang-tidy module or a language server.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Beside the shared libraries: clang brings the headers that every file needs,
# and invar-tidy runs clang-tidy.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "clang-${LLVM_VERSION_MAJOR}, clang-tidy-${LLVM_VERSION_MAJOR}")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.20)")
include(CPack)
