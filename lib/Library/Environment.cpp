// What lies outside the program's objects: threads, streams, and the results
// that the environment chooses. Also the standard exceptions.

#include "Text.h"

namespace invar::library {
namespace {

void discloseThreads(Model &M) { M.Code.emit(stmt::Disclose{OneThread}); }

/// Another thread may have changed anything while this one waited.
void wait(Model &M) {
  discloseThreads(M);
  stmt::Call Others{nullptr, stmt::Dispatch::Indirect};
  Others.Spelling = "another thread, while this one waits";
  M.Code.emit(std::move(Others));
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
    {"try_lock try_lock_for try_lock_until try_lock_shared owns_lock convert",
     0, 1,
     [](Model &M) {
       discloseThreads(M);
       M.giveArbitrary(M.Name.starts_with("try") ? ""
                                                 : M.inexact("the result"));
     }},
    {"operator=", 1, 1, [](Model &M) { M.giveSelf(); }},
    {"wait wait_for wait_until", 1, 3, wait},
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

/// Whether printing it runs none of the user's code.
bool isPrintable(const Operand &Source) {
  return Source.Ty->Kind != TypeKind::Record ||
         (Source.Ty->Record->Library &&
          (isText(Source.Ty) || !holdsAny(Source.Ty, [](const Type *Part) {
             return Part->Kind == TypeKind::Record && !Part->Record->Library;
           })));
}

void output(Model &M) { M.accept(llvm::all_of(M.Arguments, isPrintable)); }

void mayFail(Model &M) { M.Code.emit(stmt::MayThrow{cause::FailedStream}); }

void manipulate(Model &M) {
  if (M.accept(M.Arguments[0].Ty->Code))
    invoke(M, M.Arguments[0], lvalue(M.Self.Value, M.Self.Ty));
  M.giveSelf();
}

/// Reading may fail, and then may leave the variable as it was.
void input(Model &M, const Operand &Place) {
  if (M.accept(Place.How == Category::LValue &&
               (Place.Ty->isScalar() || familyOf(Place.Ty) == Family::String)))
    M.Code.emit(stmt::Havoc{M.Code.object(Place.Value, Place.Ty)});
  mayFail(M);
}

const Entry Stream[] = {
    {"() ~ clear", 0, Many, output},
    {"open close", 0, Many,
     [](Model &M) {
       output(M);
       mayFail(M);
     }},
    {"operator<< operator>>", 1, 1, manipulate},
    {"operator<< put write flush", 0, 2,
     [](Model &M) {
       output(M);
       M.giveSelf();
     }},
    {"operator>>", 1, 1,
     [](Model &M) {
       input(M, M.Arguments[0]);
       M.giveSelf();
     }},
    {"convert operator! good bad fail eof is_open peek get", 0, 0,
     [](Model &M) { M.giveArbitrary(); }},
    {"str", 0, 1, [](Model &M) { M.giveArbitrary(M.inexact("the result")); }},
};

const Entry Exception[] = {
    {"() ~", 0, Many, [](Model &) {}},
    {"operator=", 1, 1, [](Model &M) { M.giveSelf(); }},
};

void toText(Model &M) {
  output(M);
  if (!M.accept(M.returns(Family::String)))
    return;
  M.allocates();
  M.giveArbitrary(M.inexact("the characters"));
  if (M.is("to_string"))
    M.Code.assume(M.Terms.less(M.number(0), M.get(M.result(), slot::Size)));
}

void scan(Model &M) {
  for (const Operand &Each :
       Operands(M.Arguments).drop_front(M.is("scanf") ? 1 : 2)) {
    if (!M.accept(isIterator(Each.Ty) && Each.Ty->isScalar()))
      return;
    // A pointer to a character may be the start of a buffer.
    const Type *Ty = Each.Ty->Element;
    M.Code.emit(stmt::Havoc{
        {M.scalar(Each), Ty->Bits == 8 ? nullptr : M.number(1), Ty}});
  }
  M.giveArbitrary();
}

const Entry Functions[] = {
    {"printf fprintf", 1, Many,
     [](Model &M) {
       // '%n' writes through a pointer to an integer.
       M.accept(llvm::none_of(M.Arguments, [](const Operand &Each) {
         return Each.Ty->Writable &&
                isKind(Each.Ty->Element, TypeKind::Integer) &&
                Each.Ty->Element->Bits > 8;
       }));
       output(M);
       M.giveArbitrary();
     }},
    {"puts fputs putchar fputc putc fwrite fflush perror print "
     "println getchar fgetc getc clock",
     0, Many,
     [](Model &M) {
       output(M);
       M.giveArbitrary();
     }},
    {"setw setprecision setfill", 1, 1,
     [](Model &M) { M.giveArbitrary(M.inexact("the result")); }},
    {"endl ends flush ws dec hex oct fixed scientific hexfloat defaultfloat "
     "left right internal boolalpha noboolalpha showbase noshowbase showpoint "
     "noshowpoint showpos noshowpos skipws noskipws uppercase nouppercase "
     "unitbuf nounitbuf",
     1, 1,
     [](Model &M) {
       if (M.accept(familyOf(M.Arguments[0].Ty) == Family::Stream))
         M.give(M.Arguments[0].Value);
     }},
    {"to_string format", 1, Many, toText},
    {"scanf", 1, Many, scan},
    {"sscanf fscanf", 2, Many, scan},
    {"getline", 2, 3,
     [](Model &M) {
       input(M, M.Arguments[1]);
       M.give(M.Arguments[0].Value);
     }},
    {"rand random", 0, 0,
     [](Model &M) { M.give(M.Code.choose(M.Unit.integerType(31, false))); }},
    {"time", 1, 1,
     [](Model &M) {
       M.accept(M.scalar(M.Arguments[0]) == M.Terms.null());
       M.giveArbitrary();
     }},
    {"srand", 1, 1, [](Model &) {}},
    {"lock atomic_thread_fence this_thread::yield this_thread::sleep_for "
     "this_thread::sleep_until",
     0, Many,
     [](Model &M) {
       output(M);
       discloseThreads(M);
     }},
};

} // namespace

Table lockMembers() { return Lock; }
Table atomicMembers() { return Atomic; }
Table streamMembers() { return Stream; }
Table exceptionMembers() { return Exception; }
Table environmentFunctions() { return Functions; }

} // namespace invar::library
