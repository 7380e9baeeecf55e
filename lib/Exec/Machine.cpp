// The steps that statements are made of: values, facts, writes and calls.

#include "invar/Exec/Machine.h"

#include "OwnNodes.h"
#include "Semantics.h"
#include "Targets.h"
#include "invar/Exec/ClauseReader.h"
#include "invar/IR/ThrowCauses.h"
#include "invar/Library/Families.h"

#include "llvm/ADT/ScopeExit.h"

namespace invar {

std::unique_ptr<Monitor> Monitor::fork(Machine &Trial) {
  return std::make_unique<Monitor>(Trial);
}

std::optional<Summary> Monitor::summarise(CallSite &Site) {
  if (std::optional<Summary> Unseen = summariseUnseen(Observed, Site))
    return Unseen;
  return Observed.Shared.Choices.summarise(Observed, Site);
}

void Monitor::follow(CallSite &Site) { Observed.runBody(Site, false); }

Machine::Machine(Context &Shared)
    : Shared(Shared), Now{Shared.Terms.boolean(true)}, Terms(Shared.Terms),
      Watcher(std::make_unique<Monitor>(*this)) {}

Machine::Machine(Machine &Parent, State Start)
    : Shared(Parent.Shared), Now(std::move(Start)), Where(Parent.Where),
      Stack(Parent.Stack), Log{&Parent.Log}, Condition(Parent.Condition),
      Terms(Parent.Terms),
      FirstOwnRoot(Parent.isTrial() ? Parent.FirstOwnRoot
                                    : Shared.Addresses.now().Roots),
      Watcher(Parent.Watcher->fork(*this)) {}

std::unique_ptr<Machine> Machine::trial() {
  auto Trial = std::make_unique<Machine>(*this, Now);
  Trial->Now.Path = Terms.boolean(true);
  return Trial;
}

void Machine::run(llvm::ArrayRef<Statement> Body) {
  Location Outer = Where;
  Semantics Meaning(*this);
  for (const Statement &S : Body) {
    if (!Now.reachable())
      break;
    Shared.step();
    if (S.Where)
      Where = S.Where;
    std::visit(Meaning, S.Action);
  }
  Where = std::move(Outer);
}

void Machine::join(State &Into, State Other) {
  Into.join(std::move(Other), Terms, Shared.Memory);
}

/// Returns the paths on which When holds, and goes on with the others.
State Machine::split(Term When) {
  State Taken = Now;
  Taken.Path = Terms.both(Now.Path, When);
  Now.Path = Terms.both(Now.Path, Terms.negation(When));
  return Taken;
}

std::vector<Departure> Machine::takeDepartures(std::size_t From) {
  std::vector<Departure> Taken;
  // The latest first, since neighbouring paths then cancel out.
  while (Departures.size() > From) {
    Departure Next = std::move(Departures.back());
    Departures.pop_back();
    auto Match = llvm::find_if(Taken, [&](const Departure &D) {
      return D.Target == Next.Target && D.Thrown == Next.Thrown &&
             D.Speculative == Next.Speculative;
    });
    if (Match == Taken.end()) {
      Taken.push_back(std::move(Next));
      continue;
    }
    Match->Exception =
        Match->Exception && Next.Exception
            ? Terms.ite(Next.At.Path, Next.Exception, Match->Exception)
            : nullptr;
    join(Match->At, std::move(Next.At));
  }
  std::ranges::reverse(Taken);
  return Taken;
}

void Machine::mayThrow(const std::string &Cause) {
  const bool Counts = Shared.Options.AllExceptions;
  if (Condition ||
      !(Counts || llvm::any_of(Stack, std::mem_fn(&Activation::Handlers))))
    return;
  State Throwing = split(freshBool());
  Log.Events.push_back(
      {Throwing.Path, {Where, Cause.empty() ? "this may throw" : Cause}});
  Departures.push_back({std::nullopt, nullptr, !Counts, std::move(Throwing)});
}

void Machine::stop() {
  if (Condition)
    raise({Terms.boolean(false), Hazard::Bounds, "it does not return", Where});
  abandon();
}

Term Machine::transform(
    Term Root, Substitution &Done,
    llvm::function_ref<Term(Term, llvm::ArrayRef<Term>)> Replace) {
  if (Term Known = Done.lookup(Root))
    return Known;
  llvm::SmallVector<Term> Operands;
  for (Term Operand : llvm::drop_end(Root->Operands, Root->isBinder() ? 1 : 0))
    Operands.push_back(transform(Operand, Done, Replace));
  Term Value = nullptr;
  if (Root->isBinder()) {
    // The body is transformed with a constant in place of the variable, so that
    // what replaces its parts cannot capture that.
    Term Index = indexWithin(Operands[0], Operands[1]);
    Substitution Inner;
    walk(Root->operand(2), [&](Term T) {
      if (T->is(Op::Bound))
        if (Term Outer = T->Value == Root->Value ? Index : Done.lookup(T))
          Inner[T] = Outer;
      return T->FreeBound != 0;
    });
    Moment Before = Shared.Addresses.now();
    Term Path = std::exchange(Now.Path, Terms.boolean(true)), Body = nullptr;
    const std::vector<Granted> Found = collectFacts(
        [&] { Body = transform(Root->operand(2), Inner, Replace); });
    Now.Path = Path;
    grantForAll(Found, Index, Operands[0], Operands[1], Before);
    Value = Root->is(Op::First)
                ? Terms.first(Index, Operands[0], Operands[1], Body)
                : Terms.sum(Index, Operands[0], Operands[1], Body);
  } else {
    Value = Replace(Root, Operands);
  }
  if (!Value && Root->is(Op::Equal) && Operands[0]->Result == Sort::Address)
    Value = Shared.Addresses.same(Operands[0], Operands[1]);
  if (!Value)
    Value = Terms.rebuild(Root, Operands);
  return Done[Root] = Value;
}

Term Machine::value(Term Expression) {
  if (!Expression)
    return nullptr;
  Substitution Done;
  return transform(
      Expression, Done, [&](Term T, llvm::ArrayRef<Term> Operands) -> Term {
        if (T->is(Op::Load))
          return load(T->Ty, Operands[0]);
        if (T->is(Op::Equal) &&
            (Shared.Addresses.mayOverlap(Operands[0], Operands[1]) ||
             Shared.Addresses.mayOverlap(Operands[1], Operands[0])))
          return freshBool(Approximation{
              "an object may have the address of its first member"});
        if (const Field *Member = Shared.Addresses.fieldAt(T);
            Member && Member->Owner)
          Watcher->onMeet(Operands[0], *Member);
        if (!T->is(Op::Apply) || T->Sym->Kind != Symbol::Role::Variable)
          return nullptr;
        if (Term Bound = Now.Variables.lookup(T))
          return Bound;
        // As for a function that ends without a return.
        return Now.Variables[T] = unknown(
                   {.Name = "unset",
                    .Result = T->Result,
                    .Approximation = "a value is used that was never set"},
                   Shared.Pointers.inUse());
      });
}

Term Machine::load(const Type *Ty, Term Address) {
  if (const Type *Declared = Shared.Addresses.typeAt(Address);
      Declared && !Shared.Addresses.puns().shareCells(*Declared, *Ty))
    return arbitrary(
        Ty, Approximation{"an object is read as if it were of another type"});
  Term Value = Shared.Memory.read(Now.Memory, Ty, Address);
  if (const Field *Member = Shared.Addresses.fieldAt(Address)) {
    if (Member->Reference)
      assume(Shared.Addresses.nonNull(Value));
    Shared.Bounds.onLoad(*this, *Member, Value);
  }
  if (Condition && Addresses::rootOf(Address) < Condition->FirstRoot)
    Log.Reads.push_back({Now.Path, Address, Ty, Value, Where});
  if (Condition && Condition->Keeper.Object && Ty->isAddress())
    return OwnNodes(*this).anchor(Address, Value);
  return Value;
}

Term Machine::unknown(Symbol Sym, Provenance From) {
  if (!Sym.Where)
    Sym.Where = Where;
  return Terms.apply(Shared.Addresses.declare(std::move(Sym), std::move(From),
                                              Shared.Addresses.now()));
}

static std::string reasonOf(const Inexactness &Inexact) {
  return Inexact ? Inexact->Because : "";
}

Term Machine::arbitrary(const Type *Ty, const Inexactness &Inexact) {
  // Where a pointer comes from that is only approximated is unknown too.
  Provenance From = Inexact ? Shared.Pointers.inUse() : Provenance{};
  Shared.Pointers.admitKnown(From, Now.Escaped);
  return unknown({"any", Ty->sort(), Symbol::Role::Value, Ty->range(), Ty,
                  reasonOf(Inexact)},
                 std::move(From));
}

Term Machine::freshBool(const Inexactness &Inexact) {
  return unknown({.Name = "choice",
                  .Result = Sort::Bool,
                  .Approximation = reasonOf(Inexact)});
}

Term Machine::indexWithin(Term Low, Term High) {
  Range Values{Low->Values.Low, High->Values.High};
  if (Values.High)
    Values.High =
        std::max(*Values.High - 1, Values.Low.value_or(*Values.High - 1));
  return unknown({.Name = "i", .Values = std::move(Values)});
}

void Machine::assume(Term Holds, std::string Entry, std::string Text,
                     Location From) {
  grant({{Holds, std::move(Entry), std::move(Text), std::move(From)}});
}

void Machine::grant(Granted Truth) {
  Fact &Given = Truth.Given;
  const Journal *Outermost = &Log;
  while (Outermost->Parent)
    Outermost = Outermost->Parent;
  if (Given.Entry.empty() && Outermost->Facts.Seen.contains(Given.Holds))
    return;
  if (!Truth.Unconditional)
    Given.Holds = Terms.implies(Now.Path, Given.Holds);
  if (!Given.Holds->isTrue() &&
      (Given.Candidate || Log.Facts.Seen.insert(Given.Holds).second))
    Log.Facts.All.push_back(std::move(Truth));
}

void Machine::grantForAll(llvm::ArrayRef<Granted> Truths, Term Index, Term Low,
                          Term High, Moment Before) {
  for (Granted Truth : Truths) {
    Term &Holds = Truth.Given.Holds;
    // One unknown cannot stand for its value at every index.
    if (Truth.Given.Candidate || Shared.Addresses.newer(Holds, Before))
      continue;
    if (!Truth.Unconditional || mentions(Holds, Index))
      Holds = Terms.forall(Index, Low, High, Holds);
    grant(std::move(Truth));
  }
}

std::vector<Granted> Machine::collectFacts(llvm::function_ref<void()> Work) {
  FactList Outer = std::exchange(Log.Facts, {});
  const llvm::scope_exit Restore([&] { Log.Facts = std::move(Outer); });
  Work();
  return std::move(Log.Facts.All);
}

void Machine::raise(Guard Check) {
  const bool Exact = Condition || (isTrial() && !Shared.Options.CheckOverflow);
  if (Check.Holds->isTrue() || (Exact && Check.Kind == Hazard::Overflow) ||
      (Check.Kind && Condition && Condition->seeksLeadingAsserts()))
    return;
  if (isTrial()) {
    Check.Holds = Terms.implies(Now.Path, Check.Holds);
    Log.Guards.push_back(std::move(Check));
    return;
  }
  Watcher->onHazard(Check);
  assume(Check.Holds);
}

void Machine::event(std::string Text) {
  if (!isTrial())
    Log.Events.push_back({Now.Path, {Where, std::move(Text)}});
}

bool Machine::noteWrite(const Region &Target, Term Value) {
  if (!Watcher->onWrite(Target))
    return false;
  const std::optional<unsigned> Number = Addresses::rootOf(Target.Begin);
  Log.Wrote |= !Number || Shared.Addresses.root(*Number).Dynamic ||
               Now.Escaped.test(*Number);
  if (!Condition)
    Log.Writes.push_back({Now.Path, Target.Begin, Target.Ty, Value, Where});
  return true;
}

/// A pointer without a type is only known to lead into some root.
void Machine::notePointer(Term Address, const Argument &Pointer) {
  const std::optional<unsigned> Holder = Addresses::rootOf(Address);
  if (Holder)
    Shared.Addresses.root(*Holder).Holds |=
        Shared.Addresses.rootsIn(Pointer.Value);
  if (Condition)
    return;
  Shared.Pointers.noteInUse(Pointer.Value);
  const bool Outside = Shared.Pointers.knownOutside(Now.Escaped, Address);
  if (Outside)
    Shared.Pointers.escape(Now.Escaped, Pointer.Value);
  if (!Pointer.Ty)
    return;
  if (Holder)
    Log.Kept.emplace_back(*Holder, Pointer);
  if (Holder && *Holder >= FirstOwnRoot)
    Shared.Addresses.root(*Holder).Pointers.emplace_back(Now.Path, Pointer);
  if (Pointer.Ty->Kind == TypeKind::Owner) {
    if (std::optional<unsigned> Number = Addresses::rootOf(Pointer.Value);
        Number && Number != Holder)
      Shared.Addresses.root(*Number).OwnedBy = Address;
  } else if (Outside || Shared.Addresses.root(*Holder).Dynamic) {
    Watcher->onEscape(Pointer, Address);
  }
}

void Machine::store(Term Address, const Type *Ty, Term Value) {
  if (!noteWrite({Address, Terms.integer(1), Ty}, Value))
    return;
  Log.Stores.push_back({Now.Path, Address, Ty, Value, Where});
  if (const Field *Member = Shared.Addresses.fieldAt(Address); Ty->isAddress())
    notePointer(Address, {Value, Member && Member->Ty == Ty
                                     ? Shared.Known.Effects.heldAs(*Member)
                                     : Ty});
  Now.Memory =
      Shared.Memory.after(Now.Memory, HeapNode::Write{Address, Ty, Value});
}

/// Makes memory arbitrary without a word to the monitor.
void Machine::overwrite(Damage What, const Inexactness &Inexact) {
  const Provenance Pointers = Shared.Pointers.after(What, Now.Escaped);
  Log.Havocs.push_back(What);
  Log.Wrote |= !What.Within || !What.Within->Objects.Begin ||
               !Addresses::rootOf(What.Within->Objects.Begin);
  if (What.FromOutside && !What.Within && !What.SparesAnnotated)
    for (Term Part : Shared.Pointers.lent())
      if (const Field &Member = *Shared.Addresses.fieldAt(Part);
          !Member.Constant)
        overwrite({Area{{Part, Terms.integer(1), Member.Ty}}}, Inexact);
  Now.Memory = Shared.Memory.after(
      Now.Memory,
      HeapNode::Havoc{std::move(What), Shared.Memory.epoch({reasonOf(Inexact),
                                                            Where, Pointers})});
}

void Machine::havoc(const Region &Target, const Inexactness &Inexact) {
  // An object with no model matters only to a clause that has none either.
  if (!Shared.Known.Hierarchy.holdsData(*Target.Ty) &&
      (Condition || !Shared.OpaqueObjectsMatter))
    return;
  if (!noteWrite(Target))
    return;
  // Storage that is about to be initialized holds no object.
  if (Inexact)
    Watcher->onHavoc(Target);
  overwrite({Area{Target}}, Inexact);
}

/// One of a summary's writes.
void Machine::write(const Damage &What, const Inexactness &Inexact) {
  if (What.Within && What.Within->Objects.Begin)
    return havoc(What.Within->Objects, Inexact);
  if (What.Within && !What.FromOutside) {
    // One unknown object stands for each of the area.
    const Area &Within = *What.Within;
    Term Object =
        Within.Anchor
            ? Within.Anchor
            : arbitrary(Shared.pointerTo(*Shared.Known.Unit.voidType(), true),
                        Inexact);
    for (Term Tag : Within.Tags)
      Object = Terms.at(Object, Tag,
                        Tag->isConstant() && Tag->Value != ElementTag
                            ? Terms.integer(0)
                            : unknown({.Name = "i"}));
    const Region Any{Object, Terms.integer(1), Within.Objects.Ty};
    if (!noteWrite(Any))
      return;
    Watcher->onHavoc(Any);
  }
  overwrite(What, Inexact);
}

void Machine::followMoves(std::size_t First) {
  for (const auto &[When, From, To] : llvm::drop_begin(Log.Moves, First))
    for (Term &Value : llvm::make_second_range(Now.Variables)) {
      if (Value->Result != Sort::Address || Value->is(Op::Apply))
        continue;
      Term Moved = Value;
      if (To)
        Moved = Shared.Memory.relocate(Value, nullptr, From, To);
      else if (Term Inside = Shared.Memory.inside(Value, nullptr, From);
               !Inside->isFalse())
        Moved = Terms.ite(
            Inside,
            arbitrary(Shared.pointerTo(*Shared.Known.Unit.voidType(), true),
                      Approximation{"storage may have changed hands"}),
            Value);
      if (Moved != Value)
        Value = When == Now.Path ? Moved : Terms.ite(When, Moved, Value);
    }
}

void Machine::loseTrackOf(const Area &Moved, const Approximation &Inexact) {
  Provenance Pointers = Shared.Pointers.inUse();
  Shared.Pointers.admitKnown(Pointers, Now.Escaped);
  Now.Memory = Shared.Memory.after(
      Now.Memory, HeapNode::Retarget{
                      Moved, nullptr,
                      Shared.Memory.epoch({Inexact.Because, Where, Pointers})});
  Log.Moves.push_back({Now.Path, Moved, nullptr});
  followMoves(Log.Moves.size() - 1);
}

bool Machine::isRunning(const Function &Callee) const {
  return llvm::any_of(
      llvm::drop_begin(Stack, Condition ? Condition->FirstActivation : 0),
      [&](const Activation &A) { return A.Routine == &Callee; });
}

std::optional<std::string> Machine::obstacleTo(const CallSite &Site) const {
  // The search for leading asserts enters the routine a second time, and must
  // get as far as the routine itself does.
  const std::size_t Outer =
      Condition ? Condition->FirstActivation + Condition->seeksLeadingAsserts()
                : 0;
  const unsigned Deepest = Shared.Options.InlineDepth;
  if (Site.Call.Repeated)
    return "runs on many objects";
  if (isRunning(*Site.Callee))
    return "is recursive";
  if (Stack.size() - Outer > Deepest)
    return "is nested more than " + std::to_string(Deepest) +
           " calls deep (--inline-depth)";
  return std::nullopt;
}

void Machine::call(const stmt::Call &S) {
  State Returned{Terms.boolean(false)};
  for (const auto &[When, Callee] : knownTargets(*this, S)) {
    stmt::Call Bound = S;
    Bound.Callee = Callee;
    Bound.How = stmt::Dispatch::Direct;
    State Others = split(Terms.negation(When));
    if (Now.reachable())
      call(Bound, /*LateBound=*/true);
    join(Returned, std::exchange(Now, std::move(Others)));
  }
  if (Now.reachable())
    call(S, /*LateBound=*/false);
  join(Now, std::move(Returned));
}

void Machine::call(const stmt::Call &S, bool LateBound) {
  CallSite Site = prepare(*this, S);
  if (LateBound) {
    Site.LateBound = Site.Qualified = true;
    Site.OnThis = false;
  }
  // Virtual calls take an object to keep its class.
  if (const Type *Was = Site.creates() && !S.OnOwnObject
                            ? Shared.Addresses.typeAt(Site.Target)
                            : nullptr;
      Was && Was->Record && Was->Record->Polymorphic &&
      !Was->Record->derivesFrom(*S.Callee->Owner) &&
      (Shared.Complete.erase(Site.Target) ||
       Shared.Addresses.fieldAt(Site.Target)))
    apply(nullptr, summariseConstruct(
                       *this, {"changing the class of a polymorphic object"}));
  if (Term Made = Site.creates() ? Site.Target : Site.Slot;
      Made && Shared.Addresses.typeAt(Made) ==
                  (Site.creates() ? S.Callee->Owner->Ty : S.Result.Ty))
    Shared.Complete.insert(Made);
  if (std::optional<Summary> Does = Watcher->summarise(Site))
    return apply(&Site, std::move(*Does));
  assert(Site.visible() && !obstacleTo(Site) && "this call needs a summary");
  Watcher->follow(Site);
}

/// Lists what is assumed of unknown code, if the routine has had a pointer to
/// an element of a container in hand.
static void discloseHeldElements(Context &Shared, const State &Now) {
  auto IsElement = [&](Term At) {
    for (; At->is(Op::At); At = At->operand(0))
      if (const Field *Member = Shared.Addresses.fieldAt(At);
          Member && Member->Ty->Kind == TypeKind::Array && !Member->Ty->Length)
        return true;
    return false;
  };
  if (llvm::any_of(llvm::make_second_range(Now.Variables), IsElement) ||
      llvm::any_of(Shared.Addresses.Targets, IsElement))
    Shared.disclose(
        "a local pointer, reference or iterator into a container is not used "
        "after code that is not followed has moved its element");
}

void Machine::runBody(CallSite &Site, bool Qualified,
                      llvm::function_ref<void(Exit)> AtExit) {
  const Function &Callee = *Site.Callee;
  Activation Running{&Callee,    Site.Target, Qualified,
                     Site.Where, {},          Now.Memory};
  for (Term Input : llvm::make_second_range(Site.Inputs))
    if (Input->Result == Sort::Address)
      Running.Inputs.push_back(Input);
  if (Qualified && !Condition)
    for (const Argument &Given : handedOver(*this, Site))
      for (const HeldPointer &Held : pointersBehind(Given))
        if (Held.Pointer.Ty->Kind == TypeKind::Pointer)
          Running.Inputs.push_back(Held.Pointer.Value);
  Running.FirstRoot = Shared.Addresses.now().Roots;
  Running.FirstWrite = Log.writeCount();
  Stack.push_back(std::move(Running));
  if (Shared.Known.Effects.of(Callee).callsOut())
    discloseHeldElements(Shared, Now);
  const Bindings Outer = std::exchange(Now.Variables, Site.Inputs);
  const std::size_t FirstDeparture = Departures.size();
  const std::size_t FirstMove = Log.Moves.size();

  run(*Callee.Body);

  auto Return = [&](Exit How) {
    if (!Now.reachable())
      return;
    const Argument &Result = Site.Call.Result;
    Term Value = nullptr;
    if (How == Exit::Returns && Result.Value && Result.Ty->isScalar())
      Value = Callee.Result.Value
                  ? value(Callee.Result.Value)
                  : arbitrary(Result.Ty, Approximation{"there is no result"});
    if (AtExit)
      AtExit(How);
    Now.Variables = Outer;
    followMoves(FirstMove);
    if (Value)
      Now.Variables[Result.Value] = Value;
  };
  for (Departure &Leaving : takeDepartures(FirstDeparture)) {
    assert(!Leaving.Target && "a jump leaves its function");
    if (Callee.NoExcept)
      continue;
    std::swap(Now, Leaving.At);
    Return(Leaving.Speculative ? Exit::MightThrow : Exit::Throws);
    std::swap(Now, Leaving.At);
    Departures.push_back(std::move(Leaving));
  }
  Return(Exit::Returns);
  Stack.pop_back();
}

void Machine::giveResult(CallSite &Site, const Inexactness &Inexact) {
  const Argument &Result = Site.Call.Result;
  if (!Result.Value)
    return;
  if (Site.Slot)
    return havoc({Site.Slot, Terms.integer(1), Result.Ty}, Inexact);
  Term Value = arbitrary(Result.Ty, Inexact);
  Now.Variables[Result.Value] = Value;
  if (Site.Callee && Site.Callee->Result.Value)
    Site.Inputs[Site.Callee->Result.Value] = Value;
  if (Site.Callee && Site.Callee->ReturnsReference)
    assume(Shared.Addresses.nonNull(Value));
}

/// Whether code that is not followed may, by changing some objects, replace the
/// storage of a container that their owner keeps pointers into.
static bool mayMoveKeptStorage(Context &Shared, const Region &Changed) {
  bool Kept = false;
  for (Term At = Changed.Begin; At && At->is(Op::At); At = At->operand(0))
    if (const Field *Member = Shared.Addresses.fieldAt(At))
      Kept |= Member->Owner && !Member->Owner->Library &&
              Shared.Known.Effects.selfKept(*Member);
  return Kept &&
         llvm::any_of(Shared.Known.Hierarchy.partsOf(*Changed.Ty),
                      [](const Type *Part) {
                        using library::Family;
                        return llvm::is_contained(
                            {Family::Vector, Family::Deque, Family::String},
                            library::familyOf(Part));
                      });
}

/// Every call that does not run its callee's body comes through here.
void Machine::apply(CallSite *Site, Summary Does) {
  for (Term Pointer : Does.Escapes)
    Shared.Pointers.escape(Now.Escaped, Pointer);
  Watcher->beforeCall(Site, Does);
  if (!Now.reachable())
    return;
  const Heap Old = Now.Memory;
  const bool HadWritten = Log.Wrote;
  Log.Summarises |= Does.From == Summary::Source::Body;
  if (Does.From != Summary::Source::Body)
    for (const Damage &What : Does.Writes)
      if (What.Within && mayMoveKeptStorage(Shared, What.Within->Objects))
        Does.Moves.push_back(*What.Within);
  if (Does.CallsOut ||
      (Does.From != Summary::Source::Body && !Does.Writes.empty()))
    discloseHeldElements(Shared, Now);
  for (const Area &Moved : Does.Moves)
    loseTrackOf(Moved, Does.Inexact.value_or(Approximation{Does.Why}));
  // Code that goes through an object's routines does not open that object.
  const bool Closes = Does.CallsOut &&
                      Does.From != Summary::Source::Construct &&
                      Does.From != Summary::Source::Privileged;
  auto Change = [&](const Damage &What) {
    overwrite(What, Does.Inexact);
    if (Does.From != Summary::Source::Body && Closes)
      Shared.Bounds.onCallOut(Now.Memory);
  };
  for (const Damage &What : Does.Writes)
    if (Closes)
      Change(What);
    else
      write(What, Does.Inexact);
  llvm::for_each(Does.Closed, Change);
  // A callee may keep what it is given in an object that the routine has made.
  for (const Damage &What : Does.Writes)
    if (Term Into = What.Within ? What.Within->Objects.Begin : nullptr)
      for (unsigned Holder : Shared.Addresses.rootsIn(Into))
        for (Term Pointer : Does.Escapes)
          if (Shared.Addresses.root(Holder).Dynamic &&
              Addresses::rootOf(Pointer) != Holder)
            Log.Kept.emplace_back(
                Holder,
                Argument{Pointer, Shared.pointerTo(
                                      *Shared.Known.Unit.voidType(), false)});
  if (const Heap Near = Now.Memory; Does.Elsewhere) {
    Change(*Does.Elsewhere);
    if (Does.Tame)
      Now.Memory = Shared.Memory.choose(Does.Tame, Near, Now.Memory);
  }
  if (Does.CallsOut)
    Now.Baseline = Now.Memory;
  Watcher->afterWrites(Site, Does, Old);
  for (const Damage &What : Does.Afterwards)
    write(What, Does.Inexact.value_or(Approximation{Does.Why}));
  Watcher->afterCall(Site, Does, Old);
  if (!Site || !Now.reachable())
    return;

  const Function *Callee = Site->Callee;
  auto EndObject = [&] {
    if (!Site->Call.OnOwnObject)
      Watcher->onEnd({Site->Target, Terms.integer(1), Callee->Owner->Ty});
  };
  if (Site->destroys())
    EndObject();
  const std::size_t FirstThrow = Departures.size();
  if (Does.Throws)
    Departures.push_back(
        {std::nullopt, nullptr, false,
         split(freshBool(Does.From == Summary::Source::Body && Does.Inexact
                             ? Does.Inexact
                             : Approximation{"it is not worked out when " +
                                             Site->name() + " throws"}))});
  if (!Callee || !Callee->NoExcept)
    mayThrow(Site->name() + cause::CalleeThrows);
  for (Departure &Failed : llvm::drop_begin(Departures, FirstThrow))
    if (Site->creates()) {
      std::swap(Now, Failed.At);
      EndObject();
      std::swap(Now, Failed.At);
    }
  if (Callee && Callee->NoReturn) {
    // What a callee does on its way to ending the program leaves a query pure.
    Log.Wrote = HadWritten || (Log.Wrote && Departures.size() != FirstThrow);
    return stop();
  }
  giveResult(*Site, Does.Inexact);
  Watcher->afterReturn(*Site, Does, Old);
}

} // namespace invar
