#include "invar/Analysis/CallGraph.h"

#include "llvm/ADT/DenseSet.h"

#include "invar/Support/Safeguards.h"

namespace invar {
namespace {

/// Follows steps from function to function until one ends the way.
std::vector<Note>
follow(const Function *From,
       llvm::function_ref<std::optional<Step>(const Function &)> StepOf,
       const std::string &Suffix) {
  std::vector<Note> Way;
  llvm::SetVector<const Function *> Seen;
  while (From && Seen.insert(From)) {
    std::optional<Step> Next = StepOf(*From);
    if (!Next)
      break;
    Way.push_back({Next->Where, Next->Through
                                    ? "'" + From->ShortName + "' calls '" +
                                          Next->Through->ShortName + "'"
                                    : Next->What + Suffix});
    From = Next->Through;
  }
  return Way;
}

/// The classes whose objects the holder of a value can name.
void collectNameable(const Type *Ty, ClassSet &Found) {
  while (Ty && Ty->Element)
    Ty = Ty->Element;
  const Class *Of = Ty ? Ty->Record : nullptr;
  if (!Of || !Found.insert(Of) || Of->Closure)
    return;
  if (Of->Library) {
    for (const Type *Given : Of->Library->TypeArguments)
      collectNameable(Given, Found);
    return;
  }
  for (const Class *Base : Of->Bases)
    if (!llvm::is_contained(Of->HiddenBases, Base))
      collectNameable(Base->Ty, Found);
  for (const Field *Member : Of->Fields)
    if (Member->Declared == Access::Public)
      collectNameable(Member->Ty, Found);
}

/// Each loop is executed several times, and each call has its checks.
constexpr unsigned LargestSize = 5000, SizeOfLoop = 60, SizeOfCall = 10;

/// Adds a function's size, and calls Follow on its callees while that is small.
void addSize(const Function &Routine, unsigned &Size,
             llvm::function_ref<void(const Function &)> Follow) {
  forEachStatement(*Routine.Body, [&](const Statement &S) {
    const auto *Call = S.as<stmt::Call>();
    Size += S.as<stmt::Loop>() ? SizeOfLoop : Call ? SizeOfCall : 1;
    if (Call && Call->How == stmt::Dispatch::Direct && Call->Callee->Body &&
        Size < LargestSize)
      Follow(*Call->Callee);
  });
}

const Class *outermost(const Class *Of) {
  while (Of->Outer)
    Of = Of->Outer;
  return Of;
}

} // namespace

std::vector<const Function *>
bottomUp(const Program &Unit,
         llvm::function_ref<bool(const Function &)> Wanted) {
  std::vector<const Function *> Order;
  llvm::DenseSet<const Function *> Seen;
  // A function comes up once to be entered, and again when its callees are
  // done.
  std::vector<std::pair<const Function *, bool>> Pending;
  for (const Function &Start : llvm::reverse(Unit.functions()))
    if (Wanted(Start))
      Pending.emplace_back(&Start, false);
  while (!Pending.empty()) {
    const auto [Next, Done] = Pending.back();
    Pending.pop_back();
    if (Done)
      Order.push_back(Next);
    if (!Seen.insert(Next).second)
      continue;
    Pending.emplace_back(Next, true);
    if (Next->Body)
      forEachStatement(*Next->Body, [&](const Statement &S) {
        if (const auto *Call = S.as<stmt::Call>(); Call && Call->Callee)
          Pending.emplace_back(Call->Callee, false);
      });
  }
  return Order;
}

CallGraph::CallGraph(const Program &Unit, const Classes &Hierarchy,
                     const Effects &Does)
    : Hierarchy(Hierarchy), Does(Does) {
  findEscapes(Unit);
  for (const Function &F : Unit.functions())
    if (F.Body)
      forEachStatement(*F.Body, [&](const Statement &S) {
        if (const auto *Call = S.as<stmt::Call>())
          ++CallCounts[Call->Callee];
      });
}

std::optional<Contact> CallGraph::contact(const Function &Callee,
                                          const Class &Of) const {
  std::optional<Contact> All;
  for (const auto &[Met, How] : Does.of(Callee).Contacts) {
    if (!Hierarchy.related(*Met, Of))
      continue;
    if (!All)
      All = How;
    All->Anywhere |= How.Anywhere;
    All->Inputs.insert(How.Inputs.begin(), How.Inputs.end());
  }
  return All;
}

std::vector<Note> CallGraph::wayTo(const Function &Callee,
                                   const Class &Of) const {
  return follow(
      &Callee,
      [&](const Function &F) -> std::optional<Step> {
        std::optional<Contact> Met = contact(F, Of);
        return Met ? std::optional(Met->First) : std::nullopt;
      },
      " a " + Of.DisplayName);
}

std::vector<Note> CallGraph::wayOut(const Function &Callee) const {
  bool Unknown = Does.of(Callee).Unknown.has_value();
  return follow(
      &Callee,
      [&](const Function &F) {
        return Unknown ? Does.of(F).Unknown : Does.of(F).Unseen;
      },
      "");
}

/// Every closure has a type of its own, so types tell where it gets to.
void CallGraph::findEscapes(const Program &Unit) {
  auto Escape = [&](const Type *Ty) {
    if (!Ty)
      return;
    if (const Class *Of = classOf(Ty); Of && !Of->Library)
      Escaping.insert(Of);
    for (const Type *Part : Hierarchy.reachOf(*Ty))
      if (Part->Record && Part->Record->Closure)
        Escaping.insert(Part->Record);
  };
  for (const Field &Member : Unit.fields())
    if (!Member.Owner && !Member.Constant)
      Escape(Member.Ty);
  for (const Function &F : Unit.functions()) {
    if (!F.Body)
      continue;
    forEachStatement(*F.Body, [&](const Statement &S) {
      llvm::ArrayRef<Argument> Given;
      if (const auto *Published = S.as<stmt::Publish>())
        Given = Published->Value;
      else if (const auto *Unknown = S.as<stmt::Unmodelled>())
        Given = Unknown->Touches;
      else if (const auto *Call = S.as<stmt::Call>())
        if (Call->How != stmt::Dispatch::Direct || !Call->Callee->Body)
          Given = Call->Arguments;
      for (const Argument &Value : Given)
        Escape(Value.Ty);
      // Its owner may forget its type, and destroy it much later.
      if (const auto *New = S.as<stmt::Allocate>(); New && New->Dynamic)
        for (const Type *Part : Hierarchy.partsOf(*New->Ty))
          if (Part->Record && closureIn(*Part->Record))
            Escaping.insert(Part->Record);
    });
  }

  // A template that is merely given a private class does not hand it out.
  auto Export = [&](const Type *Ty, const Class *By) {
    ClassSet Nameable;
    collectNameable(Ty, Nameable);
    for (const Class *Of : Nameable)
      if (!Of->Library && (!By || outermost(Of) == outermost(By)))
        Escaping.insert(Of);
  };
  // The members of a class that has got out may hand out others.
  for (bool Grew = true; Grew;) {
    std::size_t Before = Escaping.size();
    for (const Field &Member : Unit.fields())
      if (const Class *By = Member.Owner;
          By && Member.Declared != Access::Private && !By->Library &&
          !By->Closure && !confined(*By))
        Export(Member.Ty, By);
    for (const Function &F : Unit.functions())
      if (F.Body && !F.FileLocal && F.Declared != Access::Private &&
          F.Kind != FunctionKind::Lambda && !(F.Owner && confined(*F.Owner)) &&
          !servesClosure(F)) {
        Escape(F.Result.Ty);
        if (!F.Library)
          Export(F.Result.Ty, F.Owner);
      }
    Grew = Escaping.size() != Before;
  }
}

bool CallGraph::confined(const Class &C) const {
  bool Hidden =
      C.Local || C.Closure || (closureIn(C) && !escapes(*closureIn(C))) ||
      (C.Outer && (C.Declared == Access::Private || confined(*C.Outer)));
  return Hidden && !escapes(C) && !Hierarchy.annotated(C);
}

/// An instantiation for a closure has no caller but the closure's maker.
bool CallGraph::servesClosure(const Function &F) const {
  return !(F.Owner && Hierarchy.annotated(*F.Owner)) &&
         llvm::any_of(F.Parameters, [&](const Parameter &P) {
           const Class *Of = classOf(P.Ty);
           return Of && Of->Closure && !escapes(*Of);
         });
}

bool CallGraph::runsInPlace(const Function &Callee) const {
  if (Callee.Library || Callee.GetterOf || Callee.Kind == FunctionKind::Lambda)
    return true;
  if (servesClosure(Callee))
    return true;
  if (Callee.Kind == FunctionKind::Free)
    return Callee.FileLocal;
  bool NeedsNoObject = Callee.Kind == FunctionKind::Static ||
                       Callee.Kind == FunctionKind::Constructor;
  return (NeedsNoObject && Callee.Declared != Access::Public) ||
         (Callee.Owner && confined(*Callee.Owner));
}

CodeSize CallGraph::sizeOf(const Function &Callee) const {
  if (auto Known = Sizes.find(&Callee); Known != Sizes.end())
    return Known->second;
  CodeSize Size;
  // A recursive call is not followed.
  llvm::SetVector<const Function *> Running, Seen;
  std::function<void(const Function &)> Inline = [&](const Function &F) {
    if (!Running.insert(&F))
      return;
    addSize(F, Size.Inlined, Inline);
    Running.pop_back();
  };
  std::function<void(const Function &)> Count = [&](const Function &F) {
    if (Seen.insert(&F))
      addSize(F, Size.Distinct, Count);
  };
  Inline(Callee);
  Count(Callee);
  return Sizes[&Callee] = Size;
}

bool CallGraph::isEntryPoint(const Function &Routine) const {
  if (Routine.Library)
    return false;
  if (Routine.Virtual || Routine.AddressTaken)
    return true;
  if (Routine.Kind == FunctionKind::Lambda)
    return Routine.Owner && escapes(*Routine.Owner) &&
           !isSwitchedOff(Safeguard::EscapingLambdas);
  if (Routine.GetterOf)
    return Routine.Declared == Access::Public;
  return !runsInPlace(Routine) && (Routine.Declared == Access::Public ||
                                   Routine.Kind == FunctionKind::Destructor);
}

} // namespace invar
