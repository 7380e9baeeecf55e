// The calls that a routine may make, directly or not.

#include "Calls.h"

#include "llvm/ADT/SetVector.h"

namespace invar::repro {

Reach::Reach(const Function &Routine) {
  llvm::SetVector<const Function *> Running;
  Running.insert(&Routine);
  for (std::size_t Next = 0; Next < Running.size(); ++Next)
    if (const std::optional<Statements> &Body = Running[Next]->Body)
      forEachStatement(*Body, [&](const Statement &Step) {
        const auto *Call = Step.as<stmt::Call>();
        if (!Call)
          return;
        Calls.push_back({Call, Step.Where});
        if (Call->How == stmt::Dispatch::Direct)
          Running.insert(Call->Callee);
      });
}

bool Reach::callsUnknownCodeAt(const Location &Where) const {
  return llvm::any_of(Calls, [&](const CallAt &Each) {
    return Each.Where.Caret == Where.Caret && Each.isUnknown();
  });
}

} // namespace invar::repro
