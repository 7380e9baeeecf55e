// Tells failures that the program can produce from those that only an
// approximation of it can.

#include "Exactness.h"

namespace invar::solver {

namespace {

bool isApproximate(Term Node) {
  return Node->is(Op::Apply) && !Node->Sym->Approximation.empty();
}

/// Three-valued evaluation as a formula, so that the solver can search for a
/// model in which a term is certain: decided without approximate symbols.
class Certainty {
public:
  explicit Certainty(TermPool &Terms) : Terms(Terms) {}

  Term of(Term Root);

private:
  Term derive(Term Node);
  Term ofOperands(llvm::ArrayRef<Term> Operands);
  Term ofBinder(Term Binder);
  Term byWitness(Term Comparison);
  Term byAgreement(Term Read);

  TermPool &Terms;
  llvm::DenseMap<Term, Term> Known;
};

Term Certainty::of(Term Root) {
  std::vector<Term> Missing;
  walk(Root, [&](Term Node) {
    if (Known.contains(Node))
      return false;
    if (!Node->FreeBound)
      Missing.push_back(Node);
    return true;
  });
  // Operands are older than their users, so this order needs no recursion.
  llvm::sort(Missing, [](Term A, Term B) { return A->Id < B->Id; });
  for (Term Node : Missing) {
    Term Result = derive(Node);
    Known[Node] = Result;
  }
  return Known.at(Root);
}

Term Certainty::ofOperands(llvm::ArrayRef<Term> Operands) {
  llvm::SmallVector<Term, 3> Each;
  for (Term Operand : Operands)
    Each.push_back(Known.at(Operand));
  return Terms.all(Each);
}

Term Certainty::ofBinder(Term Binder) {
  Term Index = Terms.fresh("i", Sort::Int);
  Term Low = Binder->operand(0), High = Binder->operand(1);
  Term End =
      Binder->is(Op::Sum) ? High : Terms.min(Terms.plus(Binder, 1), High);
  Term Body = of(Terms.instantiate(Binder, Index));
  return Terms.both(ofOperands({Low, High}),
                    Body->isTrue() ? Body
                                   : Terms.forall(Index, Low, End, Body));
}

/// That a search succeeds is certain if some element is certain to be a hit.
Term Certainty::byWitness(Term Comparison) {
  for (Term Search : Comparison->Operands) {
    if (!Search->is(Op::First))
      continue;
    Term Low = Search->operand(0), High = Search->operand(1);
    if (Comparison != Terms.less(Search, High) &&
        Comparison != Terms.equal(Search, High))
      continue;
    Term Index = Terms.fresh("i", Sort::Int);
    Term Body = Terms.instantiate(Search, Index);
    return Terms.both(
        ofOperands({Low, High}),
        Terms.exists(Index, Low, High, Terms.both(of(Body), Body)));
  }
  return Terms.boolean(false);
}

/// An element at an approximate index is certain if all that it may be agree.
Term Certainty::byAgreement(Term Read) {
  constexpr unsigned MostElements = 256;
  Term Address = Read->Operands.size() == 1 ? Read->operand(0) : nullptr;
  if (!Address || !Address->is(Op::At))
    return Terms.boolean(false);
  const auto &[Low, High] = Address->operand(2)->Values;
  if (!Low || !High || *High - *Low >= MostElements)
    return Terms.boolean(false);
  llvm::SmallVector<Term> Each{
      ofOperands({Address->operand(0), Address->operand(1)})};
  for (Integer Index = *Low; Index <= *High; ++Index)
    Each.push_back(Terms.equal(
        Read, Terms.apply(Read->Sym,
                          Terms.at(Address->operand(0), Address->operand(1),
                                   Terms.integer(Index)))));
  return Terms.all(Each);
}

Term Certainty::derive(Term Node) {
  if (isApproximate(Node))
    return Terms.boolean(false);
  if (Node->isBinder())
    return ofBinder(Node);
  Term All = ofOperands(Node->Operands);
  if (All->isTrue())
    return All;

  if (Node->is(Op::Ite)) {
    Term If = Node->operand(0), Then = Node->operand(1),
         Else = Node->operand(2);
    Term Taken =
        Terms.both(Known.at(If), Terms.ite(If, Known.at(Then), Known.at(Else)));
    if (Known.at(If)->isTrue())
      return Taken;
    return Terms.either(
        Taken, Terms.both(ofOperands({Then, Else}), Terms.equal(Then, Else)));
  }
  llvm::SmallVector<Term, 4> Ways{All};
  if (Node->is(Op::And) || Node->is(Op::Or))
    for (Term Operand : Node->Operands)
      Ways.push_back(
          Terms.both(Known.at(Operand),
                     Node->is(Op::Or) ? Operand : Terms.negation(Operand)));
  if (Node->is(Op::Equal) || Node->is(Op::Less))
    Ways.push_back(byWitness(Node));
  if (Node->is(Op::Apply))
    Ways.push_back(byAgreement(Node));
  return Terms.any(Ways);
}

/// That a step which could be harmless is taken and is not.
Term harmOf(TermPool &Terms, const ApproximateStep &Step, const Claim &Wanted) {
  if (Step.FactCount > Wanted.FactCount || !Step.Harmless ||
      Step.Harmless->isFalse())
    return Terms.boolean(false);
  return Terms.both(Step.When, Terms.negation(Step.Harmless));
}

Term firstApproximate(Term Root) {
  Term Found = nullptr;
  walk(Root, [&](Term Node) {
    if (!Found && isApproximate(Node))
      Found = Node;
    return !Found;
  });
  return Found;
}

} // namespace

Term failsExactly(Workspace &Space, const Claim &Wanted) {
  TermPool &Terms = Space.Terms;
  Term Failure = Space.failureOf(Wanted);
  std::vector<Term> Conditions{Failure};
  if (firstApproximate(Failure))
    Conditions.push_back(Certainty(Terms).of(Failure));
  for (const ApproximateStep &Step : Space.Task.Approximations)
    Conditions.push_back(Terms.negation(harmOf(Terms, Step, Wanted)));
  return Terms.all(Conditions);
}

Note blameApproximation(Workspace &Space, const Claim &Wanted,
                        Evaluator &Values) {
  TermPool &Terms = Space.Terms;
  Slice Deciding(Values);
  addThroughBinders(Deciding, Wanted.Holds, Values, Terms);
  addThroughBinders(Deciding, Wanted.Path, Values, Terms);
  auto Blame = [](Term Node) {
    return Note{Node->Sym->Where, Node->Sym->Approximation};
  };
  if (auto Found = llvm::find_if(Deciding.nodes(), isApproximate);
      Found != Deciding.nodes().end())
    return Blame(*Found);

  const ApproximateStep *Possible = nullptr;
  for (const ApproximateStep &Step : Space.Task.Approximations) {
    Term Harm = harmOf(Terms, Step, Wanted);
    if (Values.isTrue(Harm))
      return Step.Reason;
    if (!Harm->isFalse())
      Possible = &Step;
  }
  if (Term Found = firstApproximate(Space.failureOf(Wanted)))
    return Blame(Found);
  return Possible ? Possible->Reason
                  : Note{{}, "the solver could not confirm its counterexample"};
}

} // namespace invar::solver
