// The way from a running compiler to a Program.

#ifndef INVAR_FRONTEND_FRONTEND_H
#define INVAR_FRONTEND_FRONTEND_H

#include <cstdint>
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
namespace models {
struct ModelFile;
} // namespace models

/// An annotation that an option gives to the functions of some name.
struct NamedContract {
  enum class Kind : std::uint8_t { Pre, Post, CallbackFree };

  Kind Is = Kind::Pre;
  /// "ns::Class::function: expression", or for CallbackFree only the name.
  std::string Text;
  /// A file that has no such function gets a warning.
  bool Expected = true;
};

struct FrontendOptions {
  /// Assert macros besides those known by their name.
  std::vector<std::string> AssertMacros;
  /// Each "ns::Class: expression".
  std::vector<std::string> Invariants;
  /// The same, but a file need not have the class, as in a project.
  std::vector<std::string> InvariantsIfPresent;
  /// The user's model files; a later one replaces the entries of an earlier.
  std::vector<std::shared_ptr<const models::ModelFile>> Models;
  /// If set, hears of each entry of the library's models that a call uses.
  std::function<void(const std::string &Entry)> OnModelUse;
  std::vector<NamedContract> Contracts;
  /// The files that are checked have every subclass of the user's classes.
  bool ClosedWorld = false;
  /// Whether a class that holds an annotated object can be moved matters.
  bool WithAllMoves = false;
  /// The unit will be linked with others: it is lowered even if it has no
  /// annotation, and its parts get their link names.
  bool ForLinking = false;
  /// The compile command has -fno-strict-aliasing. The frontend sets this.
  bool LooseAliasing = false;
  /// The tokens of one annotation.
  unsigned ClauseSize = 10000;
  /// How deeply statements and expressions may nest.
  unsigned NestingDepth = 2000;
  /// How often the instantiations that verifying adds to those of the program
  /// may lead from one template back to itself.
  unsigned InstanceLimit = 100;

  /// For a project, in which most files lack what an option names.
  void allowAbsence() {
    InvariantsIfPresent.insert(InvariantsIfPresent.begin(), Invariants.begin(),
                               Invariants.end());
    Invariants.clear();
    for (NamedContract &Each : Contracts)
      Each.Expected = false;
  }
};

/// Captures annotations while Compiler parses, then lowers the translation unit
/// and passes it to Receive. Receive is not called if the unit has an error or
/// nothing to verify or link. Errors in annotations are the compiler's own
/// diagnostics. Beside code generation, this consumer must come second.
std::unique_ptr<clang::ASTConsumer>
createFrontend(clang::CompilerInstance &Compiler, FrontendOptions Options,
               std::function<void(const Program &)> Receive);

} // namespace invar

#endif
