// Smart pointers.

#include "Supply.h"

#include "invar/Library/SharedDeleters.h"

namespace invar::library {
namespace {

const Type *pointee(const Operand &Pointer) {
  return fieldOf(Pointer.Ty, slot::Only).Ty->Element;
}

bool isSmart(const Type *Ty) {
  Family Kind = familyOf(Ty);
  return Kind == Family::UniquePtr || Kind == Family::SharedPtr ||
         Kind == Family::WeakPtr;
}

bool ownsArray(const Operand &Pointer) {
  return isKind(typeArgument(Pointer.Ty, 0), TypeKind::Array);
}

bool hasDeleter(const Operand &Pointer) {
  return familyOf(Pointer.Ty) == Family::UniquePtr &&
         Pointer.Ty->Record->Fields.size() > slot::Deleter;
}

/// A shared_ptr or weak_ptr whose type says nothing of what releasing it does.
bool isErased(const Operand &Pointer) {
  return isSmart(Pointer.Ty) && familyOf(Pointer.Ty) != Family::UniquePtr &&
         pointee(Pointer)->Kind == TypeKind::Void;
}

/// Whether releasing what the arguments hand over runs none of the user's code.
Term isInert(Model &M, Operands From) {
  if (From.empty())
    return M.Terms.boolean(true);
  const Operand &Source = From[0];
  if (isErased(Source))
    return M.get(Source, slot::Inert);
  const Type *Ty = isSmart(Source.Ty) ? pointee(Source) : Source.Ty->Element;
  return M.Terms.boolean(Ty && !runsOnDelete(M, Ty));
}

Term nonNull(Model &M, Term Pointer) {
  return M.Terms.differ(Pointer, M.Terms.null());
}

Term release(Model &M, const Operand &Pointer) {
  Term Old = M.get(Pointer, slot::Only);
  M.set(Pointer, slot::Only, M.Terms.null());
  return Old;
}

Term isAlive(Model &M, Term Pointer) {
  return M.Terms.both(
      nonNull(M, Pointer),
      M.Code.choose(M.Unit.boolType(),
                    "invar does not count the owners of a shared object"));
}

/// Whether a shared_ptr made from Source will run a destructor that its own
/// type does not lead to.
bool hidesDestructor(Model &M, const Operand &Source) {
  const Type *Mine = pointee(M.Self);
  const Type *Its = isSmart(Source.Ty) ? pointee(Source) : Source.Ty->Element;
  if (familyOf(M.Self.Ty) != Family::SharedPtr || Its == Mine ||
      isErased(M.Self) || !isKind(Its, TypeKind::Record))
    return false;
  bool Hides = Mine->Record ? !Mine->Record->Polymorphic &&
                                  Its->Record->derivesFrom(*Mine->Record)
                            : true;
  return Hides && runsOnDelete(M, Its);
}

/// The pointer that the arguments hand over or share.
Term take(Model &M, Operands From) {
  if (From.empty())
    return M.Terms.null();
  const Operand &Source = From[0];
  M.accept(familyOf(M.Self.Ty) != Family::SharedPtr || !hasDeleter(Source));
  // A pointer that is shared for the first time needs a count.
  if (familyOf(M.Self.Ty) == Family::SharedPtr &&
      (Source.Ty->isAddress() ? Source.Value != M.Terms.null()
                              : familyOf(Source.Ty) == Family::UniquePtr))
    M.allocates();
  if (hidesDestructor(M, Source))
    M.Code.emit(stmt::Unmodelled{
        "a shared_ptr whose type hides the destructor that it will run"});
  if (!isSmart(Source.Ty))
    return M.accept(Source.Ty->isAddress()) ? M.scalar(Source) : M.Terms.null();
  bool FromWeak = familyOf(Source.Ty) == Family::WeakPtr;
  bool ToWeak = familyOf(M.Self.Ty) == Family::WeakPtr;
  if (FromWeak && !ToWeak)
    M.throwIf(M.Terms.negation(isAlive(M, M.get(Source, slot::Only))),
              "std::bad_weak_ptr");
  return Source.How == Category::RValue && FromWeak == ToWeak
             ? release(M, Source)
             : M.get(Source, slot::Only);
}

void dispose(Model &M, Term Old) {
  const Type *Ty = pointee(M.Self);
  switch (familyOf(M.Self.Ty)) {
  case Family::UniquePtr:
    return M.when(nonNull(M, Old), [&] {
      if (hasDeleter(M.Self)) {
        invoke(M, M.part(M.Self, slot::Deleter),
               value(Old, fieldOf(M.Self.Ty, slot::Only).Ty));
        return;
      }
      if (ownsArray(M.Self)) {
        M.repeated([&] { destroy(M, lvalue(Old, Ty)); });
        M.Code.emit(stmt::Release{{Old, nullptr, Ty}});
      } else {
        destroy(M, lvalue(Old, Ty), /*Dynamic=*/true);
      }
      M.Host.runAllocator(Ty, ownsArray(M.Self), Old);
    });
  case Family::SharedPtr:
    M.Code.emit(stmt::Disclose{PlainRelease});
    if (runsOnDelete(M, Ty))
      M.when(isAlive(M, Old),
             [&] { destroy(M, lvalue(Old, Ty), /*Dynamic=*/true); });
    // Only if it was the last owner, and of an object that 'new' made.
    if (Statements Frees =
            M.Code.collect([&] { M.Host.runAllocator(Ty, false, Old); });
        !Frees.empty())
      M.when(M.Terms.both(
                 nonNull(M, Old),
                 M.Code.choose(M.Unit.boolType(),
                               "it is not known how a shared object is freed")),
             [&] { M.Host.runAllocator(Ty, false, Old); });
    return;
  default:
    return;
  }
}

void resetErased(Model &M, Term Old) {
  Term WasInert = M.get(M.Self, slot::Inert);
  M.set(M.Self, slot::Inert, isInert(M, M.Arguments));
  if (familyOf(M.Self.Ty) == Family::WeakPtr)
    return;
  M.when(M.Terms.both(M.Terms.negation(WasInert), isAlive(M, Old)), [&] {
    stmt::Call Deleter{nullptr, stmt::Dispatch::Indirect};
    Deleter.Spelling = "the deleter of a shared_ptr";
    M.Code.emit(std::move(Deleter));
  });
}

void reset(Model &M) {
  Term New = take(M, M.Arguments);
  Term Old = M.get(M.Self, slot::Only);
  M.set(M.Self, slot::Only, New);
  if (isErased(M.Self))
    resetErased(M, Old);
  else
    dispose(M, Old);
  if (!M.is("operator="))
    return;
  if (const Operand &Source = M.Arguments[0];
      hasDeleter(M.Self) && isSmart(Source.Ty) && M.accept(hasDeleter(Source)))
    assign(M, M.part(M.Self, slot::Deleter), M.part(Source, slot::Deleter));
  M.giveSelf();
}

void constructPointer(Model &M) {
  Operands From = M.Arguments;
  bool FromDeleting = !From.empty() && hasDeleter(From[0]);
  if (!M.accept(hasDeleter(M.Self) || (From.size() < 2 && !FromDeleting)))
    return;
  M.set(M.Self, slot::Only, take(M, From));
  if (isErased(M.Self))
    M.set(M.Self, slot::Inert, isInert(M, From));
  else if (FromDeleting && hasDeleter(M.Self))
    construct(M, M.part(M.Self, slot::Deleter), M.part(From[0], slot::Deleter));
  else if (hasDeleter(M.Self))
    construct(M, M.part(M.Self, slot::Deleter), From.drop_front(!From.empty()));
}

void dereferencePointer(Model &M) {
  Term Pointer = M.get(M.Self, slot::Only);
  M.Code.require(Hazard::Null, nonNull(M, Pointer), "the pointer may be null");
  M.give(M.Arguments.empty() ? Pointer
                             : M.Terms.advance(Pointer, M.integer(0)));
}

const Entry Smart[] = {
    {"()", 0, 2, constructPointer},
    {"~ reset operator=", 0, 1, reset},
    {"get", 0, 0, [](Model &M) { M.give(M.get(M.Self, slot::Only)); }},
    {"convert", 0, 0,
     [](Model &M) { M.give(nonNull(M, M.get(M.Self, slot::Only))); }},
    {"operator* operator-> operator[]", 0, 1, dereferencePointer},
    {"get_deleter", 0, 0,
     [](Model &M) {
       if (M.accept(hasDeleter(M.Self)))
         M.give(M.part(M.Self, slot::Deleter));
     }},
    {"release", 0, 0, [](Model &M) { M.give(release(M, M.Self)); }},
    {"swap", 1, 1,
     [](Model &M) {
       if (M.accept(M.Arguments[0].Ty == M.Self.Ty))
         for (unsigned Slot = 0; Slot < M.Self.Ty->Record->Fields.size();
              ++Slot)
           swap(M, M.part(M.Self, Slot), M.part(M.Arguments[0], Slot));
     }},
    {"lock", 0, 0,
     [](Model &M) {
       Term Pointer = M.get(M.Self, slot::Only);
       if (!M.accept(M.returns(Family::SharedPtr)))
         return;
       M.set(M.result(), slot::Only,
             M.Terms.ite(isAlive(M, Pointer), Pointer, M.Terms.null()));
       if (isErased(M.Self))
         M.set(M.result(), slot::Inert, M.get(M.Self, slot::Inert));
     }},
    {"expired", 0, 0,
     [](Model &M) {
       M.Code.emit(stmt::Disclose{"no shared_ptr that a weak_ptr watches was "
                                  "made from a null pointer"});
       M.give(M.Terms.negation(isAlive(M, M.get(M.Self, slot::Only))));
     }},
    {"use_count", 0, 0,
     [](Model &M) {
       Term Count =
           M.Code.choose(M.Unit.integerType(31, false),
                         "invar does not count the owners of a shared object");
       if (familyOf(M.Self.Ty) == Family::SharedPtr)
         M.Code.assume(M.Terms.implies(nonNull(M, M.get(M.Self, slot::Only)),
                                       M.Terms.less(M.number(0), Count)));
       M.give(Count);
     }},
};

void shareSelf(Model &M) {
  if (!M.accept(isSmart(M.Call.Result.Ty)))
    return;
  Term Owned = M.Code.choose(
      M.Unit.boolType(), "invar does not count the owners of a shared object");
  if (M.is("weak_from_this"))
    return M.set(M.result(), slot::Only,
                 M.Terms.ite(Owned, M.Self.Value, M.Terms.null()));
  M.throwIf(M.Terms.negation(Owned), "std::bad_weak_ptr");
  M.set(M.result(), slot::Only, M.Self.Value);
}

const Entry SharedBase[] = {
    {"() ~", 0, 1, [](Model &) {}},
    {"operator=", 1, 1, [](Model &M) { M.giveSelf(); }},
    {"shared_from_this weak_from_this", 0, 0, shareSelf},
};

void make(Model &M) {
  if (!M.accept(isSmart(M.Call.Result.Ty)))
    return;
  Operand Pointer = M.result();
  const Type *Ty = pointee(Pointer);
  bool Initialized = !M.Name.ends_with("overwrite");
  if (!M.accept(Initialized || Ty->isScalar()))
    return;
  M.allocates();
  bool Array = ownsArray(Pointer);
  if (familyOf(Pointer.Ty) == Family::UniquePtr)
    M.Host.runAllocator(Ty, Array, nullptr);
  Term Object = M.Code.allocate(Array ? M.Unit.arrayOf(Ty, std::nullopt) : Ty,
                                "", /*Dynamic=*/true);
  if (Array)
    Object = M.Terms.element(Object, M.number(0));
  if (Initialized && Array)
    constructAll(M, Object, Ty, {M.integer(0)});
  else if (Initialized)
    construct(M, lvalue(Object, Ty), M.Arguments);
  M.set(Pointer, slot::Only, Object);
}

const Entry Functions[] = {
    {"make_unique make_shared make_unique_for_overwrite", 0, Many, make},
    {"static_pointer_cast const_pointer_cast", 1, 1,
     [](Model &M) { M.call(M.result(), Model::Construct, M.Arguments); }},
};

} // namespace

Table smartPointerMembers() { return Smart; }
Table sharedBaseMembers() { return SharedBase; }
Table pointerFunctions() { return Functions; }

} // namespace invar::library
