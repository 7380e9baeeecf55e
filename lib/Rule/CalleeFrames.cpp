#include "invar/Rule/CalleeFrames.h"

#include "invar/Exec/Widen.h"
#include "invar/Rule/RoutineCheck.h"
#include "invar/Support/LimitReached.h"

#include "llvm/Support/SaveAndRestore.h"

namespace invar {
namespace {

/// A region is named through at most so many pointers in memory.
constexpr unsigned MostLoads = 2;
constexpr unsigned MostRuns = 8, DeepestNesting = 64;
/// In statements: a callee that is run in place, and an inert one whose frame
/// is not worth working out.
constexpr unsigned SmallCallee = 100, LargeCallee = 1000;

struct FramesOnly final : Strategy {
  explicit FramesOnly(CalleeFrames &Frames) : Frames(Frames) {}

  std::optional<Summary> summarise(Machine &M, CallSite &Site) override {
    if (!M.obstacleTo(Site) &&
        M.Shared.Known.Calls.sizeOf(*Site.Callee).Inlined <= SmallCallee)
      return std::nullopt;
    return Frames.summarise(M, Site, {"it is known by its frame"});
  }

  CalleeFrames &Frames;
};

bool isInput(Term Value, const Bindings &Inputs) {
  return Value->Result == Sort::Address &&
         llvm::is_contained(llvm::make_second_range(Inputs), Value);
}

/// Whether a caller can tell what a term is, and recursion makes only finitely
/// many such terms.
bool isStable(Term Value, const Bindings &Inputs, unsigned Loads = 0) {
  if (isInput(Value, Inputs) || Value->is(Op::Top))
    return true;
  // A negative tag is that of one of the callee's own objects.
  if (Value->isConstant())
    return Value->Value >= 0;
  if (Value->is(Op::Apply) &&
      !(Value->Sym->Kind == Symbol::Role::Memory && Value->Sym->Initial &&
        Value->Result == Sort::Address && ++Loads <= MostLoads))
    return false;
  return (Value->is(Op::Apply) || Value->is(Op::At) || Value->is(Op::Parent) ||
          Value->is(Op::Tag)) &&
         llvm::all_of(Value->Operands, [&](Term Operand) {
           return isStable(Operand, Inputs, Loads);
         });
}

/// Calls Change on each term of an area.
void forEachTerm(Area &Within, llvm::function_ref<Term(Term)> Change) {
  for (Term *Part :
       {&Within.Objects.Begin, &Within.Objects.Count, &Within.Anchor})
    if (*Part)
      *Part = Change(*Part);
  for (Term &Tag : Within.Tags)
    Tag = Change(Tag);
}

/// A constructor's frame takes its object to be new, and so no argument.
bool isGivenItself(Machine &M, const CallSite &Site) {
  return Site.creates() &&
         llvm::any_of(Site.Arguments, [&](const Argument &Given) {
           return llvm::any_of(M.pointersBehind(Given),
                               [&](const HeldPointer &Held) {
                                 return Held.Pointer.Value == Site.Target ||
                                        Addresses::plainlyInside(
                                            Held.Pointer.Value, Site.Target);
                               });
         });
}

/// Whether a callee may write by a pointer that hides what it points to.
bool mayWriteDisguised(const Function &Callee, const Effect &Does) {
  return Does.Writes.Everything ||
         llvm::any_of(Does.Writes.Places, [&](const auto &Place) {
           const auto &[Is, Index] = Place.first;
           if (Is != Origin::Kind::Input)
             return true;
           const Type *Pointee =
               Index ? Callee.Parameters[Index - 1].Ty->Element : nullptr;
           return Pointee && !Pointee->Record;
         });
}

template <class Entry>
void addOnce(std::vector<Entry> &List, const Entry &New) {
  if (!llvm::is_contained(List, New))
    List.push_back(New);
}

} // namespace

CalleeFrames::Frame CalleeFrames::observe(const Key &Which) {
  auto Scratch = std::make_shared<Problem>();
  const Function &Callee = *Which.first;
  FramesOnly Choices(*this);
  Context Shared(Rules.Known, Rules.Options, *Scratch, Choices);
  TermPool &Terms = Shared.Terms;
  Machine Start(Shared);
  Start.Where = Callee.Where;
  Frame Found{std::move(Scratch),
              enterRoutine(Start, Callee, Callee.Owner, Which.second)};
  Start.Now.Variables = Found.Inputs;
  Shared.Pointers.noteInUse(Which.second);
  const unsigned FirstRoot = Shared.Addresses.now().Roots;
  Widener Wider(Terms, FirstRoot,
                [&](Term Value) { return !isStable(Value, Found.Inputs); });
  const std::unique_ptr<Machine> Run = Start.trial();
  Run->run(*Callee.Body);

  std::vector<Damage> Written = Run->Log.Havocs;
  for (const Touch &Store : Run->Log.Stores)
    Written.push_back({Area{{Store.Address, Terms.integer(1), Store.Ty}}});
  for (const auto &[Holder, Pointer] : Run->Log.Kept)
    if (const Root &New = Shared.Addresses.root(Holder);
        Holder >= FirstRoot && New.Dynamic && Pointer.Value != Terms.null() &&
        Addresses::rootOf(Pointer.Value) < FirstRoot &&
        Pointer.Ty->Kind == TypeKind::Pointer)
      llvm::append_range(Written,
                         pointersInAny(*New.Ty, Rules.Known.Hierarchy, Terms));
  for (const Damage &Write : Written)
    for (const Damage &Wide : Wider.widen(Write))
      addOnce(Found.Writes, Wide);
  for (const Move &Change : Run->Log.Moves) {
    if (Change.To)
      Shared.Pointers.noteInUse(Change.To);
    for (const Damage &From : Wider.widen({Change.From}))
      addOnce(Found.Moves, *From.Within);
  }
  Found.PointedInto = Shared.Pointers.inUse().Fields;
  if (Callee.This && Run->Now.reachable())
    for (const Field *Member : Callee.Owner->Fields)
      if (Member->Ty->Kind == TypeKind::Integer) {
        Term Address = Terms.member(Start.Stack.front().This, *Member);
        Term Step = Terms.sub(
            Shared.Memory.read(Run->Now.Memory, Member->Ty, Address),
            Shared.Memory.read(Start.Now.Memory, Member->Ty, Address));
        if (Step->isConstant())
          Found.Steps[Member] = Step->Value;
      }
  return Found;
}

const CalleeFrames::Frame &CalleeFrames::frameOf(const Key &Which) {
  auto [Entry, New] = Frames.try_emplace(Which);
  Frame &Known = Entry->second;
  Known.Used |= Known.Open;
  if (!New)
    return Known;
  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  const std::size_t Earlier = Finished.size();
  auto ForgetLater = [&] {
    for (; Finished.size() > Earlier; Finished.pop_back())
      Frames.erase(Finished.back());
  };
  bool Settled = false;
  try {
    // Each run starts from the last one's frame, the first from none.
    for (unsigned Runs = 0;
         Runs < MostRuns && Depth < DeepestNesting && !Settled; ++Runs) {
      Known.Open = true;
      Frame Next = observe(Which);
      Settled = !Known.Used || covers(Known, Next);
      Known = std::move(Next);
      if (!Settled)
        ForgetLater();
    }
  } catch (const LimitReached &) {
    // A routine that still has steps to spend may get further.
    if (Rules.Options.File && Rules.Options.File->exhausted()) {
      ForgetLater();
      Frames.erase(Which);
      throw;
    }
  }
  if (!Settled) {
    if (Known.Used)
      ForgetLater();
    Known = {.Anything = true};
  }
  Finished.push_back(Which);
  return Known;
}

/// Whether a run has changed only what the one before has.
bool CalleeFrames::covers(const Frame &Earlier, const Frame &Later) {
  if (!Earlier.Scratch)
    return Later.Writes.empty() && Later.Moves.empty() &&
           Later.PointedInto.empty();
  // The two have their terms in different pools.
  std::function<bool(Term, Term)> Same = [&](Term A, Term B) {
    if (!A || !B)
      return A == B;
    for (auto [Variable, Value] : Earlier.Inputs)
      if (Value == A)
        return Later.Inputs.lookup(Variable) == B;
    return !isInput(B, Later.Inputs) && A->Kind == B->Kind &&
           A->Value == B->Value &&
           (!A->Sym || A->Sym->Ty->Kind == B->Sym->Ty->Kind) &&
           llvm::equal(A->Operands, B->Operands, Same);
  };

  auto SameArea = [&](const Area &A, const Area &B) {
    return A.Objects.Ty == B.Objects.Ty &&
           Same(A.Objects.Begin, B.Objects.Begin) &&
           Same(A.Objects.Count, B.Objects.Count) && Same(A.Anchor, B.Anchor) &&
           llvm::equal(A.Tags, B.Tags, Same);
  };
  auto SameDamage = [&](Damage A, Damage B) {
    if (A.Within && B.Within && SameArea(*A.Within, *B.Within))
      A.Within = B.Within = std::nullopt;
    return !A.Within && A == B;
  };
  auto AllAmong = [](const auto &Some, const auto &Others, auto Equal) {
    return llvm::all_of(Some, [&](const auto &B) {
      return llvm::any_of(Others, [&](const auto &A) { return Equal(A, B); });
    });
  };
  return AllAmong(Later.Writes, Earlier.Writes, SameDamage) &&
         AllAmong(Later.Moves, Earlier.Moves, SameArea) &&
         AllAmong(Later.PointedInto, Earlier.PointedInto, std::equal_to());
}

void CalleeFrames::instantiate(const Frame &Theirs, Machine &M,
                               const CallSite &Site, Summary &Into) const {
  Context &Shared = M.Shared;
  TermPool &Terms = Shared.Terms;
  const Moment Start = Shared.Addresses.now();
  Substitution Done;
  for (auto [Variable, Value] : Theirs.Inputs)
    if (Term Given = Site.Inputs.lookup(Variable);
        Value->Result == Sort::Address)
      // A repeated call works on any element of the arrays that it is given.
      Done[Value] = Site.Call.Repeated
                        ? Terms.advance(Given, M.unknown({.Name = "i"}))
                        : Given;
  auto Ours = [&](Term Value) {
    return M.transform(Value, Done, [&](Term T, llvm::ArrayRef<Term> Operands) {
      if (!T->is(Op::Apply))
        return Term();
      // An earlier one of repeated calls may have changed a pointer.
      if (Site.Call.Repeated && !isOwned(T))
        return M.arbitrary(
            Shared.pointerTo(*Shared.Known.Unit.voidType(), true),
            Into.Inexact);
      return Shared.Memory.read(M.Now.Memory, T->Sym->Ty, Operands[0]);
    });
  };
  Widener Wider(Terms, Start.Roots, [&](Term Value) {
    return Site.Call.Repeated && Shared.Addresses.newer(Value, Start);
  });
  for (Damage Write : Theirs.Writes) {
    if (Write.Within)
      forEachTerm(*Write.Within, Ours);
    llvm::append_range(Into.Writes, Wider.widen(Write));
  }
  for (Area From : Theirs.Moves) {
    forEachTerm(From, Ours);
    for (const Damage &Wide : Wider.widen({From}))
      Into.Moves.push_back(*Wide.Within);
  }
  Shared.Pointers.noteInUse(Theirs.PointedInto);
}

bool CalleeFrames::getsReadPart(Machine &M, const CallSite &Site) const {
  const invar::Frame &Writes = Rules.Known.Effects.of(*Site.Callee).Writes;
  if (Writes.empty())
    return false;
  // A pointer to const that is stored in an input may have been cast.
  const bool Anywhere = Writes.Places.contains(Origin{});
  if (Anywhere &&
      llvm::any_of(M.Shared.Pointers.inUse().Fields, [&](std::int64_t Tag) {
        return Rules.Frames.read().test(Tag);
      }))
    return true;
  for (const Argument &Value : handedOver(M, Site))
    for (const auto &[When, Pointer] : M.pointersBehind(Value))
      if (Pointer.Ty->Writable || Anywhere)
        for (const Enclosing &Outer :
             M.Shared.Addresses.enclosing(Pointer.Value, true))
          if (Rules.Frames.read().test(Outer.Path.front()))
            return true;
  return false;
}

std::set<std::int64_t> CalleeFrames::lentFields(Machine &M,
                                                const CallSite &Site) const {
  std::set<std::int64_t> Lent = M.Shared.Pointers.inUse().Fields;
  for (Term Input : llvm::make_second_range(Site.Inputs))
    if (Input->Result == Sort::Address)
      for (const Enclosing &Outer : M.Shared.Addresses.enclosing(Input))
        Lent.insert(Outer.Path.front());
  const Effects &Does = Rules.Known.Effects;
  // A helper that is given no pointer can find only one that is stored, and
  // storing one exposes its field.
  const bool OnlyThis = Site.Target && Site.Target == M.Stack.front().This &&

                        llvm::all_of(Site.Arguments, [](const Argument &Given) {
                          return Given.Ty->isScalar() && !Given.Ty->isAddress();
                        });
  std::erase_if(Lent, [&](std::int64_t Tag) {
    const Field &Member = *Rules.Known.Unit.fieldWithTag(Tag);
    return !Does.of(*Site.Callee).Named.test(Tag) || Does.exposed(Member) ||
           (OnlyThis && Member.Owner &&
            Site.Callee->Owner->derivesFrom(*Member.Owner));
  });
  return Lent;
}

std::optional<Integer> CalleeFrames::stepOf(const Function &Callee,
                                            const Field &Member) {
  if (Rules.Known.Effects.of(Callee).callsOut())
    return std::nullopt;
  const std::map<const Field *, Integer> &Steps = frameOf({&Callee, {}}).Steps;
  auto Found = Steps.find(&Member);
  return Found == Steps.end() ? std::nullopt : std::optional(Found->second);
}

Summary CalleeFrames::summarise(Machine &M, const CallSite &Site,
                                const Approximation &Inexact) {
  const Function &Callee = *Site.Callee;
  const Effect &Does = Rules.Known.Effects.of(Callee);
  const bool Inert = Rules.Frames.isInert(Callee);
  const Damage Everything{.FromOutside = true};
  Summary Result = Does.callsOut()
                       ? summariseUnknown(M, Site, "", {})
                       : summariseClosed(M, Site, Summary::Source::Body, {});
  Result.From = Summary::Source::Body;
  Result.Why = Inexact.Because;
  Result.Inexact = Inexact;
  // A constructor in sight gives its object away only if its code does that.
  if (Site.creates() && !isGivenItself(M, Site) && !Does.CastsOutward &&
      !Does.Reinterprets)
    llvm::erase(Result.Escapes, Site.Target);
  notePointersPassedOn(M, Site, Result);
  if (Does.callsOut()) {
    if (!Inert)
      Result.Afterwards = {Everything};
    return Result;
  }

  // A callee that finds the object around its argument may write all of that.
  if (Does.CastsOutward)
    for (const Argument &Value : handedOver(M, Site))
      for (const HeldPointer &Held : M.pointersBehind(Value))
        for (const Enclosing &Outer :
             M.Shared.Addresses.enclosing(Held.Pointer.Value))
          Result.Writes.push_back(
              {Area{{Outer.Object, M.Shared.Terms.integer(1), Outer.Of->Ty}}});
  const bool GetsPart = getsReadPart(M, Site) || Does.CastsOutward;
  const FieldSet *Spared = GetsPart ? nullptr : &Rules.Frames.sparedBy(Callee);
  const Frame *Theirs = nullptr;
  if (!isGivenItself(M, Site) && !Does.CastsOutward &&
      (!Inert || GetsPart ||
       Rules.Known.Calls.sizeOf(Callee).Distinct <= LargeCallee))
    Theirs = &frameOf({&Callee, lentFields(M, Site)});
  if (Theirs && !Theirs->Anything) {
    instantiate(*Theirs, M, Site, Result);
  } else {
    // The objects whose parts it is given have to be opened.
    for (const Argument &Value : handedOver(M, Site))
      if (Value.Ty->Kind == TypeKind::Record || GetsPart)
        addReach(M, Value, Result);
    // What it returns may be a new object that holds pointers which it was
    // given.
    if (!Does.Writes.empty() || !Does.Returned.empty())
      Result.Writes.push_back(Everything);
  }
  // Its frame takes every pointer to lead to an object of the pointer's type.
  if (mayWriteDisguised(Callee, Does))
    for (const Area &Objects : M.Shared.Pointers.disguised())
      Result.Writes.push_back({Objects});
  for (const Argument &Extra : variadicArguments(Callee, Site.Arguments))
    addReach(M, Extra, Result);

  // To the callee, all that it is given is from outside, and may be anywhere.
  bool Outside = false, Unnamed = !Result.Moves.empty();
  for (Damage &Write : Result.Writes)
    if (!Write.Within || !Write.Within->Objects.Begin) {
      Write.Spared = Spared;
      Outside |= Write.FromOutside;
      Unnamed = true;
    }
  for (Term Input : llvm::make_second_range(Site.Inputs)) {
    if (Unnamed && Input->Result == Sort::Address)
      M.Shared.Pointers.noteInUse(Input);
    if (Outside)
      Result.Escapes.push_back(Input);
  }
  return Result;
}

} // namespace invar
