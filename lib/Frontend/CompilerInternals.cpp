// The few things that we need of Clang and that it has no interface for.

#include "CompilerInternals.h"

#include "clang/AST/ASTContext.h"
#include "clang/Frontend/MultiplexConsumer.h"
#include "clang/Lex/Pragma.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/Sema.h"

using namespace clang;

namespace invar {
namespace {

// An explicit instantiation may name a private member ([temp.spec.general]).
template <class Name, auto Pointer> struct Exposed {
  friend constexpr auto pointerTo(Name) { return Pointer; }
};

#define INVAR_EXPOSE(Class, Member)                                            \
  struct Member##Name {};                                                      \
  constexpr auto pointerTo(Member##Name);                                      \
  template struct Exposed<Member##Name, &Class::Member>
#define INVAR_MEMBER(Object, Member) ((Object).*pointerTo(Member##Name{}))

INVAR_EXPOSE(Preprocessor, OnToken);
INVAR_EXPOSE(Preprocessor, LexLevel);
INVAR_EXPOSE(Preprocessor, PragmaHandlers);
INVAR_EXPOSE(Parser, TemplateParameterDepth);
INVAR_EXPOSE(DiagnosticsEngine, DiagStates);
INVAR_EXPOSE(MultiplexConsumer, Consumers);
INVAR_EXPOSE(MultiplexConsumer, MutationListener);

} // namespace

void rewriteTokens(Preprocessor &PP,
                   llvm::unique_function<bool(Token &)> Rewrite) {
  PP.setTokenWatcher([&PP, Rewrite = std::move(Rewrite),
                      Earlier = std::move(INVAR_MEMBER(PP, OnToken))](
                         const Token &Original) mutable {
    if (Earlier)
      Earlier(Original);
    // Coverage mapping asks to see the tokens of directives too.
    if (INVAR_MEMBER(PP, LexLevel) != 0)
      return;
    Token Changed = Original;
    if (!Rewrite(Changed))
      return;
    // During a tentative parse a copy is already kept for the second attempt.
    if (PP.isBacktrackEnabled() && PP.IsPreviousCachedToken(Original))
      PP.ReplacePreviousCachedToken(Changed);
    const_cast<Token &>(Original) = Changed;
  });
}

PragmaHandler *findPragmaHandler(Preprocessor &PP, llvm::StringRef Name) {
  return INVAR_MEMBER(PP, PragmaHandlers)->FindHandler(Name);
}

Parser *activeParser(Preprocessor &PP) {
  // The parser registers itself in this role for as long as it lives.
  return static_cast<Parser *>(PP.getCodeCompletionHandler());
}

unsigned &templateDepthOf(Parser &Parser) {
  return INVAR_MEMBER(Parser, TemplateParameterDepth);
}

MutedWarnings::MutedWarnings(DiagnosticsEngine &Engine) : Engine(Engine) {
  for (auto &State : INVAR_MEMBER(Engine, DiagStates)) {
    WereIgnored.push_back(State.IgnoreAllWarnings);
    State.IgnoreAllWarnings = true;
  }
}

MutedWarnings::~MutedWarnings() {
  auto State = INVAR_MEMBER(Engine, DiagStates).begin();
  for (bool Ignored : WereIgnored)
    (State++)->IgnoreAllWarnings = Ignored;
}

DetachedConsumers::DetachedConsumers(Sema &Actions,
                                     std::unique_ptr<ASTConsumer> Deputy)
    : Actions(Actions) {
  Consumers.push_back(std::move(Deputy));
  exchange();
}

DetachedConsumers::~DetachedConsumers() { exchange(); }

void DetachedConsumers::exchange() {
  ASTMutationListener *Listener = Actions.Context.getASTMutationListener();
  Actions.Context.setASTMutationListener(ContextListener);
  ContextListener = Listener;

  auto *All = dynamic_cast<MultiplexConsumer *>(&Actions.Consumer);
  if (!All)
    return;
  // Swapping keeps valid the iterators of the loop that is calling us.
  INVAR_MEMBER(*All, Consumers).swap(Consumers);
  // The listener's type is incomplete outside Clang, so it cannot be moved.
  auto &Owned = INVAR_MEMBER(*All, MutationListener);
  static_assert(sizeof(decltype(Owned)) == sizeof(void *));
  std::swap_ranges(reinterpret_cast<char *>(&Owned),
                   reinterpret_cast<char *>(&Owned) + sizeof Owned,
                   reinterpret_cast<char *>(&ConsumerListener));
}

} // namespace invar
