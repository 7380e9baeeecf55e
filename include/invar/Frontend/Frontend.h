// The way from a running compiler to a Program.

#ifndef INVAR_FRONTEND_FRONTEND_H
#define INVAR_FRONTEND_FRONTEND_H

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace clang {
class ASTConsumer;
class CompilerInstance;
} // namespace clang

namespace invar {

class Program;

struct FrontendOptions {
  /// Assert macros besides those known by their name.
  std::vector<std::string> AssertMacros;
  /// Each "ns::Class: expression".
  std::vector<std::string> Invariants;
};

/// Captures annotations while Compiler parses, then lowers the translation unit
/// and passes it to Receive. Receive is not called if the unit has an error or
/// no annotation. Errors in annotations are the compiler's own diagnostics.
/// Beside code generation, this consumer must come second.
std::unique_ptr<clang::ASTConsumer>
createFrontend(clang::CompilerInstance &Compiler, FrontendOptions Options,
               std::function<void(const Program &)> Receive);

} // namespace invar

#endif
