// Instantiates function bodies, until a template leads to itself without end.

#include "RunawayTemplates.h"

#include "Annotations/ClauseInstantiation.h"

#include "clang/Sema/Sema.h"

using namespace clang;

namespace invar {

void RunawayTemplates::instantiate(FunctionDecl &Function) {
  const NamedDecl *Origin = &originOf(Function);
  const FunctionDecl *Cause = Causes.try_emplace(&Function).first->second;
  while (Cause && &originOf(*Cause) != Origin)
    Cause = Causes.lookup(Cause);
  if (Cause && ++Repeats[Origin] > Limit)
    return;

  const std::size_t Before = Actions.PendingInstantiations.size();
  Actions.InstantiateFunctionDefinition(Function.getLocation(), &Function,
                                        /*Recursive=*/false,
                                        /*DefinitionRequired=*/false,
                                        /*AtEndOfTU=*/true);
  for (std::size_t I = Before; I < Actions.PendingInstantiations.size(); ++I)
    Causes.try_emplace(Actions.PendingInstantiations[I].first, &Function);
}

std::vector<const NamedDecl *> RunawayTemplates::all() const {
  std::vector<const NamedDecl *> Templates;
  for (const auto &[Template, Count] : Repeats)
    if (Count > Limit)
      Templates.push_back(Template);
  return Templates;
}

} // namespace invar
