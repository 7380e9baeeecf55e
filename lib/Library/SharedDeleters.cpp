#include "invar/Library/SharedDeleters.h"

#include "invar/IR/Builder.h"

void invar::runHiddenDeleters(Program &Unit) {
  bool Hides = false;
  std::vector<const Statement *> Releases;
  for (const Function &F : Unit.functions())
    if (F.Body)
      forEachStatement(*F.Body, [&](const Statement &S) {
        if (const auto *Gap = S.as<stmt::Unmodelled>())
          Hides |= Gap->What == HiddenDeleter;
        else if (const auto *Listed = S.as<stmt::Disclose>();
                 Listed && Listed->Assumption == PlainRelease)
          Releases.push_back(&S);
      });
  if (!Hides)
    return;
  for (const Statement *Release : Releases) {
    Builder Code(Unit);
    Code.Where = Release->Where;
    Statements Runs = Code.collect([&] {
      Code.emit(stmt::Disclose{PlainRelease});
      Code.branch(
          Code.choose(Unit.boolType(),
                      "the shared_ptr may have a deleter of the program's own"),
          [&] {
            Code.emit(stmt::Call{.How = stmt::Dispatch::Indirect,
                                 .Spelling = "the deleter of a shared_ptr"});
          });
    });
    const_cast<Statement *>(Release)->Action =
        stmt::Block{Unit.newLabel(), std::move(Runs)};
  }
}
