// Constructing, assigning and destroying objects of any type.

#include "Objects.h"

#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/SaveAndRestore.h"

namespace invar::library {
namespace {

using TypeSet = llvm::SmallPtrSet<const Type *, 8>;
using TypeTest = llvm::function_ref<bool(const Type *)>;

bool searchParts(const Type *Ty, TypeTest Test, TypeSet &Seen) {
  if (!Seen.insert(Ty).second)
    return false;
  if (Test(Ty))
    return true;
  if (Ty->Kind == TypeKind::Array)
    return searchParts(Ty->Element, Test, Seen);
  if (Ty->Kind != TypeKind::Record)
    return false;
  return llvm::any_of(Ty->Record->Bases,
                      [&](const Class *Base) {
                        return searchParts(Base->Ty, Test, Seen);
                      }) ||
         llvm::any_of(Ty->Record->Fields, [&](const Field *Member) {
           return searchParts(Member->Ty, Test, Seen);
         });
}

bool isDestructor(const Function *Special) {
  return Special->Kind == FunctionKind::Destructor;
}

bool isPolymorphic(const Type *Ty) {
  return isUserClass(Ty) && Ty->Record->Polymorphic;
}

bool runsOnDestroy(Model &M, const Type *Ty, TypeSet &Seen) {
  auto Runs = [&](const Type *Part) {
    switch (familyOf(Part)) {
    case Family::Function:
      return true;
    case Family::UniquePtr:
    case Family::SharedPtr: {
      const Type *Pointee = fieldOf(Part, slot::Only).Ty->Element;
      return Part->Record->Fields.size() > slot::Deleter ||
             isPolymorphic(Pointee) || runsOnDestroy(M, Pointee, Seen);
    }
    default:
      return isUserClass(Part) &&
             llvm::any_of(M.Host.handWritten(Part), isDestructor);
    }
  };
  return searchParts(Ty, Runs, Seen);
}

/// Applies Each to the elements of built-in arrays, or to the fields of a
/// library class, of Place and of an object like it.
void forEachPart(Model &M, const Operand &Place, const Operand &Other,
                 llvm::function_ref<void(Operand, Operand)> Each) {
  if (Place.Ty->Kind == TypeKind::Array) {
    auto At = [&](const Operand &Array, Term Index) {
      return Operand{M.Terms.element(Array.Value, Index), Array.Ty->Element,
                     Array.How};
    };
    if (M.accept(Place.Ty->Length.has_value()))
      M.loop(M.number(0), M.number(*Place.Ty->Length),
             [&](Term Index) { Each(At(Place, Index), At(Other, Index)); });
    return;
  }
  for (const Field *Member : Place.Ty->Record->Fields)
    Each({M.Terms.member(Place.Value, *Member), Member->Ty, Place.How},
         {M.Terms.member(Other.Value, *Member), Member->Ty, Other.How});
}

/// Whether one Copy does all that constructing from Source would.
bool copySuffices(Model &M, const Operand &Source) {
  return copiesExactly(M, Source.Ty) &&
         !holdsAny(Source.Ty,
                   [](const Type *Part) {
                     return isUserClass(Part) &&
                            !Part->Record->Invariant.empty();
                   }) &&
         !changesWhenMoved(Source.Ty);
}

void constructArray(Model &M, const Operand &Place, Operands From) {
  if (!M.accept(Place.Ty->Length && From.size() <= 1 &&
                (From.empty() || From[0].Ty == Place.Ty)))
    return;
  const Type *Element = Place.Ty->Element;
  if (From.empty() && Element->isScalar())
    M.Code.emit(stmt::Fill{{M.Terms.element(Place.Value, M.number(0)),
                            M.number(*Place.Ty->Length), Element},
                           M.Terms.variable("", Sort::Int),
                           M.zero(Element)});
  else if (From.empty())
    forEachPart(M, Place, Place,
                [&](Operand Part, Operand) { construct(M, Part, {}); });
  else if (copySuffices(M, From[0]))
    M.Code.emit(
        stmt::Copy{M.Code.object(Place.Value, Place.Ty), From[0].Value});
  else
    forEachPart(M, Place, From[0],
                [&](Operand Part, Operand Old) { construct(M, Part, Old); });
}

bool isSameClass(Model &M) { return M.accept(M.Arguments[0].Ty == M.Self.Ty); }

const Entry Memberwise[] = {
    {"()", 1, 1,
     [](Model &M) {
       if (isSameClass(M))
         forEachPart(M, M.Self, M.Arguments[0], [&](Operand Part, Operand Old) {
           construct(M, Part, Old);
         });
     }},
    {"operator=", 1, 1,
     [](Model &M) {
       if (isSameClass(M))
         forEachPart(M, lvalue(M.Self.Value, M.Self.Ty), M.Arguments[0],
                     [&](Operand Part, Operand New) { assign(M, Part, New); });
       M.giveSelf();
     }},
    {"swap", 1, 1,
     [](Model &M) {
       if (isSameClass(M))
         forEachPart(M, M.Self, M.Arguments[0],
                     [&](Operand Mine, Operand Its) { swap(M, Mine, Its); });
     }},
    {"~", 0, 0,
     [](Model &M) {
       for (const Field *Member : llvm::reverse(M.Self.Ty->Record->Fields))
         destroy(M, lvalue(M.Terms.member(M.Self.Value, *Member), Member->Ty));
     }},
};

} // namespace

Table memberwiseMembers() { return Memberwise; }

std::vector<stmt::Call> callsIn(Model &M, Emitter Probe) {
  std::vector<stmt::Call> Calls;
  forEachStatement(M.Code.collect(Probe), [&](const Statement &Each) {
    if (const auto *Found = Each.as<stmt::Call>())
      Calls.push_back(*Found);
  });
  return Calls;
}

bool holdsAny(const Type *Ty, TypeTest Test) {
  TypeSet Seen;
  return searchParts(Ty, Test, Seen);
}

bool copiesExactly(Model &M, const Type *Ty) {
  return !holdsAny(Ty, [&](const Type *Part) {
    return isUserClass(Part) &&
           !llvm::all_of(M.Host.handWritten(Part), isDestructor);
  });
}

bool changesWhenMoved(const Type *Ty) {
  return holdsAny(Ty, [](const Type *Part) {
    switch (familyOf(Part)) {
    case Family::Vector:
    case Family::Deque:
    case Family::String:
    case Family::List:
    case Family::Table:
    case Family::UniquePtr:
    case Family::SharedPtr:
    case Family::WeakPtr:
    case Family::NodeHandle:
    case Family::LockHolder:
    case Family::Function:
      return true;
    default:
      return isUserClass(Part) && Part->Record->Library;
    }
  });
}

bool runsOnDestroy(Model &M, const Type *Ty) {
  TypeSet Seen;
  return runsOnDestroy(M, Ty, Seen);
}

bool runsOnDelete(Model &M, const Type *Ty) {
  return isPolymorphic(Ty) || runsOnDestroy(M, Ty);
}

void construct(Model &M, const Operand &Place, Operands From) {
  Operand None;
  if (Place.Ty->isScalar()) {
    if (M.accept(From.size() <= 1))
      M.Code.write(Place.Ty, Place.Value,
                   From.empty() ? M.zero(Place.Ty)
                                : M.convert(From[0], Place.Ty));
  } else if (Place.Ty->Kind == TypeKind::Array) {
    constructArray(M, Place, From);
  } else if (familyOf(Place.Ty) == Family::None ||
             !M.tryCall(Place, Model::Construct, From, None)) {
    M.Host.construct(Place.Value, Place.Ty, From);
  }
}

void assign(Model &M, const Operand &Place, const Operand &Source) {
  Operand None;
  if (Place.Ty->isScalar()) {
    construct(M, Place, Source);
  } else if (Place.Ty->Kind != TypeKind::Array) {
    if (familyOf(Place.Ty) == Family::None ||
        !M.tryCall(Place, "operator=", Source, None))
      M.Host.assign(Place.Value, Place.Ty, Source);
  } else if (M.accept(Source.Ty == Place.Ty) && copySuffices(M, Source)) {
    M.Code.emit(stmt::Copy{M.Code.object(Place.Value, Place.Ty), Source.Value});
  } else if (!M.rejected()) {
    forEachPart(M, Place, Source,
                [&](Operand Part, Operand New) { assign(M, Part, New); });
  }
}

void destroy(Model &M, const Operand &Object, bool Dynamic) {
  const Type *Ty = Object.Ty;
  if (Ty->Kind == TypeKind::Void || (Ty->isScalar() && !Dynamic))
    return;
  if (Ty->Kind == TypeKind::Array && Ty->Length)
    return destroyAll(M, {M.Terms.element(Object.Value, M.number(0)),
                          M.number(*Ty->Length), Ty->Element});
  if (isUserClass(Ty) && (Dynamic ? runsOnDelete(M, Ty) : runsOnDestroy(M, Ty)))
    return M.Host.destroy(Object.Value, Ty, Dynamic);
  if (familyOf(Ty) != Family::None)
    M.call(Object, Model::Destroy);
  M.Code.emit(stmt::Release{M.Code.object(Object.Value, Ty)});
}

void swap(Model &M, const Operand &Left, const Operand &Right) {
  if (!M.accept(Left.Ty == Right.Ty && Left.How != Category::Value &&
                Right.How != Category::Value))
    return;
  if (Left.Ty->isScalar()) {
    Term Mine = M.scalar(Left);
    M.Code.write(Left.Ty, Left.Value, M.scalar(Right));
    M.Code.write(Right.Ty, Right.Value, Mine);
  } else if (Left.Ty->Kind == TypeKind::Array) {
    forEachPart(M, Left, Right,
                [&](Operand Mine, Operand Its) { swap(M, Mine, Its); });
  } else if (isUserClass(Left.Ty)) {
    if (!M.Host
             .binary("swap", lvalue(Left.Value, Left.Ty),
                     lvalue(Right.Value, Right.Ty))
             .Ty)
      swapByMoves(M, Left, Right);
  } else if (Operand None; !M.tryCall(Left, "swap", Right, None)) {
    swapByMoves(M, Left, Right);
  }
}

void swapByMoves(Model &M, const Operand &Left, const Operand &Right) {
  Operand Spare = M.temporary(Left.Ty);
  Operand Mine = lvalue(Left.Value, Left.Ty);
  Operand Its = lvalue(Right.Value, Right.Ty);
  construct(M, Spare, moved(Mine));
  destroyAfter(M, Spare, [&] {
    assign(M, Mine, moved(Its));
    assign(M, Its, moved(Spare));
  });
}

void destroyAfter(Model &M, const Operand &Temporary, Emitter Use) {
  const Operand Object = lvalue(Temporary.Value, Temporary.Ty);
  if (!runsOnDestroy(M, Object.Ty)) {
    Use();
    return destroy(M, Object);
  }
  Statements Body = M.Code.collect(Use);
  M.Code.emit(stmt::Cleanup{std::move(Body),
                            M.Code.collect([&] { destroy(M, Object); })});
}

bool needsDestroying(Model &M, Maker Make, Operand &Made) {
  bool Fresh = false;
  Statements Body = M.Code.collect([&] { Made = Make(); });
  forEachStatement(Body, [&](const Statement &Each) {
    const auto *New = Each.as<stmt::Allocate>();
    Fresh |= New && New->Variable == Made.Value;
  });
  for (Statement &Each : Body) {
    llvm::SaveAndRestore Place(M.Code.Where, Each.Where);
    M.Code.emit(std::move(Each.Action));
  }
  return Fresh && runsOnDestroy(M, Made.Ty);
}

void withValue(Model &M, Maker Make,
               llvm::function_ref<void(const Operand &)> Use) {
  if (Operand Made; needsDestroying(M, Make, Made))
    destroyAfter(M, Made, [&] { Use(Made); });
  else
    Use(Made);
}

void giveReturned(Model &M, Maker Call) {
  const Operand Wanted = M.Call.Result;
  // A returned object is not moved, so no hand-written move may run here.
  if (!M.returnsNothing() && Wanted.Value && !Wanted.Ty->isScalar()) {
    if (M.accept(copiesExactly(M, Wanted.Ty)))
      M.give(Call());
    return;
  }
  withValue(M, Call, [&](const Operand &Given) { M.give(Given); });
}

Operand asType(Model &M, const Operand &Source, const Type *Ty) {
  if (Source.Ty == Ty)
    return Source;
  if (Ty->isScalar())
    return value(M.convert(Source, Ty), Ty);
  Operand Made = M.temporary(Ty);
  construct(M, Made, Source);
  return moved(Made);
}

Operand invoke(Model &M, const Operand &Callable, Operands With) {
  llvm::StringRef Name = libraryName(Callable.Ty);
  if (Name == "identity" && With.size() == 1)
    return With[0];
  if (Operand Result = value(nullptr, M.Unit.boolType());
      familyOf(Callable.Ty) == Family::Stateless &&
      (Name.contains("less") || Name.contains("greater") ||
       Name.contains("equal")) &&
      M.tryCall(Callable, "operator()", With, Result))
    return Result;
  return M.Host.invoke(Callable, With);
}

void destroyAll(Model &M, const Region &Objects) {
  if (Objects.Ty->isScalar())
    return;
  auto At = [&](Term Offset) {
    return lvalue(M.Terms.advance(Objects.Begin, Offset), Objects.Ty);
  };
  if (runsOnDestroy(M, Objects.Ty)) {
    auto One = [&] { destroy(M, At(M.number(0))); };
    // Any one of them stands for all.
    auto Several = [&] {
      Term Offset = M.Code.choose(sizeType(M.Unit));
      M.Code.assume(M.Terms.less(Offset, Objects.Count));
      M.repeated([&] { destroy(M, At(Offset)); });
    };
    M.when(M.Terms.equal(Objects.Count, M.number(1)), One,
           [&] { M.when(M.Terms.less(M.number(1), Objects.Count), Several); });
  }
  M.Code.emit(stmt::Release{Objects});
}

void moveByHand(Model &M, const Region &Objects) {
  std::vector<const Function *> Specials;
  holdsAny(Objects.Ty, [&](const Type *Part) {
    if (isUserClass(Part))
      for (const Function *Special : M.Host.handWritten(Part))
        if (!llvm::is_contained(Specials, Special))
          Specials.push_back(Special);
    return false;
  });
  if (Specials.empty())
    return;
  M.when(M.Terms.less(M.number(0), Objects.Count), [&] {
    for (const Function *Special : Specials) {
      stmt::Call Run{Special, stmt::Dispatch::Direct, Objects.Begin};
      for (const Parameter &Each : Special->Parameters)
        Run.Arguments.push_back({Objects.Begin, Each.Ty});
      Run.Repeated = true;
      M.Code.emit(std::move(Run));
    }
    if (!llvm::all_of(Specials, isDestructor))
      M.Code.emit(stmt::Havoc{
          Objects, "a container moves its elements with hand-written code"});
  });
}

void retargetStorage(Model &M, const Operand &From, Term To) {
  for (const Field *Member : From.Ty->Record->Fields)
    if (Member->Ty->Kind == TypeKind::Array && !Member->Ty->Length &&
        (!Member->Hidden || Member == &fieldOf(From.Ty, slot::Order))) {
      auto Begin = [&](Term Object) {
        return M.Terms.element(M.Terms.member(Object, *Member), M.number(0));
      };
      M.Code.emit(stmt::Retarget{
          {Begin(From.Value), nullptr, Member->Ty->Element}, Begin(To)});
    }
}

} // namespace invar::library
