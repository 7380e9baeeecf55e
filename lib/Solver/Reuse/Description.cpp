// Writes out all that the solver reads of an excerpt. What the logic leaves out
// could give a wrong verdict; what the story leaves out, an outdated note.

#include "Excerpt.h"

#include "invar/Library/Fields.h"

namespace invar::solver {

void Excerpt::describeLogic() {
  describeNodes(llvm::ArrayRef(Nodes).take_front(LogicNodes));
  write(Copy.Facts.size(), Copy.Goals.size(), Copy.Candidates.size(),
        Copy.Waypoints.size(), Copy.Approximations.size());
  for (const Fact &Given : Copy.Facts)
    write(Given.Entry.empty(), Given.Candidate);
  for (const Goal &Wanted : Copy.Goals)
    write(Wanted.Wanted.FactCount, Wanted.Inverted,
          Copy.Waypoints.empty() ? 0 : Wanted.WriteCount);
  for (const Candidate &Guess : Copy.Candidates) {
    write(Guess.Written, Guess.Claims.size());
    for (const Claim &Each : Guess.Claims)
      write(Each.FactCount);
  }
  for (const Waypoint &Point : Copy.Waypoints)
    write(Point.FactCount, Point.WriteCount, Point.Guesses.size());
  for (const ApproximateStep &Step : Copy.Approximations)
    write(Step.FactCount);
  forEachLogicTerm([&](Term &Value) { describeTerm(Value); });
  Logic = Out.take();
}

void Excerpt::describeNodes(llvm::ArrayRef<Term> Some) {
  write(Some.size());
  for (Term Node : Some) {
    write(static_cast<unsigned>(Node->Kind),
          static_cast<unsigned>(Node->Result), Node->Operands.size(),
          Node->Value == 0 ? "" : toString(Node->Value));
    if (Node->is(Op::Apply))
      describeSymbol(*Node->Sym);
    for (const auto [Position, Operand] : llvm::enumerate(Node->Operands))
      if (Operand->isConstant() && Operand->Result == Sort::Int)
        write(0U, static_cast<unsigned>(Sort::Int),
              toString(Tags->valueOf(Node, Position)));
      else
        describeTerm(Operand);
  }
}

void Excerpt::describeTerm(Term Value) {
  if (!Value)
    write(1U);
  else if (Value->isConstant())
    write(0U, static_cast<unsigned>(Value->Result), toString(Value->Value));
  else
    write(Numbers.at(Value) + 2);
}

void Excerpt::describeSymbol(const Symbol &Sym) {
  const auto [Entry, New] = Symbols.try_emplace(&Sym, Symbols.size());
  write(Entry->second);
  if (!New)
    return;
  write(Sym.Name, static_cast<unsigned>(Sym.Kind), Sym.Initial,
        Sym.Approximation.empty());
  for (const std::optional<Integer> &End : {Sym.Values.Low, Sym.Values.High})
    write(End ? toString(*End) : "");
}

std::string Excerpt::describeStory() {
  describeNodes(llvm::ArrayRef(Nodes).drop_front(LogicNodes));
  describe(Location());
  describe(Copy.Routine ? Copy.Routine->Where : Location());
  write(Copy.Routine != nullptr, Copy.Names.size());
  for (const Named &Entry : Copy.Names) {
    write(Entry.Name, Entry.Object, Entry.Input);
    describe(Entry.Value.Ty);
  }
  for (const Fact &Given : Copy.Facts)
    describe(Note{Given.Where, Given.Text});
  for (const Goal &Wanted : Copy.Goals) {
    describe(Wanted.Where);
    describe(Note{Wanted.ClauseWhere, Wanted.Clause});
    write(Wanted.WriteCount, Wanted.EventCount, Wanted.Inputs.size());
    for (const auto &[Name, Input] : Wanted.Inputs) {
      write(Name);
      describe(Input.Ty);
    }
    describe(Wanted.Reads);
    describe(Wanted.Remarks);
    describe(Wanted.Remedies);
  }
  for (const ApproximateStep &Step : Copy.Approximations)
    describe(Step.Reason);
  describe(Copy.Writes);
  describe(Copy.Events);
  forEachStoryTerm([&](Term &Value) { describeTerm(Value); });

  for (const Symbol *Sym : Symbols.keys()) {
    describe(Note{Sym->Where, Sym->Approximation});
    if (Sym->Kind == Symbol::Role::Memory)
      describe(Sym->Ty);
  }
  for (const auto &[Tag, Name] : Tags->names())
    if (const Field *Member =
            Copy.Unit ? Copy.Unit->fieldWithTag(Tag) : nullptr) {
      Fields[Name] = Member;
      write(static_cast<std::uint64_t>(Name));
      describe(*Member);
    }
  return Out.take();
}

static std::string bytesOf(const Location &Where) {
  return toBytes(Where.File ? *Where.File : "", Where.Line, Where.Column,
                 Where.EndLine, Where.EndColumn, Where.Caret, Where.Begin,
                 Where.End);
}

std::optional<std::size_t> Excerpt::positionOf(const Location &Where) const {
  const auto Found = Positions.find(bytesOf(Where));
  if (Found == Positions.end())
    return std::nullopt;
  return Found->second;
}

/// A story depends only on which places coincide.
void Excerpt::describe(const Location &Where) {
  const auto [Entry, New] =
      Positions.try_emplace(bytesOf(Where), Places.size());
  const std::size_t Position = Entry->second;
  write(Position);
  if (!New)
    return;
  Places.push_back(Where);
  write(static_cast<bool>(Where),
        ByLine.try_emplace({Where.Line, Where.Column}, Position).first->second,
        ByCaret.try_emplace(Where.Caret, Position).first->second);
}

void Excerpt::describe(const Note &Said) {
  describe(Said.Where);
  write(Said.Text);
}

void Excerpt::describe(const Type *Ty) {
  const auto [Entry, New] = Types.try_emplace(Ty, Types.size());
  write(Entry->second, Ty != nullptr);
  if (!New || !Ty)
    return;
  write(static_cast<unsigned>(Ty->Kind), Ty->Record ? Ty->Record->Name : "",
        Ty->Enumerators.size());
  for (const auto &[Number, Name] : Ty->Enumerators)
    write(toString(Number), Name);
  describe(Ty->Element);
}

void Excerpt::describe(const Field &Member) {
  write(Member.Name, Member.Hidden, Member.Reference, isFirstIndex(Member),
        Member.Owner != nullptr);
  if (Member.Owner)
    write(Member.Owner->Name, static_cast<bool>(Member.Owner->Library),
          isUnspoken(Member), isTruthValue(Member),
          publicName(Member).value_or(""));
  describe(Member.Ty);
}

void Excerpt::describe(llvm::ArrayRef<Touch> Touches) {
  write(Touches.size());
  for (const Touch &Each : Touches) {
    describe(Each.Ty);
    describe(Each.Where);
  }
}

void Excerpt::describe(llvm::ArrayRef<Remark> Remarks) {
  write(Remarks.size());
  for (const Remark &Each : Remarks)
    describe(Each.Says);
}

} // namespace invar::solver
