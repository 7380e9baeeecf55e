#include "invar/Rule/Relevance.h"

#include "MovedFrom.h"
#include "invar/Rule/Plan.h"
#include "invar/Support/Safeguards.h"

namespace invar {
namespace {

using Callers = llvm::DenseMap<const Function *, std::vector<const Function *>>;

void spread(llvm::DenseSet<const Function *> &Marked, Callers &Edges) {
  std::vector<const Function *> Pending(Marked.begin(), Marked.end());
  while (!Pending.empty()) {
    const Function *Next = Pending.back();
    Pending.pop_back();
    for (const Function *Caller : Edges[Next])
      if (Marked.insert(Caller).second)
        Pending.push_back(Caller);
  }
}

/// A pointer into a container follows the elements when their storage moves.
/// These are the containers into which the pointers in Top may lead.
std::vector<const Field *> containersBehind(const Field &Top,
                                            const Clause &Conjunct,
                                            const Analysis &Known) {
  std::vector<const Field *> Found;
  if (llvm::any_of(Known.Hierarchy.partsOf(*Top.Ty), [](const Type *Part) {
        return Part->Kind == TypeKind::Pointer;
      }))
    for (const Field *Other : Top.Owner->Fields)
      if (Other->Ty->Record && Other != &Top &&
          (Known.Effects.selfKept(*Other) ||
           llvm::is_contained(Conjunct.NamedFields, Other)))
        Found.push_back(Other);
  return Found;
}

} // namespace

void Relevance::noteClauses() {
  const Effects &Does = Known.Effects;
  auto Note = [&](const Field *Member) {
    if (Read.test_and_set(Member->Tag) &&
        (Does.exposed(*Member) || Does.retained(*Member)))
      Loose.push_back(Member);
  };
  for (const auto &[Conjunct, Reads] : Rules.Clauses) {
    if (!Reads.local() || Reads.Unknown)
      Fragile.insert(Conjunct->Owner);
    for (const std::vector<std::int64_t> &Path : Reads.Paths) {
      const Field *Top =
          Path.empty() ? nullptr : Known.Unit.fieldWithTag(Path.front());
      if (!Top || Top->Owner->Library || Does.selfPointed(*Top))
        Fragile.insert(Conjunct->Owner);
      if (!Top)
        continue;
      Note(Top);
      llvm::for_each(containersBehind(*Top, *Conjunct, Known), Note);
    }
  }
}

bool Relevance::reachesByPointer(const Changes &Writes,
                                 const Field &Member) const {
  return llvm::any_of(Known.Hierarchy.reachOf(*Member.Ty), [&](const Type *Ty) {
    return llvm::any_of(Writes.Scalars,
                        [&](const Type *Written) {
                          return Written->Kind == TypeKind::Void ||
                                 Ty->Kind == TypeKind::Void ||
                                 Known.Effects.puns().shareCells(*Written, *Ty);
                        }) ||
           (Ty->Record &&
            llvm::any_of(Ty->Record->Fields, [&](const Field *Inner) {
              return Writes.Fields.test(Inner->Tag);
            }));
  });
}

bool Relevance::disturbs(const Statement &S) const {
  if (const auto *Built = S.as<stmt::Open>())
    return Known.Hierarchy.guarded(*Built->Of);
  if (const auto *Cast = S.as<stmt::Cast>())
    return mayMakeAggregate(*Cast) &&
           llvm::any_of(Known.Hierarchy.partsOf(*sizedPointee(*Cast->To)),
                        [&](const Type *Part) {
                          return Part->Record &&
                                 Known.Hierarchy.annotated(*Part->Record);
                        });
  if (const auto *Loop = S.as<stmt::Loop>())
    return !Loop->Invariants.empty();
  if (const auto *Construct = S.as<stmt::Unmodelled>())
    return !Construct->Confined;
  const auto *Call = S.as<stmt::Call>();
  if (!Call || !Call->Callee || Call->Callee->Body)
    return false;
  if (!Call->Callee->Library)
    return llvm::any_of(Call->Callee->Parameters, [&](const Parameter &P) {
      const Class *Base = P.Ty->Writable ? classOf(P.Ty) : nullptr;
      return Base && llvm::any_of(Known.Unit.clauses(), [&](const Clause &C) {
               return C.Owner->derivesFrom(*Base) &&
                      Rules.publicFieldRead(C, *Base);
             });
    });
  // The library need not go through an object's routines, or meet a contract.
  std::vector<const Type *> Types{Call->Result.Ty};
  if (Call->Callee->Owner)
    Types.push_back(Call->Callee->Owner->Ty);
  for (const Argument &Given : Call->Arguments)
    Types.push_back(Given.Ty);
  return llvm::any_of(Types, [&](const Type *Ty) {
    return Ty &&
           (llvm::any_of(Known.Hierarchy.reachOf(*Ty),
                         [&](const Type *Part) {
                           return Part->Record &&
                                  Known.Hierarchy.annotated(*Part->Record);
                         }) ||
            llvm::any_of(Known.Effects.implicitOperations(*Ty),
                         [&](const Function *F) {
                           return Known.Effects.of(*F).MeetsAnnotation;
                         }));
  });
}

bool Relevance::disturbsItself(const Function &F) const {
  const Effect &Does = Known.Effects.of(F);
  if (!F.Pre.empty() || MovedFrom::concerns(Rules, F))
    return true;
  if (!F.Body)
    return !Rules.countsAsPublic(F);
  if (Rules.Options.checksSafety() || !F.Post.empty() || F.CallbackFree ||
      (Does.Own.Fields.intersects(Read) &&
       !isSwitchedOff(Safeguard::OwnWrites)) ||
      (F.Kind == FunctionKind::Constructor &&
       Known.Hierarchy.guarded(*F.Owner)))
    return true;
  for (const Class *Of : Fragile)
    if (Rules.Chosen.Dependents ||
        llvm::any_of(Does.Meets, [&](const Class *Met) {
          return Known.Hierarchy.related(*Met, *Of);
        }))
      return true;
  for (const auto &Tags : llvm::make_second_range(Does.Returned))
    if (llvm::any_of(Tags, [&](std::int64_t Tag) { return Read.test(Tag); }))
      return true;
  bool Found = llvm::any_of(Loose, [&](const Field *Member) {
    return reachesByPointer(Does.Own, *Member);
  });
  forEachStatement(*F.Body,
                   [&](const Statement &S) { Found = Found || disturbs(S); });
  return Found;
}

bool Relevance::isQualified(const Function &Caller,
                            const stmt::Call &Call) const {
  const Function &Callee = *Call.Callee;
  return Call.How != stmt::Dispatch::Direct ||
         (!Known.Calls.runsInPlace(Callee) &&
          !(Callee.Kind == FunctionKind::Method && Call.Target == Caller.This));
}

/// Whether the callee restores all that it breaks, and asks nothing for that.
bool Relevance::answersForItself(const Function &Caller,
                                 const stmt::Call &Call) const {
  const Function &Callee = *Call.Callee;
  const Effect &Does = Known.Effects.of(Callee);
  // What is done with a getter's result is its caller's own doing.
  if (Callee.GetterOf && Call.How == stmt::Dispatch::Direct)
    return Callee.Pre.empty() && Callee.Post.empty();
  return isQualified(Caller, Call) && Callee.Pre.empty() &&
         !MovedFrom::concerns(Rules, Callee) &&
         (!Does.Asserts || !Callee.Overrides.empty() ||
          Rules.AssertsUnneeded.contains(&Callee)) &&
         Known.Calls.isEntryPoint(Callee) && Rules.relevant(Callee) &&
         Known.Visible.of(Callee).isPublic() &&
         llvm::all_of(Does.Meets, [&](const Class *Met) {
           return Known.Hierarchy.refinementsOf(*Met).empty();
         });
}

Relevance::Relevance(const Plan &Rules) : Rules(Rules), Known(Rules.Known) {
  noteClauses();
  update();
}

void Relevance::update() {
  Disturbing.clear();
  Callers All, Affected;
  for (const Function &F : Known.Unit.functions()) {
    if (disturbsItself(F))
      Disturbing.insert(&F);
    if (Known.Effects.of(F).callsOut() || Known.Effects.of(F).EndsIn)
      Reliant.insert(&F);
    if (F.Body)
      forEachStatement(*F.Body, [&](const Statement &S) {
        const auto *Call = S.as<stmt::Call>();
        if (!Call || !Call->Callee)
          return;
        All[Call->Callee].push_back(&F);
        if (!answersForItself(F, *Call))
          Affected[Call->Callee].push_back(&F);
        if (isQualified(F, *Call) && Rules.relevant(*Call->Callee))
          Reliant.insert(&F);
      });
  }
  spread(Disturbing, Affected);
  spread(Reliant, All);
}

const FieldSet &Relevance::sparedBy(const Function &F) const {
  auto [Entry, New] = Spared.try_emplace(&F, Read);
  if (!New)
    return Entry->second;
  const Effect &Does = Known.Effects.of(F);
  Entry->second.intersectWithComplement(Does.Written);
  for (const Class *Of : Fragile)
    for (const Field *Member : Of->Fields)
      Entry->second.reset(Member->Tag);
  for (const auto &[Conjunct, Reads] : Rules.Clauses)
    for (const std::vector<std::int64_t> &Path : Reads.Paths)
      if (const Field *Top =
              Path.empty() ? nullptr : Known.Unit.fieldWithTag(Path.front());
          Top && !containersBehind(*Top, *Conjunct, Known).empty())
        for (const Field *Member : Top->Owner->Fields)
          Entry->second.reset(Member->Tag);
  for (const Field *Member : Loose)
    if (Does.Writes.Everything ||
        llvm::any_of(llvm::make_second_range(Does.Writes.Places),
                     [&](const Changes &Writes) {
                       return reachesByPointer(Writes, *Member);
                     }))
      Entry->second.reset(Member->Tag);
  return Entry->second;
}

} // namespace invar
