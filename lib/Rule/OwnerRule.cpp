#include "invar/Rule/OwnerRule.h"

#include "invar/Rule/RoutineCheck.h"

namespace invar {
namespace {

/// In statements. A larger callee counts as a call out.
constexpr unsigned SmallCallee = 200;

struct SmallCallees final : Strategy {
  std::optional<Summary> summarise(Machine &M, CallSite &Site) override {
    const Analysis &Known = M.Shared.Known;
    if (!M.obstacleTo(Site) &&
        Known.Calls.sizeOf(*Site.Callee).Inlined <= SmallCallee)
      return std::nullopt;
    return summariseUnknown(M, Site, "it is large", {});
  }
};

/// The pointer from which arithmetic and members have led to an address.
Term baseOf(Term Address) {
  while (Address->is(Op::Parent) ||
         (Address->is(Op::At) && !Address->operand(0)->is(Op::Top)))
    Address = Address->operand(0);
  return Address;
}

/// State::Open holds the cells of the owners that have been written or freed
/// since they were last checked, and State::Dead what has been freed.
class OwnerMonitor final : public Monitor, MachineView {
public:
  OwnerMonitor(Machine &M, std::vector<std::int64_t> &Subjects)
      : Monitor(M), MachineView(M), Subjects(Subjects) {}

  std::unique_ptr<Monitor> fork(Machine &Trial) override {
    return std::make_unique<OwnerMonitor>(Trial, Subjects);
  }
  bool onWrite(const Region &Target) override {
    watch(Target.Begin, Always);
    return true;
  }
  void onEscape(const Argument &Pointer, Term Into) override;
  void onEnd(const Region &Objects) override;
  void follow(CallSite &Site) override;
  void beforeCall(const CallSite *, Summary &Does) override {
    if (Does.Elsewhere)
      check();
  }
  void onLoop(const stmt::Loop &, LoopPoint Point, const Survey *Loop) override;
  void check();

private:
  const Ownership *ownershipAt(Term Cell) const {
    return Known.Effects.ownershipOf(plainTag(Cell).value_or(0));
  }
  Term valueAt(Term Cell, Heap In) {
    return Memory.read(In, Addresses.fieldAt(Cell)->Ty, Cell);
  }
  void watch(Term Cell, Term When);
  Term overBases(Term Pointer, llvm::function_ref<Term(Term)> Holds);
  Term share(Term A, Term B);
  Term isExclusive(Term Cell, Term Base);
  Term isAllowed(Term Cell);

  std::vector<std::int64_t> &Subjects;
  /// The allocations that others know, or that an owner had at an earlier
  /// check.
  RootSet Given;
};

void OwnerMonitor::watch(Term Cell, Term When) {
  if (const std::optional<Fork> Choice = Addresses.forkIn(Cell)) {
    watch(Choice->Then, Terms.both(When, Choice->When));
    return watch(Choice->Else, Terms.both(When, Terms.negation(Choice->When)));
  }
  if (!ownershipAt(Cell))
    return;
  for (Watched &Earlier : Now.Open)
    if (Earlier.Address == Cell) {
      Earlier.When = Terms.either(Earlier.When, When);
      return;
    }
  Now.Open.push_back({.Address = Cell, .When = When});
}

/// A condition on each base among which a pointer chooses.
Term OwnerMonitor::overBases(Term Pointer,
                             llvm::function_ref<Term(Term)> Holds) {
  Addresses.spend(Pointer);
  const std::optional<Fork> Choice = Addresses.forkIn(Pointer);
  if (!Choice)
    return Holds(baseOf(Pointer));
  Term Then = overBases(Choice->Then, Holds);
  return Terms.ite(Choice->When, Then, overBases(Choice->Else, Holds));
}

/// Whether two pointers may lead into one allocation.
Term OwnerMonitor::share(Term A, Term B) {
  auto Allocated = [&](Term Base) {
    const std::optional<unsigned> Number = Addresses::rootOf(Base);
    return isOwned(Base) || (Number && Base != Stack.front().This);
  };
  return overBases(A, [&](Term First) {
    return overBases(B, [&](Term Second) {
      return Allocated(First) && Allocated(Second)
                 ? Terms.both(Addresses.nonNull(First),
                              Addresses.same(First, Second))
                 : Never;
    });
  });
}

void OwnerMonitor::onEscape(const Argument &Pointer, Term Into) {
  // An object may keep further pointers into its allocation, and so may that.
  if (Into && (baseOf(Into) == Stack.front().This ||
               baseOf(Into) == baseOf(Pointer.Value)))
    return;
  for (const HeldPointer &Held : M.pointersBehind(Pointer))
    if (Held.Pointer.Ty->Kind == TypeKind::Pointer && Held.Pointer.Ty->Writable)
      Given |= Addresses.rootsIn(Held.Pointer.Value);
}

void OwnerMonitor::onEnd(const Region &Objects) {
  // Only the end of the first object frees an allocation.
  Term First = Objects.Begin;
  if (Addresses.fieldAt(First) ||
      (Objects.Count && plainTag(First) == ElementTag))
    return;
  walk(First, [&](Term Part) {
    if (isOwned(Part))
      watch(Part->operand(0), Always);
    return Part->Result == Sort::Address && !Part->is(Op::Apply);
  });
  if (const std::optional<unsigned> Number = Addresses::rootOf(First);
      !Number || Addresses.root(*Number).Dynamic)
    Now.Dead.push_back({Always, Objects});
  // An object that has ended owns nothing.
  for (Watched &Cell : Now.Open)
    if (Addresses::plainlyInside(Cell.Address, First))
      Cell.When = Never;
}

/// Whether the routine has made an allocation, or has taken it from an owner
/// that no longer has it.
Term OwnerMonitor::isExclusive(Term Cell, Term Base) {
  if (const std::optional<unsigned> Number = Addresses::rootOf(Base))
    return Terms.either(Terms.boolean(Addresses.root(*Number).Dynamic &&
                                      Base != Stack.front().This &&
                                      !Given.test(*Number)),
                        share(Base, valueAt(Cell, Now.Baseline)));
  if (!isOwned(Base))
    return Never;
  Term Former = Base->operand(0);
  const Field *Member = Addresses.fieldAt(Former);
  if (!Member)
    return Never;
  // What an owner had before a call out may be anyone's now.
  return Terms.both(
      share(Base, valueAt(Former, Now.Baseline)),
      Terms.either(Addresses.same(Former, Cell),
                   Terms.negation(share(Base, valueAt(Former, Now.Memory)))));
}

Term OwnerMonitor::isAllowed(Term Cell) {
  const Ownership &Allowed = *ownershipAt(Cell);
  Term Value = valueAt(Cell, Now.Memory);
  llvm::SmallVector<Term> Ways{Addresses.same(Value, Terms.null())};
  for (const Field *Member : Allowed.Inside)
    Ways.push_back(Addresses.same(
        Value,
        Memory.ownTarget(Cell, *Member, Allowed.AnyElement ? Value : nullptr)));
  if (!Allowed.Allocation)
    return Terms.any(Ways);
  llvm::SmallVector<Term> Alone{
      overBases(Value, [&](Term Base) { return isExclusive(Cell, Base); })};
  for (const Watched &Other : Now.Open)
    Alone.push_back(Terms.negation(Terms.all(
        {Other.When, Terms.negation(Addresses.same(Other.Address, Cell)),
         share(Value, valueAt(Other.Address, Now.Memory))})));
  for (const Ended &Freed : Now.Dead)
    Alone.push_back(Terms.negation(
        Terms.both(Freed.When, share(Value, Freed.Objects.Begin))));
  Ways.push_back(Terms.all(Alone));
  return Terms.any(Ways);
}

void OwnerMonitor::check() {
  for (const Watched &Cell : Now.Open) {
    const bool Dying = llvm::any_of(Stack, [&](const Activation &Running) {
      return Running.Routine && Running.This == Cell.Address->operand(0) &&
             Running.Routine->Kind == FunctionKind::Destructor;
    });
    if (Dying || M.isTrial())
      continue;
    M.Log.Goals.push_back({{Terms.both(Now.Path, Cell.When),
                            isAllowed(Cell.Address), M.Log.Facts.All.size()}});
    Subjects.push_back(*plainTag(Cell.Address));
  }
  for (const Watched &Cell : Now.Open)
    Given |= Addresses.rootsIn(valueAt(Cell.Address, Now.Memory));
  Now.Open.clear();
  Now.Baseline = Now.Memory;
}

/// Only a callee that keeps to its own object may find two owners sharing.
void OwnerMonitor::follow(CallSite &Site) {
  if (llvm::any_of(Known.Effects.of(*Site.Callee).Contacts,
                   [](const auto &Met) {
                     return Met.second.Anywhere || Met.second.Inputs.size() > 1;
                   }))
    check();
  Monitor::follow(Site);
}

void OwnerMonitor::onLoop(const stmt::Loop &, LoopPoint Point,
                          const Survey *Loop) {
  if (!Loop)
    return;
  const Journal &Round = Loop->Round->Log;
  if (!Loop->CallsOut &&
      Loop->Round->Now.Dead.size() == Loop->Head.Dead.size() &&
      llvm::none_of(Round.Stores, [&](const Touch &Store) {
        return ownershipAt(Store.Address);
      }))
    return;
  if (Point != LoopPoint::Head)
    return check();
  Now.Baseline = Now.Memory;
  // An earlier round may have given any of these to an owner.
  for (unsigned Number = 0; Number < Loop->Start.Roots; ++Number)
    Given.set(Number);
}

} // namespace

std::vector<std::int64_t> poseOwnership(const Function &Routine,
                                        const Analysis &Known,
                                        const RuleOptions &Options,
                                        Problem &Out) {
  SmallCallees Choices;
  Context Shared(Known, Options, Out, Choices);
  Out.Unit = &Known.Unit;
  Out.Routine = &Routine;
  Machine M(Shared);
  std::vector<std::int64_t> Subjects;
  auto Hooks = std::make_unique<OwnerMonitor>(M, Subjects);
  OwnerMonitor &Owned = *Hooks;
  M.watchWith(std::move(Hooks));
  M.Now.Variables = enterRoutine(M, Routine, Routine.Owner);
  // As the rule for moves assumes.
  for (const Parameter &P : Routine.Parameters)
    if (Term This = M.Stack.front().This; This &&
                                          P.How == Passing::RvalueReference &&
                                          classOf(P.Ty) == Routine.Owner)
      M.assume(Out.Terms.negation(
          Shared.Addresses.same(M.Now.Variables[P.Variable], This)));
  M.run(*Routine.Body);
  for (Departure &Leaving : M.takeDepartures(0)) {
    // A constructor that throws leaves no object.
    if (Routine.Kind == FunctionKind::Constructor)
      std::erase_if(Leaving.At.Open, [&](const Watched &Cell) {
        return Addresses::plainlyInside(Cell.Address, M.Stack.front().This);
      });
    if (!Leaving.Speculative && !Routine.NoExcept)
      M.join(M.Now, std::move(Leaving.At));
  }
  Owned.check();
  std::move(M.Log).moveInto(Out);
  return Subjects;
}

} // namespace invar
