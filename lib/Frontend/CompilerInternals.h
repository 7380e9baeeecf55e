// The few things that we need of Clang and that it has no interface for.

#ifndef INVAR_FRONTEND_COMPILERINTERNALS_H
#define INVAR_FRONTEND_COMPILERINTERNALS_H

#include "llvm/ADT/FunctionExtras.h"
#include "llvm/ADT/StringRef.h"

#include <memory>
#include <vector>

namespace clang {
class ASTConsumer;
class ASTMutationListener;
class DiagnosticsEngine;
class MultiplexASTMutationListener;
class MultiplexConsumer;
class Parser;
class PragmaHandler;
class Preprocessor;
class Sema;
class Token;
} // namespace clang

namespace invar {

/// Shows Rewrite each token once, on its way to the parser. Rewrite returns
/// whether it changed the token. An earlier watcher still sees the original.
void rewriteTokens(clang::Preprocessor &PP,
                   llvm::unique_function<bool(clang::Token &)> Rewrite);

/// Null if there is none.
clang::PragmaHandler *findPragmaHandler(clang::Preprocessor &PP,
                                        llvm::StringRef Name);

/// Null unless a parser is at work.
clang::Parser *activeParser(clang::Preprocessor &PP);

/// The number of template parameter lists that the parser believes it is in.
unsigned &templateDepthOf(clang::Parser &Parser);

/// Drops all warnings, whatever pragmas and -Werror say, and keeps errors.
class MutedWarnings {
public:
  explicit MutedWarnings(clang::DiagnosticsEngine &Engine);
  MutedWarnings(const MutedWarnings &) = delete;
  MutedWarnings &operator=(const MutedWarnings &) = delete;
  ~MutedWarnings();

private:
  clang::DiagnosticsEngine &Engine;
  std::vector<bool> WereIgnored;
};

/// Cuts Sema off from the consumers of a finished unit, such as the code
/// generator. Deputy hears what they would have heard.
class DetachedConsumers {
public:
  DetachedConsumers(clang::Sema &Actions,
                    std::unique_ptr<clang::ASTConsumer> Deputy);
  DetachedConsumers(const DetachedConsumers &) = delete;
  DetachedConsumers &operator=(const DetachedConsumers &) = delete;
  ~DetachedConsumers();

private:
  void exchange();

  clang::Sema &Actions;
  std::vector<std::unique_ptr<clang::ASTConsumer>> Consumers;
  clang::ASTMutationListener *ContextListener = nullptr;
  clang::MultiplexASTMutationListener *ConsumerListener = nullptr;
};

} // namespace invar

#endif
