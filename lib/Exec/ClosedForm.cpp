// Loops that only count, search and add up, as exact quantifiers.

#include "Loops.h"

#include "invar/Exec/ClauseReader.h"

namespace invar {
namespace {

bool isWrap(Term T) { return T->is(Op::WrapUnsigned) || T->is(Op::WrapSigned); }

/// Value - Base, if Base occurs in Value just as a summand on every branch.
struct Excess {
  /// Branches share their parts, so there are exponentially many ways to each.
  Term of(Term Value) {
    if (auto Known = Done.find(Value); Known != Done.end())
      return Known->second;
    Term Result = compute(Value);
    return Done[Value] = Result;
  }
  Term compute(Term Value);

  TermPool &Terms;
  Term Base;
  const Type *Ty;
  Substitution Done = Substitution();
};

Term Excess::compute(Term Value) {
  if (isWrap(Value) && Ty && Value->Value >= Ty->Bits)
    return of(Value->operand(0));
  if (Value->is(Op::Ite) && !mentions(Value->operand(0), Base)) {
    Term Then = of(Value->operand(1));
    Term Else = of(Value->operand(2));
    return Then && Else ? Terms.ite(Value->operand(0), Then, Else) : nullptr;
  }
  if (Value->is(Op::Add))
    for (Term Part : Value->Operands)
      if (Part != Base && mentions(Part, Base)) {
        Term Rest = Terms.sub(Value, Part);
        Term Inner = mentions(Rest, Base) ? nullptr : of(Part);
        return Inner ? Terms.add(Inner, Rest) : nullptr;
      }
  Term Difference = Terms.sub(Value, Base);
  return mentions(Difference, Base) ? nullptr : Difference;
}

} // namespace

Term Carried::step(TermPool &Terms) const {
  if (!Next || Head->Result != Sort::Int)
    return nullptr;
  return Excess{Terms, Head, AsIndex ? nullptr : Ty}.of(Next);
}

Term Carried::wrapped(TermPool &Terms, Term Value) const {
  // Signed arithmetic does not overflow, unless the loop narrows it.
  bool Wraps = false;
  walk(Next, [&](Term T) {
    Wraps |= isWrap(T) && mentions(T, Head);
    return T->Result == Sort::Int;
  });
  return Wraps && !AsIndex ? Terms.wrap(Value, Ty->Bits, Ty->Signed) : Value;
}

std::optional<Count> countOf(Machine &M, const Survey &Loop) {
  TermPool &Terms = M.Shared.Terms;
  const invar::Addresses &Addresses = M.Shared.Addresses;
  for (Term Test : conjuncts(Loop.Round->Now.Path)) {
    bool Negated = Test->is(Op::Not);
    Term Atom = Negated ? Test->operand(0) : Test;
    if (!(Atom->is(Op::Less) || (Atom->is(Op::Equal) && Negated)))
      continue;
    Term Left = Atom->operand(0), Right = Atom->operand(1);
    if (Left->Result == Sort::Address) {
      // Both are 'p + n' for one unknown p, where one n is 0.
      if (Terms.parent(Left) != Terms.parent(Right) ||
          Terms.tag(Left) != Terms.tag(Right))
        continue;
      Left = Terms.index(Left);
      Right = Terms.index(Right);
    }
    if (Left->Result != Sort::Int)
      continue;
    // The loop goes on while Gap is positive, or else while it is not zero.
    Term Gap = Atom->is(Op::Less) && Negated
                   ? Terms.plus(Terms.sub(Left, Right), 1)
                   : Terms.sub(Right, Left);
    for (const Carried &Cell : Loop.Cells) {
      Term Step = Cell.step(Terms);
      if (!Step || !Step->isConstant() || abs(Step->Value) != 1)
        continue;
      Term Advance = Terms.mul(Step, Cell.Head);
      Term Toward = Gap;
      if (Atom->is(Op::Equal) &&
          Addresses.newer(Terms.add(Gap, Advance), Loop.Start))
        Toward = Terms.minus(Gap);
      Term Limit = Terms.add(Toward, Advance);
      if (Addresses.newer(Limit, Loop.Start))
        continue;
      // A counter that could wrap before the bound might never get there.
      Term Last = Terms.mul(Step, Limit);
      Term Rounds = Terms.sub(Limit, Terms.mul(Step, Cell.Initial));
      const bool MayWrap = Cell.wrapped(Terms, Last) != Last;
      if (MayWrap && (!M.Condition || M.Condition->seeksLeadingAsserts() ||
                      Rounds->isConstant()))
        continue;
      return Count{&Cell, Rounds, Last, Test, Atom->is(Op::Equal), MayWrap};
    }
  }
  return std::nullopt;
}

namespace {

class ClosedForm : MachineView {
public:
  ClosedForm(Machine &M, const Survey &Loop, const Count &Bound)
      : MachineView(M), Loop(Loop), Bound(Bound) {}

  bool run(const stmt::Loop &S);

private:
  bool applies() const;
  Term inRound(Term Value, Term Round);
  Term after(const Carried &Cell, Term Round);

  const Survey &Loop;
  const Count &Bound;
  /// The cells whose closed forms are being worked out.
  llvm::DenseSet<const Carried *> Solving;
};

/// A cell's value after a number of rounds; null if it follows no known
/// pattern.
Term ClosedForm::after(const Carried &Cell, Term Round) {
  Term Zero = Terms.integer(0);
  if (Cell.Next == Cell.Head)
    return Cell.Initial;
  if (!mentions(Cell.Next, Cell.Head)) {
    Term Last = inRound(Cell.Next, Terms.plus(Round, -1));
    return Last ? Terms.ite(Terms.less(Zero, Round), Last, Cell.Initial)
                : nullptr;
  }
  Term Earlier = M.indexWithin(Zero, Round);
  if (Term Step = Cell.step(Terms)) {
    Term Each = inRound(Step, Earlier);
    if (!Each)
      return nullptr;
    Term Total = mentions(Each, Earlier) ? Terms.sum(Earlier, Zero, Round, Each)
                                         : Terms.mul(Round, Each);
    return Cell.wrapped(Terms, Terms.add(Cell.Initial, Total));
  }
  if (!Cell.Head->isBool())
    return nullptr;
  // A flag that, once it has one value, keeps it.
  for (bool Sticky : {true, false}) {
    auto From = [&](bool Value) {
      return Terms.equal(
          Terms.substitute(Cell.Next, {{Cell.Head, Terms.boolean(Value)}}),
          Terms.boolean(Sticky));
    };
    Term Turns =
        From(Sticky)->isTrue() ? inRound(From(!Sticky), Earlier) : nullptr;
    if (Turns)
      return Terms.ite(Terms.exists(Earlier, Zero, Round, Turns),
                       Terms.boolean(Sticky), Cell.Initial);
  }
  return nullptr;
}

bool ClosedForm::applies() const {
  if (!Loop.Others.empty() || !Loop.Moved.empty() ||
      Loop.Round->Log.hasOpenGoals() ||
      llvm::any_of(Loop.Round->Now.Open, [&](const Watched &Object) {
        return Addresses.newer(Object.Address, Loop.Start);
      }))
    return false;
  Term Reaches = Terms.lessEqual(Terms.integer(0), Bound.Rounds);
  // Running past the end of an array is undefined; an integer would wrap.
  if (Bound.MustMeet && !Reaches->isTrue() && !Bound.Counter->AsIndex)
    return false;
  // Cells that may be one and the same are not independent.
  for (const Carried &A : Loop.Cells)
    for (const Carried &B : Loop.Cells)
      if (&A != &B && Memory.mayOverlap({A.Address, A.Ty}, {B.Address, B.Ty}))
        return false;
  return true;
}

/// A term over the state at the head, in a given round; null if not known.
Term ClosedForm::inRound(Term Value, Term Round) {
  if (Addresses.newer(Value, Loop.AtHead))
    return nullptr;
  Substitution Then;
  for (const Carried &Cell : Loop.Cells) {
    if (!mentions(Value, Cell.Head))
      continue;
    if (&Cell == Bound.Counter) {
      Then[Cell.Head] =
          Terms.add(Cell.Initial, Terms.mul(Cell.step(Terms), Round));
      continue;
    }
    if (!Solving.insert(&Cell).second)
      return nullptr;
    Term Closed = after(Cell, Round);
    Solving.erase(&Cell);
    if (!Closed)
      return nullptr;
    Then[Cell.Head] = Closed;
  }
  return Terms.substitute(Value, Then);
}

bool ClosedForm::run(const stmt::Loop &S) {
  if (!applies())
    return false;
  Term Zero = Terms.integer(0);
  Term Limit = Bound.MustMeet ? Bound.Rounds : Terms.max(Bound.Rounds, Zero);
  Term Round = M.indexWithin(Zero, Limit);
  auto Within = [&](Term Value) {
    Term Atom = Bound.Test->is(Op::Not) ? Bound.Test->operand(0) : Bound.Test;
    return inRound(
        Terms.substitute(Value, {{Atom, Terms.boolean(Atom == Bound.Test)}}),
        Round);
  };
  Term Continues = Loop.Round->Now.Path;
  for (const Guard &G : Loop.Round->Log.Guards)
    if (!Addresses.newer(G.Holds, Loop.AtHead))
      Continues = Terms.both(Continues, G.Holds);
    else if (M.Condition || Options.CheckBounds || Options.CheckNull ||
             Options.CheckOverflow)
      return false;
  Continues = Within(Continues);
  if (!Continues)
    return false;
  Term Done = Terms.first(Round, Zero, Limit, Terms.negation(Continues));
  std::vector<Term> Final;
  for (const Carried &Cell : Loop.Cells)
    if (!Final.emplace_back(inRound(Cell.Head, Done)))
      return false;

  if (Bound.MustMeet)
    M.raise({Terms.lessEqual(Zero, Bound.Rounds), Hazard::Bounds,
             "a range may end before it begins", M.Where});
  // With another way out, passing the end need not be undefined.
  if (Bound.MustMeet && !M.Condition && Loop.Round->Departures.size() > 1 &&
      !Terms.lessEqual(Zero, Bound.Rounds)->isTrue())
    M.Shared.disclose("a loop that moves a pointer or iterator until it equals "
                      "another does not start behind that one");
  if (Bound.MayWrap)
    M.raise(
        {Terms.implies(Terms.less(Zero, Bound.Rounds),
                       Terms.inRange(Bound.Last, Bound.Counter->Ty->range())),
         Hazard::Bounds, "the index of a loop is too narrow for its range",
         M.Where});
  std::vector<Granted> Truths;
  for (Granted Truth : Loop.Round->Log.Facts.All)
    if ((Truth.Given.Holds = Within(Truth.Given.Holds))) {
      // A round that is never reached grants only what is true of any state.
      if (!Truth.Unconditional && !M.Condition)
        Truth.Given.Holds =
            Terms.implies(Terms.less(Round, Done), Truth.Given.Holds);
      Truths.push_back(std::move(Truth));
    }
  std::vector<Term> Results = Final;
  Results.push_back(Done);
  grantOver(M, std::move(Truths), {Round, Zero, Limit, Done, Results},
            Addresses.now());
  M.watcher().absorb(Loop.Round->watcher());
  for (auto [Cell, Value] : llvm::zip(Loop.Cells, Final)) {
    Term Before = Memory.read(Now.Memory, Cell.Ty, Cell.Address);
    Term After = Cell.AsIndex
                     ? Terms.at(Terms.parent(Before), Terms.tag(Before), Value)
                     : Value;
    M.store(Cell.Address, Cell.Ty, After);
    if (!Now.reachable())
      return true;
    // Signed sums are exact, and fit since they do not overflow.
    if (!M.Condition && !Cell.AsIndex && Cell.Ty->Kind == TypeKind::Integer)
      M.assume(Terms.inRange(Value, Cell.Ty->range()));
  }
  // The round that leaves the loop.
  M.run(S.Body);
  if (!M.Condition)
    M.assume(Terms.boolean(false));
  M.abandon();
  return true;
}

} // namespace

bool runInClosedForm(Machine &M, const stmt::Loop &S, const Survey &Loop,
                     const Count &Bound) {
  return ClosedForm(M, Loop, Bound).run(S);
}

} // namespace invar
