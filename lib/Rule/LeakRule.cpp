#include "LeakRule.h"

namespace invar {

void LeakRule::handOut(const Argument &Value, const std::string &How,
                       Term When) {
  for (const auto &[There, Pointer] : M.pointersBehind(Value))
    check(Pointer, How, Terms.both(When, There));
}

std::vector<Enclosing> LeakRule::selfPointed(const Argument &Pointer) {
  if (Term Choice = Pointer.Value; Choice->is(Op::Ite)) {
    std::vector<Enclosing> Found;
    walk(Choice, [&](Term Side) {
      if (Side->Result == Sort::Address && !Side->is(Op::Ite))
        for (Enclosing &Part : selfPointed({Side, Pointer.Ty})) {
          Part.When = Terms.both(Part.When, Addresses.same(Choice, Side));
          Found.push_back(std::move(Part));
        }
      return Side->Result == Sort::Address && Side->is(Op::Ite);
    });
    return Found;
  }
  // Either the pointer comes out of the object, or it leads to such pointers.
  bool Loaded = Pointer.Value->is(Op::Apply) &&
                Pointer.Value->Sym->Kind == Symbol::Role::Memory;
  std::vector<const Type *> Pointees;
  for (const Type *Part :
       Known.Hierarchy.reachOf(Loaded ? *Pointer.Ty : *Pointer.Ty->Element))
    if (Part->Kind == TypeKind::Pointer && Part->Writable)
      Pointees.push_back(Part->Element);
  std::vector<Enclosing> Found;
  for (const Enclosing &Outer :
       Addresses.enclosing(Loaded ? Pointer.Value->operand(0) : Pointer.Value))
    for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Outer.Of))
      for (const std::vector<std::int64_t> &Path :
           Rules.Clauses.at(Conjunct).Paths) {
        const Field *First =
            Path.empty() ? nullptr : Known.Unit.fieldWithTag(Path.front());
        if (!First || !Known.Effects.selfPointed(*First))
          continue;
        const Type *Ty = nullptr;
        for (std::int64_t Tag : Path) {
          const Field *Member = Known.Unit.fieldWithTag(Tag);
          if (Member && Member->Ty->Kind != TypeKind::Owner &&
              (Member->Hidden ||
               (Member->Owner->Library && !Known.Effects.exposed(*Member))))
            break;
          Ty = Member ? Member->Ty : Ty->Element;
          if (llvm::is_contained(Pointees, Ty))
            Found.push_back(
                {Terms.both(Outer.When, M.freshBool(Approximation{
                                            "the object keeps pointers into "
                                            "itself, and this may be one"})),
                 Outer.Object, Outer.Of, Path});
        }
      }
  return Found;
}

/// An object is also what its clauses read when it is seen as a library base.
std::vector<Enclosing> LeakRule::libraryBase(const Argument &Pointer) {
  const Class *Base = classOf(Pointer.Ty);
  if (!Base || !Base->Library)
    return {};
  std::vector<Enclosing> Found;
  const Class &Whole = Objects.knownAs(Pointer.Value, *Base);
  for (const Field *Member : Base->Fields)
    if (Known.Hierarchy.annotated(Whole))
      Found.push_back({Always, Pointer.Value, &Whole, {Member->Tag}});
  return Found;
}

/// Whether a pointer lets its holder write what lies some steps beyond it.
bool LeakRule::grantsWrite(const Argument &Pointer,
                           llvm::ArrayRef<std::int64_t> Beyond) const {
  if (Pointer.Ty->Writable)
    return true;
  auto Open = [&](const Field *Member) {
    return Member->Declared == Access::Public &&
           !Known.Hierarchy.annotated(*Member->Owner);
  };
  // Const reaches neither a mutable field nor what an owner owns.
  for (auto [Position, Tag] : llvm::enumerate(Beyond)) {
    const Field *Member = Known.Unit.fieldWithTag(Tag);
    if (Member && Member->Mutable && Open(Member))
      return true;
    if (Tag != OwnedStep)
      continue;
    Member = Position + 1 == Beyond.size()
                 ? nullptr
                 : Known.Unit.fieldWithTag(Beyond[Position + 1]);
    return !Member || Open(Member);
  }
  return false;
}

/// Whether a cell is in an object of a type that only Outer's class can name,
/// and that class is known to keep pointers to the part, as to a sentinel.
bool LeakRule::isPrivateNode(Term Cell, const Enclosing &Outer) const {
  const Field *Link = Addresses.fieldAt(Cell);
  const Class *Node = Link ? Link->Owner : nullptr;
  return Node && Node->Outer == Outer.Of && Node->Declared == Access::Private &&
         !Known.Calls.escapes(*Node) && Outer.Of->Friends.empty() &&
         Known.Effects.selfPointed(
             *Known.Unit.fieldWithTag(Outer.Path.front()));
}

void LeakRule::check(const Argument &Pointer, const std::string &How, Term When,
                     Term Into) {
  if (Pointer.Ty->Kind != TypeKind::Pointer || Row.AS1 == Part::None)
    return;
  const Class *Pointee = classOf(Pointer.Ty);
  std::vector<Enclosing> Owners =
      Addresses.enclosing(Pointer.Value, /*FollowOwnedBy=*/true);
  llvm::append_range(Owners, libraryBase(Pointer));
  const std::size_t Direct = Owners.size();
  // A copy by hand can tell its pointers apart, but the default one cannot.
  const Function &Routine = *Stack.front().Routine;
  if (!Into || (Routine.Defaulted && Routine.Transfer != Special::None))
    llvm::append_range(Owners, selfPointed(Pointer));
  for (const Enclosing &Outer : Owners) {
    // What an object keeps to itself is covered by its own obligations.
    auto Keeps = [&](const Enclosing &C) {
      return C.Object == Outer.Object &&
             Known.Unit.fieldWithTag(C.Path.front())->Declared !=
                 Access::Public;
    };
    bool Indirect = &Outer >= Owners.data() + Direct;
    if (Into && llvm::any_of(Addresses.enclosing(Into, true), Keeps))
      continue;
    if (Into && isPrivateNode(Into, Outer)) {
      M.Shared.disclose("private nodes that point back into an object are "
                        "reached only through that object");
      continue;
    }
    if (Pointee && Known.Hierarchy.annotated(*Pointee) &&
        llvm::is_contained(Outer.Path, OwnedStep))
      continue;
    if (Objects.levelThatKnows(Outer.Object, *Outer.Of) != 0)
      continue;
    for (const Applicable &Which : Objects.clausesOf(Outer.Object, *Outer.Of)) {
      const Footprint &Reads = Rules.Clauses.at(Which.Conjunct);
      if (llvm::none_of(Reads.Paths, [&](llvm::ArrayRef<std::int64_t> Path) {
            return Path.take_front(Outer.Path.size()).equals(Outer.Path) &&
                   (Indirect ||
                    grantsWrite(Pointer, Path.drop_front(Outer.Path.size())));
          }))
        continue;
      Goals.demand(Words.leak(*Which.Conjunct, How,
                              *Known.Unit.fieldWithTag(Outer.Path.front()),
                              Outer.Path.size() == 1),
                   Terms.all({When, Outer.When, Which.When}), Never);
      return;
    }
  }
}

void LeakRule::passPointersOn(const CallSite &Site,
                              const Approximation &Inexact, bool ChecksItself) {
  const Effect &Does = Known.Effects.of(*Site.Callee);
  const std::vector<Argument> Given = handedOver(M, Site);
  // An inert callee leaves what clauses read to routines that check themselves.
  const bool Answered = ChecksItself || Rules.Frames.isInert(*Site.Callee);
  auto Follow = [&](const Pointees &Pointers, bool Kept, bool Writable) {
    for (const auto &[From, Tags] : Pointers) {
      for (std::int64_t Tag : Tags)
        if (const Field *Member = Known.Unit.fieldWithTag(Tag);
            Kept && Writable && !Answered && Member &&
            Known.Effects.handedOut(*Member) && Rules.isRead(*Member) &&
            Row.AS1 != Part::None)
          Goals.undecided("hands out a writable reference to '" + Member->Name +
                              "'",
                          Inexact);
      if (Kept && From.Is != Origin::Kind::Anywhere &&
          !(ChecksItself && From.Index == 0))
        handOut(From.Index ? Given[From.Index - 1] : Given.back(),
                "gives " + Site.name(), M.freshBool(Inexact));
    }
  };
  for (const Pointees &Pointers : llvm::make_second_range(Does.Stored))
    Follow(Pointers, /*Kept=*/true, Does.StoresWritable);
  // The caller may do anything with a result that invar cannot pin down.
  const Type *Result = Site.Callee->Result.Ty;
  Follow(Does.Returned, /*Kept=*/!M.isRunning(*Site.Callee),
         Result && Known.Hierarchy.grantsWrites(*Result));
}

void LeakRule::checkPlainBases(const CallSite &Site) {
  if (!Site.direct() || Site.Callee->Body || Site.Callee->Library ||
      level() != 0 || Row.AS1 == Part::None)
    return;
  // No file verifies a base's assignment or move under a subclass's clauses.
  for (const Argument &Given : leavesSubclassesToCaller(*Site.Callee)
                                   ? handedOver(M, Site)
                                   : std::vector<Argument>())
    if (const Class *Base = classOf(Given.Ty);
        Base && Given.Ty->Writable &&
        !(Given.Value == Site.Target && Site.creates()))
      for (const Applicable &Which : Objects.clausesOf(Given.Value, *Base))
        if (!Base->derivesFrom(*Which.Conjunct->Owner) &&
            Rules.mayBreakUnseen(*Site.Callee, *Which.Conjunct))
          Goals.undecided("breaks an invariant through " + Site.name(),
                          {outOfSight(*Site.Callee)}, Which.When);
  for (auto [Given, Taken] :
       llvm::zip(Site.Arguments, Site.Callee->Parameters)) {
    const Class *Base = Taken.Ty->Writable ? classOf(Taken.Ty) : nullptr;
    if (!Base || Base->Library)
      continue;
    for (const Applicable &Which : Objects.clausesOf(Given.Value, *Base))
      if (const Field *Member = Rules.publicFieldRead(*Which.Conjunct, *Base))
        Goals.undecided("breaks an invariant through " + Site.name(),
                        {outOfSight(*Site.Callee) + ", and may write '" +
                         Member->Name + "' unaware of the clauses of " +
                         Which.Conjunct->Owner->DisplayName},
                        Terms.both(Which.When, Addresses.nonNull(Given.Value)));
  }
}

void LeakRule::checkLibraryBases(const CallSite &Site, Term When) {
  for (auto [Position, Given] : llvm::enumerate(Site.Arguments)) {
    const Class *Of = classOf(Given.Ty);
    if (!Of || !Given.Ty->Writable || !Known.Hierarchy.annotated(*Of))
      continue;
    if (Site.Callee && Position < Site.Callee->Parameters.size()) {
      if (const Type *Taken = Site.Callee->Parameters[Position].Ty;
          Taken != Given.Ty && classOf(Taken) && classOf(Taken)->Library)
        check({Given.Value, Taken}, "gives " + Site.name(), When);

      continue;
    }
    for (const Type *Part : Known.Hierarchy.partsOf(*Of->Ty))
      if (Part->Record && Part->Record->Library &&
          Of->derivesFrom(*Part->Record))
        check({Given.Value, M.Shared.pointerTo(*Part, /*Writable=*/true)},
              "gives " + Site.name(),
              Terms.both(When, M.freshBool(Approximation{
                                   Site.name() +
                                   " may take its argument as a base"})));
  }
}

} // namespace invar
