// Evaluating clauses, contracts, asserts and quantifiers.

#include "Executor.h"

#include "llvm/Support/SaveAndRestore.h"

namespace invar {

using Asserts = Reading::Asserts;

bool Executor::seeksAssertsInInitializers() const {
  const Activation &First =
      Stack[std::min(Spec->FirstActivation + 1, Stack.size() - 1)];
  return Spec->Collects == Reading::Asserts::Leading && !First.Passed &&
         First.Routine->Kind == FunctionKind::Constructor;
}

void Executor::fail(std::string Reason) {
  // Leading asserts simply end at the first effect.
  if (Spec->Collects != Asserts::Leading && !Spec->Failure)
    Spec->Failure = {Where, std::move(Reason)};
  abandon();
}

Evaluation Executor::evaluate(Reading Mode, Heap In, Bindings Variables,
                              llvm::function_ref<Term()> Compute) {
  Evaluation Done;
  Mode.FirstRoot = Places.now().Roots;
  Mode.FirstActivation = Stack.size();
  Savepoint Point = save();
  {
    llvm::SaveAndRestore KeepState(
        Now, State{Terms.boolean(true), In, In, std::move(Variables)});
    llvm::SaveAndRestore KeepSpec(Spec, &Mode);
    llvm::SaveAndRestore KeepSink(Sink, &Done.Found);
    llvm::SaveAndRestore<Journal *> KeepLog(Log, nullptr);
    Stack.emplace_back();
    Done.Value = Compute();
    Stack.pop_back();
    for (const Departure &Thrown :
         llvm::drop_begin(Departures, Point.Departures))
      Done.Found.Guards.push_back(
          {Terms.negation(Thrown.At.Path), Hazard::Bounds});
  }
  restore(Point);
  Done.Defined = Terms.boolean(true);
  for (const Guard &G : Done.Found.Guards) {
    Term &Into = G.Kind ? Done.Defined : Done.Value;
    Into = Terms.both(Into, G.Holds);
  }
  Done.Reads = std::move(Mode.Reads);
  Done.Failure = std::move(Mode.Failure);
  if (Done.Failure) {
    Done.Value = unknown({.Name = "condition",
                          .Result = Sort::Bool,
                          .Approximation = Done.Failure->Text,
                          .Where = Done.Failure->Where});
    Done.Defined = Terms.boolean(true);
  }
  Done.Holds = Terms.both(Done.Defined, Done.Value);
  return Done;
}

void Executor::adopt(const Evaluation &Done) {
  for (const Granted &Truth : Done.Found.Facts)
    grant(Truth);
}

Evaluation Executor::evaluate(const Predicate &Condition, Heap In,
                              const Bindings &Variables, Heap Old) {
  // Only a call to a checking function is true as it stands.
  Reading Mode{Condition.Value->isTrue() ? Asserts::All : Asserts::Ignored, 0,
               Old ? Old : In};
  Evaluation Done = evaluate(Mode, In, Variables, [&] {
    llvm::SaveAndRestore KeepPlace(Where, Condition.Where);
    run(Condition.Body);
    return Now.reachable() ? value(Condition.Value) : Terms.boolean(false);
  });
  adopt(Done);
  return Done;
}

const Evaluation &Executor::evaluate(const Clause &Conjunct, Term Object,
                                     Heap In) {
  std::tuple Key(&Conjunct, Object, In, Generation, Vouching.size());
  auto Found = Evaluations.find(Key);
  if (Found == Evaluations.end()) {
    Reading Mode{Conjunct.OnlyAssert ? Asserts::One : Asserts::Ignored,
                 Conjunct.OnlyAssert.Caret, In};
    Bindings Self;
    Self[Conjunct.Self] = Object;
    Evaluation Done = evaluate(Mode, In, Self, [&] {
      const Predicate &Condition = Conjunct.Condition;
      llvm::SaveAndRestore KeepPlace(Where, Condition.Where);
      run(Condition.Body);
      if (Conjunct.OnlyAssert || !Now.reachable())
        return Terms.boolean(static_cast<bool>(Conjunct.OnlyAssert));
      return value(Condition.Value);
    });
    Found = Evaluations.emplace(Key, std::move(Done)).first;
  }
  adopt(Found->second);
  return Found->second;
}

std::vector<Guard> Executor::leadingAsserts(const Function &Routine,
                                            const Bindings &Inputs) {
  if (!Routine.Body || !Known.Does.of(Routine).Asserts ||
      !Routine.Overrides.empty() || Routine.Kind == FunctionKind::Lambda)
    return {};
  Reading Mode{Asserts::Leading, 0, Now.Cells};
  for (const Parameter &P : Routine.Parameters)
    if (P.Ty->Kind == TypeKind::Record)
      Mode.Scratch.push_back(Inputs.lookup(P.Variable));
  if (Routine.Result.Value && !Routine.Result.Ty->isScalar())
    Mode.Scratch.push_back(Inputs.lookup(Routine.Result.Value));
  Evaluation Done = evaluate(Mode, Now.Cells, Inputs, [&] {
    Stack.push_back({&Routine, Inputs.lookup(Routine.This)});
    run(*Routine.Body);
    Stack.pop_back();
    return Terms.boolean(true);
  });
  adopt(Done);
  std::erase_if(Done.Found.Guards, [](const Guard &G) { return G.Kind; });
  return Done.Found.Guards;
}

void Executor::execute(const stmt::Assert &S) {
  const Predicate &Condition = S.Condition;
  if (!Spec) {
    // Release builds drop it, so it is never assumed.
    if (!Options.CheckAsserts || level() != 0)
      return;
    std::string What = "assert '" + Condition.Text + "' ";
    demand({.Kind = Check::Assert,
            .Entry = "safety",
            .Where = Condition.Where,
            .Message = What + "may fail in " + routineName()},
           Terms.boolean(true), Condition,
           evaluate(Condition, Now.Cells, Now.Variables));
    return;
  }
  // What a qualified callee asserts is for its caller to prove, not to pass on.
  bool Own = llvm::none_of(llvm::drop_begin(Stack, Spec->FirstActivation),
                           std::mem_fn(&Activation::Qualified));
  bool Wanted = Spec->Collects == Asserts::All ||
                (Spec->Collects == Asserts::Leading && Own) ||
                (Spec->Collects == Asserts::One &&
                 Spec->OnlyCaret == Condition.Where.Caret);
  if (!Wanted)
    return;
  Evaluation Done = evaluate(Condition, Now.Cells, Now.Variables, Spec->Old);
  for (Touch Read : Done.Reads) {
    Read.When = Terms.both(Now.Path, Read.When);
    Spec->Reads.push_back(Read);
  }
  if (Done.Failure && Spec->Collects != Asserts::Leading)
    return fail(Done.Failure->Text);
  raise({Done.Defined, Hazard::Bounds, Condition.Text, Condition.Where});
  raise(
      {Done.Value, std::nullopt, Condition.Text, Condition.Where, Done.Reads});
}

void Executor::execute(const stmt::Old &S) {
  Heap Present = Now.Cells;
  Now.Cells = Spec->Old;
  // The condition's own temporaries, such as a lambda's, exist only now.
  for (unsigned N = Spec->FirstRoot, End = Places.now().Roots; N < End; ++N) {
    Term Address = Places.addressOf(N);
    Region Whole{Address, Terms.integer(1), Places.root(N).Ty};
    Now.Cells = Cells.after(Now.Cells,
                            HeapNode::Copy{{Whole}, Address, false, Present});
  }
  std::size_t Reads = Spec->Reads.size();
  run(S.Body);
  if (S.Snapshot.Begin && Now.reachable())
    Present = Cells.after(
        Present,
        HeapNode::Copy{{value(S.Snapshot)}, value(S.Source), false, Now.Cells});
  Spec->Reads.resize(Reads);
  Now.Cells = Present;
}

void Executor::grantForAll(llvm::ArrayRef<Granted> Truths, Term Index, Term Low,
                           Term High, Moment Before) {
  for (Granted Truth : Truths) {
    Term &Holds = Truth.Given.Holds;
    // One unknown cannot stand for its value at every index.
    if (Truth.Given.Candidate || Places.newer(Holds, Before))
      continue;
    if (!Truth.Unconditional || mentions(Holds, Index))
      Holds = Terms.forall(Index, Low, High, Holds);
    grant(std::move(Truth));
  }
}

void Executor::execute(const stmt::Quantify &S) {
  Term Low = value(S.Low);
  Term High = value(S.High);
  Term Index = indexWithin(Low, High);
  Moment Before = Places.now();
  Savepoint Point = save();
  std::size_t Reads = Spec ? Spec->Reads.size() : 0;
  Capture Found;
  Journal Changes;
  Term Body = nullptr;
  {
    llvm::SaveAndRestore KeepState(Now);
    llvm::SaveAndRestore KeepSink(Sink, &Found);
    llvm::SaveAndRestore KeepLog(Log, &Changes);
    Now.Path = Terms.boolean(true);
    Now.Variables[S.Index] = Index;
    run(S.Body);
    if (Now.reachable() && Departures.size() == Point.Departures)
      Body = value(S.Value);
  }
  if (Spec)
    Spec->Reads.resize(Reads);
  std::vector<Encounter> Met(Encounters.begin() + Point.Encounters,
                             Encounters.end());
  auto Lasting = [&](Term Address) {
    return !Address || Addresses::rootOf(Address) < Before.Roots;
  };
  bool Effect =
      restore(Point) || !Body || Places.newer(Body, Before) ||
      llvm::any_of(Changes.Stores,
                   [&](const Touch &T) { return Lasting(T.Address); }) ||
      llvm::any_of(Changes.Others, [&](const Damage &D) {
        return !D.Within || Lasting(D.Within->Objects.Begin);
      });
  if (Effect) {
    Now.Variables[S.Variable] =
        unknown({.Name = "fold",
                 .Approximation = "invar has no model of an algorithm whose "
                                  "function has an effect"});
    if (S.Otherwise.empty())
      return execute(
          stmt::Unmodelled{"an algorithm whose function has an effect"});
    return run(S.Otherwise);
  }

  llvm::append_range(Encounters, Met);
  grantForAll(Found.Facts, Index, Low, High, Before);
  std::erase_if(Found.Guards,
                [&](const Guard &G) { return Places.newer(G.Holds, Before); });
  if (S.Kind == stmt::Fold::Sum) {
    Now.Variables[S.Variable] = Terms.sum(Index, Low, High, Body);
    for (Guard &G : Found.Guards) {
      G.Holds = Terms.forall(Index, Low, High, G.Holds);
      raise(G);
    }
    return;
  }
  // A search also stops where it is undefined, so one look there is enough.
  for (const Guard &G : Found.Guards)
    Body = Terms.either(Body, Terms.negation(G.Holds));
  Term Stop = Terms.first(Index, Low, High, Body);
  Now.Variables[S.Variable] = Stop;
  for (Guard &G : Found.Guards) {
    G.Reads.clear();
    G.Holds = Terms.implies(Terms.less(Stop, High),
                            Terms.substitute(G.Holds, {{Index, Stop}}));
    raise(G);
  }
}

} // namespace invar
