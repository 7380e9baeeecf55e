// Locks, condition variables and atomic objects, in a program of one thread.

#include "Objects.h"

namespace invar::library {
namespace {

void discloseThreads(Model &M) { M.Code.emit(stmt::Disclose{OneThread}); }

bool isHolder(const Operand &Object) {
  return familyOf(Object.Ty) == Family::LockHolder;
}

void setHolder(Model &M, const Operand &Holder, bool HasMutex, Term Owns) {
  M.set(Holder, slot::HasMutex, M.Terms.boolean(HasMutex));
  M.set(Holder, slot::Owns, Owns);
}

/// Another thread may have changed anything while this one waited.
void wait(Model &M) {
  discloseThreads(M);
  stmt::Call Others{nullptr, stmt::Dispatch::Indirect};
  Others.Spelling = "another thread, while this one waits";
  M.Code.emit(std::move(Others));
  if (isHolder(M.Arguments[0]))
    setHolder(M, M.Arguments[0], true, M.Terms.boolean(true));
  unsigned Predicate = M.is("wait") ? 1 : 2;
  if (M.Arguments.size() <= Predicate)
    return M.giveArbitrary();
  Term Holds = M.truth(invoke(M, M.Arguments[Predicate], {}));
  if (M.is("wait"))
    M.Code.assume(Holds);
  M.give(Holds);
}

const Entry Lock[] = {
    {"() ~ lock unlock lock_shared unlock_shared notify_one notify_all", 0,
     Many, discloseThreads},
    {"try_lock try_lock_for try_lock_until try_lock_shared", 0, 1,
     [](Model &M) {
       discloseThreads(M);
       M.giveArbitrary();
     }},
    {"wait wait_for wait_until", 1, 3, wait},
};

void constructHolder(Model &M) {
  discloseThreads(M);
  if (M.Arguments.empty())
    return setHolder(M, M.Self, false, M.Terms.boolean(false));
  if (!M.accept(familyOf(M.Arguments[0].Ty) == Family::Lock))
    return;
  llvm::StringRef How = libraryName(M.Arguments.back().Ty);
  bool Tries =
      isAmong(How, "try_to_lock_t chrono::duration chrono::time_point");
  setHolder(M, M.Self, true,
            Tries ? M.Code.choose(M.Unit.boolType())
                  : M.Terms.boolean(How != "defer_lock_t"));
}

void moveHolder(Model &M) {
  const Operand &Source = M.Arguments[0];
  if (!M.accept(Source.Ty == M.Self.Ty))
    return;
  Term Owns = M.get(Source, slot::Owns), Has = M.get(Source, slot::HasMutex);
  setHolder(M, Source, false, M.Terms.boolean(false));
  // Libraries differ on what a move onto itself leaves.
  M.when(M.Terms.either(M.Terms.differ(M.Self.Value, Source.Value),
                        M.Code.choose(M.Unit.boolType())),
         [&] {
           M.set(M.Self, slot::Owns, Owns);
           M.set(M.Self, slot::HasMutex, Has);
         });
  if (M.is("operator="))
    M.giveSelf();
}

void acquire(Model &M) {
  discloseThreads(M);
  M.throwIf(M.Terms.either(M.get(M.Self, slot::Owns),
                           M.Terms.negation(M.get(M.Self, slot::HasMutex))),
            "std::system_error");
  Term Owns =
      M.is("lock") ? M.Terms.boolean(true) : M.Code.choose(M.Unit.boolType());
  M.set(M.Self, slot::Owns, Owns);
  M.give(Owns);
}

const Entry Holder[] = {
    {"() operator=", 1, 1, moveHolder},
    {"()", 0, 2, constructHolder},
    {"~", 0, 0, discloseThreads},
    {"lock try_lock try_lock_for try_lock_until", 0, 1, acquire},
    {"unlock", 0, 0,
     [](Model &M) {
       discloseThreads(M);
       M.throwIf(M.Terms.negation(M.get(M.Self, slot::Owns)),
                 "std::system_error");
       // Only a holder that has a mutex can have owned it.
       setHolder(M, M.Self, true, M.Terms.boolean(false));
     }},
    {"owns_lock convert", 0, 0,
     [](Model &M) { M.give(M.get(M.Self, slot::Owns)); }},
    {"release", 0, 0,
     [](Model &M) {
       setHolder(M, M.Self, false, M.Terms.boolean(false));
       M.giveArbitrary(M.inexact("the result"));
     }},
    {"swap", 1, 1,
     [](Model &M) {
       if (M.accept(M.Arguments[0].Ty == M.Self.Ty))
         for (unsigned Slot : {slot::Owns, slot::HasMutex})
           swap(M, M.part(M.Self, Slot), M.part(M.Arguments[0], Slot));
     }},
};

Operand cell(Model &M) {
  discloseThreads(M);
  return M.part(lvalue(M.Self.Value, M.Self.Ty), slot::Only);
}

void modifyAtomic(Model &M) {
  Operand Cell = cell(M);
  if (!M.accept(isInteger(Cell)))
    return;
  TermPool &Terms = M.Terms;
  bool Step = M.is("operator++ operator--");
  Term Old = M.scalar(Cell), By = Step ? M.number(1) : M.integer(0);
  Term New = M.is("fetch_add operator+= operator++")   ? Terms.add(Old, By)
             : M.is("fetch_sub operator-= operator--") ? Terms.sub(Old, By)
             : M.is("fetch_and operator&=") ? Terms.bitwise(Op::BitAnd, Old, By)
             : M.is("fetch_or operator|=") ? Terms.bitwise(Op::BitOr, Old, By)
                                           : Terms.bitwise(Op::BitXor, Old, By);
  New = Terms.wrap(New, Cell.Ty->Bits, Cell.Ty->Signed);
  M.Code.write(Cell.Ty, Cell.Value, New);
  M.give(M.Name.starts_with("fetch") || (Step && !M.Arguments.empty()) ? Old
                                                                       : New);
}

void compareExchange(Model &M) {
  Operand Cell = cell(M);
  Term Swaps = M.Terms.equal(M.scalar(Cell), M.scalar(M.Arguments[0]));
  if (M.is("compare_exchange_weak"))
    Swaps = M.Terms.both(Swaps, M.Code.choose(M.Unit.boolType()));
  M.when(
      Swaps, [&] { assign(M, Cell, M.Arguments[1]); },
      [&] { assign(M, M.Arguments[0], Cell); });
  M.give(Swaps);
}

const Entry Atomic[] = {
    {"()", 0, 1, [](Model &M) { construct(M, cell(M), M.Arguments); }},
    {"~ notify_one notify_all", 0, 0, [](Model &) {}},
    {"load convert", 0, 1, [](Model &M) { M.give(cell(M)); }},
    {"store operator=", 1, 2,
     [](Model &M) {
       assign(M, cell(M), M.Arguments[0]);
       M.give(cell(M));
     }},
    {"exchange", 1, 2,
     [](Model &M) {
       M.give(cell(M));
       assign(M, cell(M), M.Arguments[0]);
     }},
    {"fetch_add fetch_sub fetch_and fetch_or fetch_xor operator+= operator-= "
     "operator&= operator|= operator^= operator++ operator--",
     0, 2, modifyAtomic},
    {"compare_exchange_strong compare_exchange_weak", 2, 4, compareExchange},
};

const Entry Functions[] = {
    {"lock", 2, Many,
     [](Model &M) {
       discloseThreads(M);
       for (const Operand &Each : M.Arguments)
         if (M.accept(familyOf(Each.Ty) == Family::Lock || isHolder(Each)))
           M.call(Each, "lock");
     }},
    {"atomic_thread_fence this_thread::yield this_thread::sleep_for "
     "this_thread::sleep_until",
     0, 1,
     [](Model &M) {
       // A user's clock or count is code that the library runs.
       for (const Operand &Each : M.Arguments)
         M.accept(!holdsAny(Each.Ty, isUserClass));
       discloseThreads(M);
     }},
};

} // namespace

Table lockMembers() { return Lock; }
Table lockHolderMembers() { return Holder; }
Table atomicMembers() { return Atomic; }
Table threadFunctions() { return Functions; }

} // namespace invar::library
