// Ends the process, with a message, if another version of Clang loads us. That
// Clang would otherwise crash, or compile without verifying anything.

#include "llvm/Config/llvm-config.h"

#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>
#include <string>

namespace invar {
namespace {

/// Such as "Debian clang version 14.0.6"; empty if the host does not tell.
std::string hostVersion() {
  // A direct call of clang::getClangFullVersion would reach our own Clang.
  void *Found = dlsym(dlopen(nullptr, RTLD_LAZY),
                      "_ZN5clang19getClangFullVersionB5cxx11Ev");
  return Found ? reinterpret_cast<std::string (*)()>(Found)() : "";
}

/// Runs before this library registers anything with its host.
[[gnu::constructor(101)]] void refuseOtherVersion() {
  const std::string Host = hostVersion();
  const std::string Ours = std::to_string(LLVM_VERSION_MAJOR) + "." +
                           std::to_string(LLVM_VERSION_MINOR);
  if (Host.empty() || Host.find("version " + Ours + ".") != std::string::npos)
    return;
  std::fprintf(stderr,
               "invar: error: this library was built for Clang %s, but is "
               "loaded into %s\n",
               Ours.c_str(), Host.c_str());
  std::_Exit(EXIT_FAILURE);
}

} // namespace
} // namespace invar
