// Selects the part of a problem that some goals need, and copies it.

#include "Excerpt.h"

namespace invar::solver {

Excerpt::Excerpt(const Problem &Whole, llvm::ArrayRef<std::size_t> Goals,
                 const std::vector<bool> &Proved) {
  Copy.Unit = Whole.Unit;
  Copy.Routine = Whole.Routine;
  std::size_t FactCount = 0, WriteCount = 0, EventCount = 0;
  for (const std::size_t Number : Goals) {
    const Goal &Wanted = Copy.Goals.emplace_back(Whole.Goals[Number]);
    FactCount = std::max(FactCount, Wanted.Wanted.FactCount);
    WriteCount = std::max(WriteCount, Wanted.WriteCount);
    EventCount = std::max(EventCount, Wanted.EventCount);
  }
  selectCandidates(Whole, Proved, FactCount);
  // Whether assumptions contradict each other takes nothing else to tell.
  if (!llvm::all_of(Copy.Goals, [](const Goal &G) { return G.Inverted; })) {
    auto Early = [&](const auto &Each) { return Each.FactCount <= FactCount; };
    llvm::copy_if(Whole.Waypoints, std::back_inserter(Copy.Waypoints), Early);
    llvm::copy_if(Whole.Approximations, std::back_inserter(Copy.Approximations),
                  Early);
    Copy.Writes = llvm::ArrayRef(Whole.Writes).take_front(WriteCount).vec();
    Copy.Events = llvm::ArrayRef(Whole.Events).take_front(EventCount).vec();
    Copy.Names = Whole.Names;
  }

  std::vector<Term> Roots;
  auto AddRoot = [&](Term &Root) {
    if (Root)
      Roots.push_back(Root);
  };
  auto AddNodes = [&] {
    const std::size_t First = Nodes.size();
    walk(Roots, [&](Term Node) {
      const bool New = !Node->isConstant() && !Numbers.contains(Node);
      if (New)
        Nodes.push_back(Node);
      return New;
    });
    llvm::sort(llvm::drop_begin(Nodes, First),
               [](Term A, Term B) { return A->Id < B->Id; });
    for (std::size_t Number = First; Number < Nodes.size(); ++Number)
      Numbers[Nodes[Number]] = Number;
  };
  forEachLogicTerm(AddRoot);
  AddNodes();
  LogicNodes = Nodes.size();
  forEachStoryTerm(AddRoot);
  AddNodes();
  Tags.emplace(Nodes, Roots);
  describeLogic();
}

/// A candidate's claims may come after the goals that use its facts.
void Excerpt::selectCandidates(const Problem &Whole,
                               const std::vector<bool> &Proved,
                               std::size_t FactCount) {
  auto Pending = [&](const Fact &Given) {
    return Given.Candidate && !Proved[*Given.Candidate];
  };
  const auto Early = llvm::ArrayRef(Whole.Facts).take_front(FactCount);
  if (llvm::any_of(Early, Pending)) {
    Copy.Facts = Whole.Facts;
    Copy.Candidates = Whole.Candidates;
    for (const auto [Number, Guess] : llvm::enumerate(Copy.Candidates))
      if (Proved[Number])
        Guess.Claims.clear();
  } else {
    Copy.Facts = Early.vec();
  }
  for (Fact &Given : Copy.Facts)
    if (!Pending(Given))
      Given.Candidate.reset();
}

void Excerpt::forEachLogicTerm(Visitor Visit) {
  auto VisitClaim = [&](Claim &Each) {
    Visit(Each.Path);
    Visit(Each.Holds);
  };
  for (Fact &Given : Copy.Facts)
    Visit(Given.Holds);
  for (Goal &Wanted : Copy.Goals)
    VisitClaim(Wanted.Wanted);
  for (Candidate &Guess : Copy.Candidates)
    llvm::for_each(Guess.Claims, VisitClaim);
  for (Waypoint &Point : Copy.Waypoints) {
    Visit(Point.Path);
    llvm::for_each(Point.Guesses, Visit);
  }
  for (ApproximateStep &Step : Copy.Approximations) {
    Visit(Step.When);
    Visit(Step.Harmless);
  }
}

void Excerpt::forEachStoryTerm(Visitor Visit) {
  auto VisitTouch = [&](Touch &Each) {
    for (Term *Part : {&Each.When, &Each.Address, &Each.Value})
      Visit(*Part);
  };
  auto VisitRemark = [&](Remark &Each) { Visit(Each.When); };
  for (Goal &Wanted : Copy.Goals) {
    llvm::for_each(Wanted.Reads, VisitTouch);
    for (auto &[Name, Input] : Wanted.Inputs)
      Visit(Input.Value);
    Visit(Wanted.Defined);
    Visit(Wanted.Object);
    llvm::for_each(Wanted.Remarks, VisitRemark);
    llvm::for_each(Wanted.Remedies, VisitRemark);
  }
  for (Named &Entry : Copy.Names)
    Visit(Entry.Value.Value);
  llvm::for_each(Copy.Writes, VisitTouch);
  llvm::for_each(Copy.Events, VisitRemark);
}

void Excerpt::replaceWithCopy(Term &Value) {
  if (Value)
    Value = Value->isConstant() ? Copy.Terms.rebuild(Value, {})
                                : Copies[Numbers.at(Value)];
}

void Excerpt::copyNodes(llvm::ArrayRef<Term> Some) {
  for (Term Node : Some) {
    llvm::SmallVector<Term, 3> Operands = Node->Operands;
    for (const auto [Position, Operand] : llvm::enumerate(Operands))
      if (Operand->isConstant() && Operand->Result == Sort::Int)
        Operand = Copy.Terms.integer(Tags->valueOf(Node, Position));
      else
        replaceWithCopy(Operand);
    Copies.push_back(Copy.Terms.rebuild(Node, Operands));
  }
}

Problem &Excerpt::copyLogic() {
  copyNodes(llvm::ArrayRef(Nodes).take_front(LogicNodes));
  forEachLogicTerm([&](Term &Value) { replaceWithCopy(Value); });
  return Copy;
}

const FieldsByTag &Excerpt::copyStory() {
  if (!std::exchange(StoryCopied, true)) {
    copyNodes(llvm::ArrayRef(Nodes).drop_front(LogicNodes));
    forEachStoryTerm([&](Term &Value) { replaceWithCopy(Value); });
  }
  return Fields;
}

} // namespace invar::solver
