#include "Targets.h"

#include "invar/Exec/ClauseReader.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace invar {
namespace {

/// A call with more possible targets is treated as one with unknown targets.
constexpr std::size_t MostTargets = 16;

/// Null if that is not known.
const Class *dynamicClass(Machine &M, Term Object) {
  // While it is built or destroyed, an object is of the class that does that. A
  // condition is also relied on at other times, so it gets no answer.
  for (const Activation &Running : llvm::reverse(M.Stack))
    if (const Function *F = Running.Routine;
        F && Running.This == Object &&
        (F->Kind == FunctionKind::Constructor ||
         F->Kind == FunctionKind::Destructor))
      return M.Condition ? nullptr : F->Owner;
  Addresses &Addresses = M.Shared.Addresses;
  if (Object->is(Op::Apply) && Object->Operands.empty()) {
    const Class *Declared = classOf(Object->Sym->Ty);
    return Declared && Declared->Final ? Declared : nullptr;
  }
  // A root may also stand for an object of which only a base is known.
  const Type *Ty = Addresses.typeAt(Object);
  if (!Ty || Addresses.sharesBytes(Object))
    return nullptr;
  if (M.Shared.Complete.contains(Object))
    return Ty->Record;
  if (!Addresses.fieldAt(Object) && plainTag(Object) != ElementTag)
    return nullptr;
  M.Shared.disclose("a member or a global that gets a virtual call is not in "
                    "the middle of being built or destroyed");
  return Ty->Record;
}

/// Null unless the program has every function that could be the one.
const Function *finalOverrider(const Class &Of, const Function &Called) {
  if (countPaths(Of, *Called.Owner, /*PublicOnly=*/false) != 1)
    return nullptr;
  for (const Class *Level = &Of;;) {
    llvm::SmallPtrSet<const Function *, 8> Virtuals;
    for (const Function *F : Level->Members) {
      if (F == &Called
              ? Level == Called.Owner
              : F->Owner == Level && llvm::is_contained(F->Overrides, &Called))
        return F;
      if (F->Virtual && F->Owner == Level)
        Virtuals.insert(F);
    }
    if (Level == Called.Owner || Virtuals.size() != Level->Virtuals)
      return nullptr;
    Level = *llvm::find_if(Level->Bases, [&](const Class *Base) {
      return Base->derivesFrom(*Called.Owner);
    });
  }
}

/// A library's function runs in place, where nothing checks what it calls.
bool isUsable(const Function *Target) {
  return Target && !Target->Library && !Target->Abstract;
}

/// Adds a target for each side of a choice that shows one.
void addSides(TermPool &Terms, Term Value, Term When,
              llvm::function_ref<const Function *(Term)> TargetOf,
              unsigned &Left, std::vector<KnownTarget> &Found) {
  if (Left == 0)
    return;
  if (Value->is(Op::Ite)) {
    --Left;
    Term Test = Value->operand(0);
    addSides(Terms, Value->operand(1), Terms.both(When, Test), TargetOf, Left,
             Found);
    return addSides(Terms, Value->operand(2),
                    Terms.both(When, Terms.negation(Test)), TargetOf, Left,
                    Found);
  }
  const Function *Target = TargetOf(Value);
  if (!isUsable(Target))
    return;
  auto Same = llvm::find_if(
      Found, [&](const KnownTarget &T) { return T.Callee == Target; });
  if (Same == Found.end())
    Found.push_back({When, Target});
  else
    Same->When = Terms.either(Same->When, When);
}

/// Lets the call go to any override. Nested calls multiply, so this stops at a
/// recursive one, and in a routine that has grown large.
void addOverrides(Machine &M, const Function &Called,
                  std::vector<KnownTarget> &Found) {
  std::vector<const Function *> All{&Called};
  llvm::append_range(All, M.Shared.Known.Effects.overridersOf(Called));
  llvm::erase_if(All, std::mem_fn(&Function::Abstract));
  if (All.size() > MostTargets || !llvm::all_of(All, isUsable) ||
      M.Shared.Steps > M.Shared.Options.RoutineSize / 4 ||
      llvm::any_of(All, [&](const Function *F) { return M.isRunning(*F); }))
    return;
  for (const Function *Target : All)
    Found.push_back(
        {Target == All.back() ? M.Shared.Terms.boolean(true) : M.freshBool(),
         Target});
}

/// A pointer may have been cast from another type of function.
bool fits(const stmt::Call &S, const Function &Target) {
  auto Alike = [](const Type *A, const Type *B) {
    return A == B || (A && A->isAddress() && B->isAddress());
  };
  return !S.Target &&
         (!S.Result.Value || Alike(S.Result.Ty, Target.Result.Ty)) &&
         llvm::equal(S.Arguments, Target.Parameters,
                     [&](const Argument &Given, const Parameter &Taken) {
                       return Alike(Given.Ty, Taken.Ty);
                     });
}

} // namespace

std::vector<KnownTarget> knownTargets(Machine &M, const stmt::Call &S) {
  const bool Virtual = S.How == stmt::Dispatch::Virtual;
  // A routine and its callers may know different targets, but must find the
  // same leading asserts.
  if ((!Virtual && !S.Pointer) || S.Repeated ||
      (M.Condition && M.Condition->seeksLeadingAsserts()))
    return {};
  auto TargetOf = [&](Term Value) -> const Function * {
    if (Virtual) {
      const Class *Of = dynamicClass(M, Value);
      return Of ? finalOverrider(*Of, *S.Callee) : nullptr;
    }
    const Field *Global = M.Shared.Addresses.fieldAt(Value);
    return Global && Global->Code && fits(S, *Global->Code) ? Global->Code
                                                            : nullptr;
  };
  TermPool &Terms = M.Shared.Terms;
  std::vector<KnownTarget> Found;
  unsigned Left = MostTargets;
  addSides(Terms, M.value(Virtual ? S.Target : S.Pointer), Terms.boolean(true),
           TargetOf, Left, Found);
  // A condition must mean the same each time, so it can take no free choice.
  if (Virtual && S.Callee->Sealed &&
      (!M.Condition || M.Shared.Known.Effects.overridersOf(*S.Callee).empty()))
    addOverrides(M, *S.Callee, Found);
  return Found;
}

} // namespace invar
