// Makes a counterexample small.

#include "Shrinking.h"

namespace invar::solver {

/// A small model may use other terms than the one before, which are then large.
constexpr unsigned Passes = 3;

std::shared_ptr<Model> shrink(Workspace &Space, Query &Asker,
                              const Goal &Failed, Term Failure,
                              Preferences Wishes) {
  TermPool &Terms = Space.Terms;
  std::shared_ptr<Model> Best = Asker.model();
  for (unsigned Pass = 0; Pass < Passes; ++Pass) {
    Evaluator Values(Terms, *Best, Evaluator::Mode::Exact);
    Slice Shown(Values);
    addThroughBinders(Shown, Failed.Wanted.Holds, Values, Terms);
    for (const Touch &Read : Failed.Reads)
      if (Read.Value)
        addThroughBinders(Shown, Read.Value, Values, Terms);
    for (const auto &[Name, Input] : Failed.Inputs)
      if (Input.Value)
        addThroughBinders(Shown, Input.Value, Values, Terms);
    addThroughBinders(Shown, Failed.Wanted.Path, Values, Terms);
    for (const Named &Entry : Space.Task.Names)
      if (Entry.Input && Entry.Value.Value)
        Shown.add(Entry.Value.Value);

    if (!wishForSmallValues(Terms, Shown.nodes(), Wishes) ||
        Asker.satisfy(Failure, Wishes, Depth::Shallow) != Answer::Sat)
      break;
    Best = Asker.model();
  }
  return Best;
}

} // namespace invar::solver
