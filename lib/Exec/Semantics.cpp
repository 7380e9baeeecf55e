#include "Semantics.h"

#include "Loops.h"
#include "invar/Exec/ClauseReader.h"
#include "invar/IR/HavocReasons.h"
#include "invar/Library/Leniency.h"

namespace invar {
namespace {

bool startsWith(const Class &Whole, const Class &Base) {
  return &Whole == &Base ||
         llvm::any_of(llvm::zip(Whole.Bases, Whole.BaseOffsets),
                      [&](const auto &Entry) {
                        return std::get<1>(Entry) == 0U &&
                               startsWith(*std::get<0>(Entry), Base);
                      });
}

bool catches(const Type &Handler, const Type &Thrown) {
  if (Handler.Record && Thrown.Record)
    return countPaths(*Thrown.Record, *Handler.Record, true) != 0;
  return Handler.Kind == Thrown.Kind && !Handler.Record;
}

/// Whether statements plainly do nothing but compute values.
bool onlyComputes(const Statements &Body) {
  bool Plain = true;
  forEachStatement(Body, [&](const Statement &S) {
    Plain &= S.as<stmt::Assign>() || S.as<stmt::If>() ||
             S.as<stmt::Require>() || S.as<stmt::Assume>();
  });
  return Plain;
}

bool isApproximated(Term Pointer) {
  bool Found = false;
  walk(Pointer, [&](Term Part) {
    Found |= Part->Result == Sort::Address && isUnmodelled(Part);
    return Part->Result == Sort::Address && !Part->is(Op::Apply);
  });
  return Found;
}

bool isOwnObject(llvm::ArrayRef<Activation> Stack, Term Object) {
  for (const Activation &Running : llvm::reverse(Stack)) {
    if (Running.This == Object || Running.Current == Object)
      return true;
    if (Running.Qualified || !Running.Routine)
      break;
  }
  return false;
}

} // namespace

CallSite prepare(Machine &M, const stmt::Call &S) {
  Context &Shared = M.Shared;
  CallSite Site{S, S.Callee, M.Where, M.value(S.Target)};
  for (const Argument &A : S.Arguments)
    Site.Arguments.push_back({M.value(A.Value), A.Ty});
  if (S.Result.Value && !S.Result.Ty->isScalar())
    Site.Slot = M.value(S.Result.Value);
  if (!S.Callee)
    return Site;
  const Function &Callee = *S.Callee;
  if (Callee.This && Site.Target)
    Site.Inputs[Callee.This] = Site.Target;
  for (auto [P, A] : llvm::zip(Callee.Parameters, Site.Arguments))
    Site.Inputs[P.Variable] = A.Value;
  if (const Argument &Slot = Callee.Result; Slot.Value && !Slot.Ty->isScalar())
    Site.Inputs[Slot.Value] =
        Site.Slot ? Site.Slot : Shared.Addresses.allocate({Slot.Ty});
  if (!Site.direct())
    return Site;
  // va_arg may give any of these, and the library's result may point into them.
  if (!M.Condition && (Callee.Body || Callee.Library))
    for (const Argument &Given :
         Callee.Body ? variadicArguments(Callee, Site.Arguments).vec()
                     : handedOver(M, Site))
      for (const Argument &Pointer : M.pointersIn(Given))
        Shared.Pointers.noteInUse(Pointer.Value);

  Site.OnThis = Site.Target && Callee.Kind == FunctionKind::Method &&
                isOwnObject(M.Stack, Site.Target);
  // The constructor and destructor of a local without an invariant are part of
  // the routine that declares it.
  const std::optional<unsigned> Local =
      Site.Target ? Addresses::rootOf(Site.Target) : std::nullopt;
  const bool ScopeGuard = (Site.creates() || Site.destroys()) && Local &&
                          Site.Target == Shared.Addresses.addressOf(*Local) &&
                          !Shared.Addresses.root(*Local).Dynamic &&
                          Callee.Pre.empty() &&
                          !Shared.Known.Hierarchy.guarded(*Callee.Owner);
  // A plain assignment may be what makes a member of a union an object.
  const bool Activates = Callee.Assignment && Callee.Defaulted &&
                         Shared.Addresses.sharesBytes(Site.Target);
  Site.Qualified = !ScopeGuard && !Activates && !Site.OnThis &&
                   !Shared.Known.Calls.runsInPlace(Callee);
  return Site;
}

Region Semantics::value(const Region &Expression) {
  Term Begin = M.value(Expression.Begin);
  return {Begin, M.value(Expression.Count), Expression.Ty};
}

void Semantics::operator()(const stmt::Assign &S) {
  Term Value = M.value(S.Value);
  Now.Variables[S.Variable] = Value;
}

void Semantics::operator()(const stmt::Choose &S) {
  Inexactness Inexact = inexactIf(S.Approximation);
  if (M.Condition && !Inexact)
    Inexact = {"a condition depends on more than the program's state"};
  Now.Variables[S.Variable] = M.arbitrary(S.Ty, Inexact);
}

void Semantics::operator()(const stmt::Allocate &S) {
  Term Address = Addresses.allocate({S.Ty, S.Name, S.Dynamic});
  Now.Variables[S.Variable] = Address;
  if (!M.isTrial() && !S.Name.empty())
    M.Log.Names.push_back({S.Name, {Address, S.Ty}, /*Object=*/true});
}

/// An object in bytes that the routine has filled, as by calloc, has had no
/// constructor.
void Semantics::openFilledStorage(Term Bytes, const Region &Object) {
  for (unsigned Number : Addresses.rootsIn(Bytes))
    if (const Type *Ty = Addresses.root(Number).Ty;
        (Ty->Kind == TypeKind::Void ||
         (Ty->Element && Ty->Element->isByte())) &&
        llvm::any_of(M.Log.writesSince(0), [&](const Touch &Write) {
          return Write.Ty->isByte() &&
                 Addresses.rootsIn(Write.Address).test(Number);
        })) {
      State Null = M.split(Terms.negation(Addresses.nonNull(Object.Begin)));
      M.watcher().onHavoc(Object);
      return M.join(Now, std::move(Null));
    }
}

void Semantics::operator()(const stmt::Cast &S) {
  stmt::Cast Evaluated = S;
  Evaluated.From.Value = M.value(S.From.Value);
  Evaluated.Beside = M.value(S.Beside);
  // All bases have the object's address here, so a 'void *' cannot tell them
  // apart.
  const Type *Whole = S.From.Ty->isAddress() && S.To->isAddress() &&
                              !S.Fleeting &&
                              S.To->Element->Kind == TypeKind::Void
                          ? Addresses.typeAt(Evaluated.From.Value)
                          : nullptr;
  if (const Class *Part = classOf(S.From.Ty);
      Whole && Whole->Record && Part && Whole->Record->derivesFrom(*Part) &&
      !startsWith(*Whole->Record, *Part)) {
    M.Shared.Pointers.noteInUse(Evaluated.From.Value);
    M.Shared.Pointers.escape(Now.Escaped, Evaluated.From.Value);
    M.Shared.Pointers.noteDisguised(
        {Evaluated.From.Value, Terms.integer(1), Whole});
    Now.Variables[S.Variable] = M.arbitrary(
        S.To, Approximation{"a 'void *' to a base that is not at the start of "
                            "its object is not followed"});
    return;
  }
  Now.Variables[S.Variable] = Memory.cast(Evaluated);
  // Where a pointer is not known, neither is the object around it.
  if (castsOutward(S) && !M.Condition && isApproximated(Evaluated.From.Value)) {
    const Approximation Around{
        "it is not worked out which object a cast leads to"};
    Term &Result = Now.Variables[S.Variable];
    Result = Terms.ite(M.freshBool(Around), M.arbitrary(S.To, Around), Result);
  }
  const Type *Was = sizedPointee(*S.From.Ty), *Is = sizedPointee(*S.To);
  if (mayMakeAggregate(S) && !M.Condition)
    openFilledStorage(Evaluated.From.Value,
                      {Now.Variables[S.Variable], Terms.integer(1), Is});
  if (Term Object = Evaluated.From.Value;
      Was && !S.Fleeting && !M.Condition && !(Is && interchangeable(*Was, *Is)))
    M.Shared.Pointers.noteDisguised(
        {Object,
         Was->Record && plainTag(Object) != ElementTag ? Terms.integer(1)
                                                       : nullptr,
         S.From.Ty->Element});
}

void Semantics::operator()(const stmt::Store &S) {
  Term Address = M.value(S.Address);
  Term Value = M.value(S.Value);
  if (const Type *Declared = Addresses.typeAt(Address);
      Declared && !Addresses.puns().shareCells(*Declared, *S.Ty))
    return M.havoc(
        {Address, nullptr, Declared},
        Approximation{"an object is written as if it were of another type"});
  M.store(Address, S.Ty, Value);
}

void Semantics::operator()(const stmt::Fill &S) {
  Region Target = value(S.Target);
  Term Offset = Target.Count ? M.indexWithin(Terms.integer(0), Target.Count)
                             : M.unknown({.Name = "i"});
  Now.Variables[S.Offset] = Offset;
  Term Value = M.value(S.Value);
  if (const Type *Declared = Addresses.typeAt(Target.Begin);
      Declared && !Addresses.puns().shareCells(*Declared, *Target.Ty))
    return M.havoc(
        {Target.Begin, nullptr, Declared},
        Approximation{"an object is written as if it were of another type"});
  if (!M.noteWrite(Target))
    return;
  M.Log.Havocs.push_back({Area{Target}});
  if (Target.Ty->isAddress())
    M.notePointer(Target.Begin, {Value, Target.Ty});
  Now.Memory =
      Memory.after(Now.Memory, HeapNode::Fill{{Target}, Offset, Value});
}

void Semantics::operator()(const stmt::Copy &S) {
  Region Target = value(S.Target);
  Term Source = M.value(S.Source);
  if (!M.noteWrite(Target))
    return;
  M.Log.Havocs.push_back({Area{Target}});
  if (Target.Count == Terms.integer(1))
    for (const Argument &Pointer : M.pointersIn({Source, Target.Ty}))
      M.notePointer(Target.Begin, Pointer);
  const TypeSet &Parts = Known.Hierarchy.partsOf(*Target.Ty);
  const bool Opaque =
      Target.Ty->isByte() ||
      llvm::any_of(Parts, [](const Type *Part) { return isOpaque(*Part); });
  if (Opaque || llvm::any_of(Parts, std::mem_fn(&Type::isAddress)))
    for (unsigned Number : Addresses.rootsIn(Source)) {
      for (unsigned Held : RootSet(Addresses.root(Number).Holds))
        M.notePointer(Target.Begin, {Addresses.addressOf(Held), nullptr});
      if (Addresses::rootOf(Target.Begin) != Number)
        for (const auto &[When, Pointer] :
             std::vector(Addresses.root(Number).Pointers))
          if (Pointer.Ty->Kind == TypeKind::Pointer &&
              (Opaque || Parts.contains(Pointer.Ty)))
            M.notePointer(Target.Begin, Pointer);
    }
  M.watcher().onCopy(
      {{Source, S.Repeat ? Terms.integer(1) : Target.Count, Target.Ty}},
      Target.Begin);
  Now.Memory = Memory.after(
      Now.Memory, HeapNode::Copy{{Target}, Source, S.Repeat, Now.Memory});
}

void Semantics::operator()(const stmt::Retarget &S) {
  Region From = value(S.From);
  Term To = M.value(S.To);
  Now.Memory =
      Memory.after(Now.Memory, HeapNode::Retarget{{From}, To, nullptr});
  M.Log.Moves.push_back({Now.Path, {From}, To});
  M.followMoves(M.Log.Moves.size() - 1);
}

void Semantics::operator()(const stmt::Havoc &S) {
  const bool StaysValid =
      S.Approximation == havoc::MovedFrom && !Options.MovedFromUnusable;
  M.havoc(value(S.Target),
          StaysValid ? Inexactness() : inexactIf(S.Approximation));
}

void Semantics::operator()(const stmt::Release &S) {
  M.watcher().onEnd(value(S.Target));
}

void Semantics::operator()(const stmt::Open &S) {
  M.watcher().onBuilt(M.value(S.Address), *S.Of);
}

void Semantics::operator()(const stmt::Publish &S) {
  const Argument Value{M.value(S.Value.Value), S.Value.Ty};
  if (M.Condition)
    return;
  M.watcher().onEscape(Value, nullptr);
  for (const HeldPointer &Held : M.pointersBehind(Value))
    M.Shared.Pointers.escape(Now.Escaped, Held.Pointer.Value);
}

void Semantics::branch(Term Condition, const Statements &Then,
                       const Statements &Else) {
  if (Condition->isConstant())
    return M.run(Condition->isTrue() ? Then : Else);
  Term Before = Now.Path;
  Heap Unchanged = Now.Memory;
  if (!M.isTrial())
    M.Shared.Choices.onBranch(M);
  State Other = M.split(Terms.negation(Condition));
  Term ThenPath = Now.Path, ElsePath = Other.Path;
  M.run(Then);
  std::swap(Now, Other);
  M.run(Else);
  const bool Complete = Other.Path == ThenPath && Now.Path == ElsePath;
  M.join(Now, std::move(Other));
  if (Complete)
    Now.Path = Before;
  if (!M.isTrial())
    M.Shared.Choices.onJoin(M, Now.reachable() && Now.Memory != Unchanged);
}

void Semantics::operator()(const stmt::If &S) {
  branch(M.value(S.Condition), S.Then, S.Else);
}

void Semantics::operator()(const stmt::Block &S) {
  std::vector<Departure> &Departures = M.Departures;
  const std::size_t From = Departures.size();
  M.run(S.Body);
  for (std::size_t I = Departures.size(); I-- > From;)
    if (Departures[I].Target == S.Exit) {
      M.join(Now, std::move(Departures[I].At));
      Departures.erase(Departures.begin() + static_cast<std::ptrdiff_t>(I));
    }
}

void Semantics::operator()(const stmt::Jump &S) {
  if (Stack.size() == 1 && !M.isTrial())
    for (const Statement &Outer : *Stack.front().Routine->Body)
      if (const auto *Body = Outer.as<stmt::Block>();
          Body && Body->Exit == S.Target)
        M.event("returns here");
  M.Departures.push_back({S.Target, nullptr, false, Now});
  M.abandon();
}

void Semantics::operator()(const stmt::Loop &S) { runLoop(M, S); }

void Semantics::operator()(const stmt::Cleanup &S) {
  const std::size_t From = M.Departures.size();
  M.run(S.Body);
  State Normal = std::move(Now);
  for (Departure &Leaving : M.takeDepartures(From)) {
    if (!S.OnlyOnThrow || !Leaving.Target) {
      Now = std::move(Leaving.At);
      M.run(S.Exit);
      Leaving.At = std::move(Now);
    }
    if (Leaving.At.reachable())
      M.Departures.push_back(std::move(Leaving));
  }
  Now = std::move(Normal);
  if (!S.OnlyOnThrow)
    M.run(S.Exit);
}

void Semantics::operator()(const stmt::Try &S) {
  const std::size_t From = M.Departures.size();
  ++Stack.back().Handlers;
  M.run(S.Body);
  --Stack.back().Handlers;
  State Normal = std::move(Now);
  std::vector<Departure> Leaving = M.takeDepartures(From);
  for (const stmt::Handler &Handler : S.Handlers) {
    State Caught{Never};
    for (Departure &D : Leaving) {
      const Type *Wanted = Handler.Catches;
      if (D.Target || (Wanted && D.Thrown && !catches(*Wanted, *D.Thrown)))
        continue;
      // Conversions of pointers are not followed, and a virtual base looks like
      // an ambiguous one.
      const bool Certain =
          !Wanted ||
          (D.Thrown &&
           (Wanted == D.Thrown ||
            (Wanted->Record &&
             countPaths(*D.Thrown->Record, *Wanted->Record, false) == 1)));
      Inexactness Inexact;
      if (D.Thrown)
        Inexact = {"it is not worked out whether this handler matches"};
      Now = std::move(D.At);
      State Taken = M.split(Certain ? Always : M.freshBool(Inexact));
      if (Handler.Object)
        Taken.Variables[Handler.Object] =
            D.Exception && (Wanted->Record || Wanted == D.Thrown)
                ? D.Exception
                : Terms.null();
      M.join(Caught, std::move(Taken));
      D.At = std::move(Now);
    }
    Now = std::move(Caught);
    M.run(Handler.Body);
    M.join(Normal, std::move(Now));
  }
  for (Departure &D : Leaving)
    if (D.At.reachable())
      M.Departures.push_back(std::move(D));
  Now = std::move(Normal);
}

void Semantics::operator()(const stmt::Throw &S) {
  if (M.Condition &&
      llvm::none_of(llvm::drop_begin(Stack, M.Condition->FirstActivation),
                    std::mem_fn(&Activation::Handlers)))
    return M.stop();
  M.event("an exception is thrown here");
  M.Departures.push_back({std::nullopt, S.Ty, false, Now, M.value(S.Object)});
  M.abandon();
}

void Semantics::operator()(const stmt::Quantify &S) {
  Term Low = M.value(S.Low);
  Term High = M.value(S.High);
  Term Index = M.indexWithin(Low, High);
  const Moment Before = Addresses.now();
  const std::unique_ptr<Machine> Trial = M.trial();
  Trial->Now.Variables[S.Index] = Index;
  Trial->run(S.Body);
  Term Body = Trial->Now.reachable() && Trial->Departures.empty()
                  ? Trial->value(S.Value)
                  : nullptr;
  if (!Body || Trial->Log.hasOpenGoals() || Addresses.newer(Body, Before) ||
      Trial->Log.changesMoreThan(Before.Roots)) {
    const std::string What = "an algorithm whose function has an effect";
    Now.Variables[S.Variable] = M.unknown(
        {.Name = "fold", .Approximation = "invar has no model of " + What});
    return S.Otherwise.empty() ? (*this)(stmt::Unmodelled{What})
                               : M.run(S.Otherwise);
  }

  M.watcher().absorb(Trial->watcher());
  std::vector<Guard> &Guards = Trial->Log.Guards;
  std::erase_if(
      Guards, [&](const Guard &G) { return Addresses.newer(G.Holds, Before); });
  if (S.Kind == stmt::Fold::Sum) {
    grantOver(M, Trial->Log.Facts.All, {Index, Low, High, High, Body}, Before);
    Now.Variables[S.Variable] = Terms.sum(Index, Low, High, Body);
    for (Guard &G : Guards) {
      G.Holds = Terms.forall(Index, Low, High, G.Holds);
      M.raise(G);
    }
    return;
  }
  // A search also stops where it is undefined, so one look there is enough.
  for (const Guard &G : Guards)
    Body = Terms.either(Body, Terms.negation(G.Holds));
  Term Stop = Terms.first(Index, Low, High, Body);
  grantOver(M, Trial->Log.Facts.All, {Index, Low, High, Stop, Body}, Before);
  Now.Variables[S.Variable] = Stop;
  for (Guard &G : Guards) {
    G.Reads.clear();
    G.Holds = Terms.implies(Terms.less(Stop, High),
                            Terms.substitute(G.Holds, {{Index, Stop}}));
    M.raise(G);
  }
}

void Semantics::operator()(const stmt::Old &S) {
  assert(M.Condition && "only a postcondition can look back");
  Heap Present = Now.Memory;
  Now.Memory = M.Condition->Old;
  // The condition's own temporaries, such as a lambda's, exist only now.
  for (unsigned N = M.Condition->FirstRoot, End = Addresses.now().Roots;
       N < End; ++N) {
    Term Address = Addresses.addressOf(N);
    Region Whole{Address, Terms.integer(1), Addresses.root(N).Ty};
    Now.Memory = Memory.after(Now.Memory,
                              HeapNode::Copy{{Whole}, Address, false, Present});
  }
  const std::size_t Reads = M.Log.Reads.size();
  M.run(S.Body);
  if (S.Snapshot.Begin && Now.reachable())
    Present = Memory.after(Present, HeapNode::Copy{{value(S.Snapshot)},
                                                   M.value(S.Source),
                                                   false,
                                                   Now.Memory});
  M.Log.Reads.resize(Reads);
  Now.Memory = Present;
}

void Semantics::operator()(const stmt::Require &S) {
  Term Holds = M.value(S.Condition);
  if (M.Condition)
    Holds = Terms.any(library::strictAlternatives(Holds));
  M.raise({Holds, S.Kind, S.Text, M.Where});
}

/// Release builds drop an assert, so it is never assumed, and its side effects
/// may happen or not.
void Semantics::operator()(const stmt::Assert &S) {
  M.watcher().onAssert(S.Condition);
  if (M.Condition || onlyComputes(S.Condition.Body))
    return;
  const unsigned FirstRoot = Addresses.now().Roots;
  const std::unique_ptr<Machine> Trial = M.trial();
  Trial->run(S.Condition.Body);
  if (!Trial->Log.changesMoreThan(FirstRoot) && Trial->Departures.empty())
    return;
  Term &CompiledIn = M.Shared.AssertsRun[Stack.back().Routine];
  if (!CompiledIn)
    CompiledIn = M.freshBool();
  branch(CompiledIn, S.Condition.Body, {});
}

void Semantics::operator()(const stmt::Unmodelled &S) {
  M.apply(nullptr, summariseConstruct(M, S));
}

} // namespace invar
