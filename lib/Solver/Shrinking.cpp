// Makes a counterexample small.

#include "Shrinking.h"

#include "Values.h"

namespace invar::solver {

namespace {

/// A small model may use other terms than the one before, which are then large.
constexpr unsigned Passes = 3;
constexpr std::size_t MaxValues = 40, MaxPointers = 8;

std::vector<Term> smallIntegers(TermPool &Terms, Term Value) {
  std::vector<Term> Choices;
  auto Within = [&](std::int64_t Low, std::int64_t High) {
    return Terms.inRange(Value, {Integer(Low), Integer(High)});
  };
  for (auto [Low, High] : {std::pair(0, 0),
                           {0, 1},
                           {-1, 1},
                           {-1, 2},
                           {-2, 4},
                           {-10, 10},
                           {-32, 32},
                           {-128, 128},
                           {-1024, 1024},
                           {-65536, 65536}})
    Choices.push_back(Within(Low, High));
  // A value that must be large is easiest to read at the end of its type.
  std::vector<Term> Ends{Choices.back()};
  for (const auto &End : {Value->Values.High, Value->Values.Low})
    if (End) {
      Ends.push_back(Terms.equal(Value, Terms.integer(*End)));
      Choices.push_back(Terms.any(Ends));
    }
  return Choices;
}

std::vector<Term> plainFloats(TermPool &Terms, Term Value) {
  std::vector<Term> Choices, Allowed;
  for (double Plain : {0.0, 1.0, -1.0, 2.0, 0.5, 10.0, 100.0}) {
    Allowed.push_back(Terms.equal(Value, Terms.floating(Plain, Value->Result)));
    Choices.push_back(Terms.any(Allowed));
  }
  return Choices;
}

/// An object that is no part or element of another, or else null.
Term standsAlone(TermPool &Terms, Term Pointer) {
  return Terms.all({Terms.equal(Terms.parent(Pointer), Terms.top()),
                    Terms.lessEqual(Terms.tag(Pointer), Terms.integer(0)),
                    Terms.equal(Terms.index(Pointer), Terms.integer(0))});
}

bool wishForSmallValues(TermPool &Terms, llvm::ArrayRef<Term> Nodes,
                        Preferences &Wishes) {
  std::vector<Term> Inputs, Pointers;
  for (bool Initial : {true, false})
    for (Term Node : Nodes)
      if (Node->is(Op::Apply) && !Node->isBool() &&
          Node->Sym->Initial == Initial)
        Inputs.push_back(Node);
  bool New = false;
  for (Term Input : llvm::ArrayRef(Inputs).take_front(MaxValues)) {
    if (Input->Result == Sort::Int) {
      New |= Wishes.add(smallIntegers(Terms, Input));
    } else if (isFloat(Input->Result)) {
      New |= Wishes.add(plainFloats(Terms, Input));
    } else {
      New |= Wishes.add({standsAlone(Terms, Input)});
      Pointers.push_back(Input);
    }
  }
  Pointers.resize(std::min(Pointers.size(), MaxPointers));
  for (auto [Position, A] : llvm::enumerate(Pointers))
    for (Term B : llvm::ArrayRef(Pointers).take_front(Position)) {
      Term Distinct =
          Terms.either(Terms.differ(A, B), Terms.equal(A, Terms.null()));
      New |= Wishes.add({Distinct});
    }
  return New;
}

} // namespace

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
        Asker.satisfy(Failure, Wishes) != Answer::Sat)
      break;
    Best = Asker.model();
  }
  return Best;
}

} // namespace invar::solver
