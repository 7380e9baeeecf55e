#include "LoopGuesses.h"

namespace invar {
namespace {

constexpr std::size_t MostGuesses = 240, MostRelated = 7;

/// The quantifiers of a term that are not inside another.
std::vector<Term> bindersIn(Term Value) {
  std::vector<Term> Found;
  walk(Value, [&](Term T) {
    if (T->isBinder())
      Found.push_back(T);
    return !T->isBinder();
  });
  return Found;
}

/// Whether each round mixes bits into a number, as a decoder or a hash does.
/// No order holds of such a number, and refuting a guess at one is dear.
bool mixesBits(const Carried &Cell) {
  bool Found = false;
  if (Cell.Next)
    walk(Cell.Next, [&](Term T) {
      Found |= (T->is(Op::BitOr) || T->is(Op::BitXor)) &&
               !T->operand(0)->isConstant() && mentions(T, Cell.Head);
      return !Found && T->Result == Sort::Int;
    });
  return Found;
}

/// Makes guesses about the integers that a loop changes.
class Guesser {
public:
  Guesser(TermPool &Terms, const Survey &Loop) : Terms(Terms), Loop(Loop) {
    for (const Carried &Cell : Loop.Cells) {
      // A cursor that a round advances may also be sent back to the start.
      if (Cell.Head->Result == Sort::Address && Cell.Next &&
          mentions(Cell.Next, Terms.index(Cell.Head)))
        Numbers.push_back({Terms.index(Cell.Head), Terms.index(Cell.Initial)});
      if (Cell.Head->Result != Sort::Int || mixesBits(Cell))
        continue;
      Numbers.push_back({Cell.Head, Cell.Initial});
      if (Term Step = Cell.step(Terms);
          Step && Step->isConstant() && abs(Step->Value) == 1)
        Counters.push_back(&Cell);
    }
  }

  void add(Term Guess) {
    if (!Guess->isConstant())
      Found.insert(Guess);
  }

  void bounds() {
    for (const Carried &Cell : Loop.Cells)
      if (Cell.Head->Result == Sort::Int) {
        if (!mixesBits(Cell))
          order(Cell.Head, Cell.Initial);
        add(Terms.lessEqual(Terms.integer(0), Cell.Head));
      } else if (Cell.Head->Result == Sort::Address) {
        add(Terms.differ(Cell.Head, Terms.null()));
      } else {
        add(Terms.equal(Cell.Head, Cell.Initial));
      }
  }

  /// Whatever the loop compares may be ordered throughout.
  void comparisons(Term Value, llvm::function_ref<bool(Term)> AtHead) {
    walk(Value, [&](Term T) {
      if ((T->is(Op::Less) || T->is(Op::Equal)) &&
          T->operand(0)->Result == Sort::Int && AtHead(T)) {
        order(T->operand(0), T->operand(1));
        add(Terms.less(T->operand(0), T->operand(1)));
        add(Terms.less(T->operand(1), T->operand(0)));
      }
      return !T->isBinder();
    });
  }

  /// A sum that a clause reads moves in step with others, as a variable would.
  void quantity(Term Now, Term Before) {
    if (llvm::none_of(Numbers, [&](auto &N) { return N.first == Now; }))
      Numbers.emplace_back(Now, Before);
  }

  void relations() {
    llvm::ArrayRef Some = llvm::ArrayRef(Numbers).take_back(MostRelated);
    for (auto [I, A] : llvm::enumerate(Some))
      for (const auto &B : Some.drop_front(I + 1)) {
        Term X = Terms.sub(A.first, A.second), Y = Terms.sub(B.first, B.second);
        order(X, Y);
        order(X, Terms.minus(Y));
        for (const Carried &Cell : Loop.Cells)
          if (Cell.Head == A.first || Cell.Head == B.first)
            for (Term Total : {Terms.sub(X, Y), Terms.add(X, Y)})
              if (Term Wrapped = Cell.wrapped(Terms, Total); Wrapped != Total)
                add(Terms.equal(Wrapped, Terms.integer(0)));
      }
    for (const Carried *Counter : Counters)
      for (const Carried &Cell : Loop.Cells)
        if (Term Step = Cell.step(Terms);
            Step && &Cell != Counter && !varies(Step))
          add(Terms.equal(
              Cell.Head,
              Cell.wrapped(
                  Terms,
                  Terms.add(Cell.Initial, Terms.mul(Step, rounds(*Counter))))));
  }

  /// A quantifier may hold of the part that the loop has been through.
  void prefixes(Term Binder, Term Index) {
    Term Low = Binder->operand(0), High = Binder->operand(1);
    Term Body = Terms.instantiate(Binder, Index);
    for (const Carried &Cell : Loop.Cells) {
      if (Cell.Head->Result != Sort::Int)
        continue;
      bool Counts = llvm::is_contained(Counters, &Cell);
      bool Down = Counts && Cell.step(Terms)->Value < 0;
      bool Creeps = Cell.Next && creeps(Cell.Next, Cell.Head);
      Term Moved = Terms.sub(Cell.Head, Cell.Initial);
      for (Term Edge : {Cell.Head, Terms.add(Down ? High : Low, Moved)}) {
        if (Binder->is(Op::First) && (Counts || Creeps || Cell.AsIndex)) {
          Term From = Down ? Edge : Low, To = Down ? High : Edge;
          add(Terms.negation(Terms.exists(Index, From, To, Body)));
        }
        if (Binder->is(Op::Sum) && Counts && !Down)
          for (const Carried &Total : Loop.Cells)
            if (&Total != &Cell && Total.Head->Result == Sort::Int &&
                !Total.AsIndex)
              add(Terms.equal(
                  Total.Head,
                  Total.wrapped(Terms,
                                Terms.add(Total.Initial,
                                          Terms.sum(Index, Low, Edge, Body)))));
      }
    }
  }

  /// Something that is true in each round may be true of all rounds so far.
  void history(Term Index,
               llvm::function_ref<Term(const Substitution &)> InRound) {
    Substitution Then;
    for (const Carried *Counter : Counters)
      Then[Counter->Head] =
          Terms.add(Counter->Initial, Terms.mul(Counter->step(Terms), Index));
    if (Term Each = Counters.empty() ? nullptr : InRound(Then))
      add(Terms.forall(Index, Terms.integer(0), rounds(*Counters.front()),
                       Each));
  }

  void totals(Term Index, llvm::function_ref<bool(Term)> AtHead) {
    for (const Carried &Cell : Loop.Cells)
      if (Term Step = Cell.step(Terms);
          Step && varies(Step) && AtHead(Step) && !mixesBits(Cell))
        history(Index, [&](const Substitution &Then) -> Term {
          Term Total =
              Terms.sum(Index, Terms.integer(0), rounds(*Counters.front()),
                        Terms.substitute(Step, Then));
          add(Terms.equal(Cell.Head,
                          Cell.wrapped(Terms, Terms.add(Cell.Initial, Total))));
          return nullptr;
        });
  }

  llvm::SetVector<Term> Found;

private:
  void order(Term A, Term B) {
    add(Terms.lessEqual(A, B));
    add(Terms.lessEqual(B, A));
  }
  /// Whether a round adds one or nothing, as to the place where a filter
  /// writes.
  bool creeps(Term Next, Term Head) {
    if (Next->is(Op::Ite))
      return creeps(Next->operand(1), Head) && creeps(Next->operand(2), Head);
    if (Next->is(Op::WrapUnsigned))
      Next = Next->operand(0);
    return Next == Head || Next == Terms.plus(Head, 1);
  }
  Term rounds(const Carried &Counter) {
    return Terms.mul(Counter.step(Terms),
                     Terms.sub(Counter.Head, Counter.Initial));
  }
  bool varies(Term Value) const {
    return llvm::any_of(
        Loop.Cells, [&](const Carried &C) { return mentions(Value, C.Head); });
  }

  TermPool &Terms;
  const Survey &Loop;
  std::vector<std::pair<Term, Term>> Numbers;
  std::vector<const Carried *> Counters;
};

/// A term over the state at the head of a round, in other memory.
Term rebase(Machine &M, Term Value, const Survey &Loop, Heap In) {
  TermPool &Terms = M.Shared.Terms;
  History &Memory = M.Shared.Memory;
  if (In == Loop.Head.Memory)
    return Value;
  Substitution Done;
  return M.transform(Value, Done,
                     [&](Term T, llvm::ArrayRef<Term> Operands) -> Term {
                       if (!T->is(Op::Apply))
                         return nullptr;
                       for (const Carried &Cell : Loop.Cells)
                         if (Cell.Head == T)
                           return Cell.valueIn(In, Memory, Terms);
                       if (T->Sym->Kind == Symbol::Role::Memory &&
                           M.Shared.Addresses.newer(
                               Terms.apply(T->Sym, Terms.null()), Loop.Start))
                         return Memory.read(In, T->Sym->Ty, Operands[0]);
                       return nullptr;
                     });
}

/// Guesses that clauses and contracts hold throughout a loop.
class WrittenGuesses : MachineView {
public:
  WrittenGuesses(RoutineCheck &Check, const Plan &Rules, const Survey &Loop)
      : MachineView(Check.machine()), Check(Check), Rules(Rules), Loop(Loop) {
    addObjects();
    addReplacements();
    addContracts();
  }

  std::vector<Guess> Found;

private:
  void addClauses(Term Object, const Class &Of,
                  const std::function<Heap(Heap)> &View);
  void addObjects();
  void addReplacements();
  void addReplacement(const Region &Local);
  void addContracts();

  RoutineCheck &Check;
  const Plan &Rules;
  const Survey &Loop;
};

void WrittenGuesses::addClauses(Term Object, const Class &Of,
                                const std::function<Heap(Heap)> &View) {
  for (const Applicable &Which : Check.objects().clausesOf(Object, Of)) {
    auto Holds =
        [=, &Objects = Check.objects(), &Terms = Terms,
         There = Terms.both(Which.When, Addresses.nonNull(Object))](Heap In) {
          return Terms.implies(
              There, Objects.evaluate(*Which.Conjunct, Object, View(In)).Holds);
        };
    const std::string &Text = Which.Conjunct->Condition.Text;
    Found.push_back(
        {Text, [=](const State &At) { return Holds(At.Memory); }, true});
    // A call out asks only that a remote clause is no worse than after the
    // last.
    if (Loop.CallsOut && !Rules.Clauses.at(Which.Conjunct).local())
      Found.push_back({Text,
                       [=, &Terms = Terms](const State &At) {
                         Term Held = Holds(At.Baseline);
                         return Terms.implies(Held, Holds(At.Memory));
                       },
                       true});
  }
}

void WrittenGuesses::addObjects() {
  llvm::SetVector<std::pair<Term, const Class *>> Objects;
  for (const Watched &Object : Now.Open)
    Objects.insert({Object.Address, Object.Of});
  for (const Parameter &P : Stack.front().Routine->Parameters)
    if (const Class *Of = classOf(P.Ty))
      Objects.insert({Check.inputs().lookup(P.Variable), Of});
  for (auto [Object, Of] : Objects)
    addClauses(Object, *Of, std::identity());
}

/// A local that is being filled may be about to replace a member.
void WrittenGuesses::addReplacements() {
  RootSet Filled;
  for (const Damage &What : Loop.Others)
    if (Term At = !What.Within                 ? nullptr
                  : What.Within->Objects.Begin ? What.Within->Objects.Begin
                                               : What.Within->Anchor)
      Filled |= Addresses.rootsIn(At);
  for (unsigned Number : Filled)
    addReplacement({Addresses.addressOf(Number), Terms.integer(1),
                    Addresses.root(Number).Ty});
  // So may a size that is doubled until it is large enough.
  for (const Carried &Cell : Loop.Cells)
    if (Term Step = Cell.step(Terms);
        Cell.Ty->Kind == TypeKind::Integer && Cell.Next &&
        Addresses::rootOf(Cell.Address) &&
        mentions(Step ? Step : Cell.Next, Cell.Head))
      addReplacement({Cell.Address, Terms.integer(1), Cell.Ty});
}

void WrittenGuesses::addReplacement(const Region &Local) {
  for (const Watched &Object : std::vector(Now.Open))
    for (const Field *Member : Object.Of->Fields)
      if (Object.As != Watched::Role::Dependent && Member->Ty == Local.Ty &&
          Rules.isRead(*Member)) {
        const Region Target{Terms.member(Object.Address, *Member),
                            Terms.integer(1), Member->Ty};
        addClauses(Object.Address, *Object.Of, [=, &Memory = Memory](Heap In) {
          return Memory.after(In,
                              HeapNode::Copy{{Target}, Local.Begin, false, In});
        });
      }
}

void WrittenGuesses::addContracts() {
  const Function &Routine = *Stack.front().Routine;
  for (const Predicate &Condition :
       llvm::concat<const Predicate>(Routine.Pre, Routine.Post)) {
    bool NeedsResult =
        Routine.Result.Value && mentions(Condition.Value, Routine.Result.Value);
    forEachStatement(Condition.Body, [&](const Statement &S) {
      for (Term T : termsOf(S))
        NeedsResult |= Routine.Result.Value && Routine.Result.Ty->isScalar() &&
                       mentions(T, Routine.Result.Value);
    });
    if (!NeedsResult)
      Found.push_back(
          {Condition.Text,
           [&Condition, &M = M, &Inputs = Check.inputs()](const State &At) {
             return ClauseReader(M)
                 .read(Condition, At.Memory, Inputs, M.Stack.front().Entry)
                 .Holds;
           },
           true});
  }
}

} // namespace

std::vector<Guess> guessInvariants(RoutineCheck &Check, const Plan &Rules,
                                   const Survey &Loop, bool OnlyWritten) {
  Machine &M = Check.machine();
  TermPool &Terms = M.Shared.Terms;
  History &Memory = M.Shared.Memory;
  const invar::Addresses &Addresses = M.Shared.Addresses;
  const State &Now = M.Now;
  std::vector<Guess> Guesses = WrittenGuesses(Check, Rules, Loop).Found;

  auto AtHead = [&](Term T) {
    return Addresses.newer(T, Loop.Start) && !Addresses.newer(T, Loop.AtHead);
  };
  Guesser Maker(Terms, Loop);
  Term Index =
      Terms.fresh("round", Sort::Int, {Integer(0), powerOfTwo(63) - 2});
  Maker.bounds();
  // A pointer that has moved did not start as null.
  for (const Carried &Cell : Loop.Cells)
    if (Cell.AsIndex)
      Maker.add(Terms.either(
          Terms.equal(Cell.Head, Cell.Initial),
          Terms.differ(Memory.read(Now.Memory, Cell.Ty, Cell.Address),
                       Terms.null())));
  std::erase_if(Guesses, [&](const Guess &Guessed) {
    // Its facts about the head of the loop are not true yet.
    Term Value = nullptr;
    M.collectFacts([&] { Value = Guessed.In(Loop.Head); });
    for (Term Binder : bindersIn(Value)) {
      Maker.prefixes(Binder, Index);
      if (Binder->is(Op::Sum) && AtHead(Binder))
        Maker.quantity(Binder, rebase(M, Binder, Loop, Now.Memory));
    }
    if (!AtHead(Value))
      return true;
    Maker.comparisons(Value, AtHead);
    return false;
  });
  if (OnlyWritten)
    return Guesses;
  Maker.comparisons(Loop.Round->Now.Path, AtHead);
  for (const Departure &Leaving : Loop.Round->Departures)
    Maker.comparisons(Leaving.At.Path, AtHead);
  Maker.relations();
  Maker.totals(Index, AtHead);
  for (const Carried &Cell : Loop.Cells) {
    if (!Cell.Next || mixesBits(Cell))
      continue;
    Maker.comparisons(Cell.Next, AtHead);
    // A running maximum or minimum bounds all that it was compared with.
    if (Cell.Next->is(Op::Ite) && Cell.Head->Result == Sort::Int)
      for (Term Other : llvm::drop_begin(Cell.Next->Operands))
        if (AtHead(Other) && !mentions(Other, Cell.Head))
          for (bool Greatest : {true, false})
            Maker.history(Index, [&](const Substitution &Then) {
              Term Seen = Terms.substitute(Other, Then);
              return Greatest ? Terms.lessEqual(Seen, Cell.Head)
                              : Terms.lessEqual(Cell.Head, Seen);
            });
  }
  for (const Touch &Store : Loop.Round->Log.Stores)
    if (AtHead(Store.Address) && !Addresses.newer(Store.Value, Loop.AtHead))
      Maker.history(Index, [&](const Substitution &Then) {
        // What the round has stored, given memory as it was before the loop.
        Term Value =
            rebase(M, Terms.substitute(Store.Value, Then), Loop, Now.Memory);
        return Terms.equal(Memory.read(Loop.Head.Memory, Store.Ty,
                                       Terms.substitute(Store.Address, Then)),
                           Value);
      });
  Maker.history(Index, [&](const Substitution &Then) {
    return AtHead(Loop.Round->Now.Path)
               ? Terms.substitute(Loop.Round->Now.Path, Then)
               : nullptr;
  });

  for (Term Value : Maker.Found) {
    if (Guesses.size() >= MostGuesses)
      break;
    if (AtHead(Value))
      Guesses.push_back(
          {"an inferred loop invariant", [&Loop, &M, Value](const State &At) {
             return rebase(M, Value, Loop, At.Memory);
           }});
  }
  return Guesses;
}

} // namespace invar
