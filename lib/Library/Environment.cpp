// What lies outside the program's objects: streams, and the results that the
// environment chooses. Also the standard exceptions.

#include "Memory.h"
#include "Text.h"

namespace invar::library {
namespace {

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
    {"read", 2, 2,
     [](Model &M) {
       if (!M.accept(isKind(M.Arguments[0].Ty, TypeKind::Pointer)))
         return;
       Term Count = M.Terms.max(M.integer(1), M.number(0));
       overwriteBytes(
           M, 0,
           M.Terms.mul(Count, M.number(typeArgument(M.Self.Ty, 0)->size())));
       mayFail(M);
       M.giveSelf();
     }},
    {"ignore unget seekg seekp", 0, 2,
     [](Model &M) {
       output(M);
       mayFail(M);
       M.giveSelf();
     }},
    {"gcount", 0, 0,
     [](Model &M) {
       M.give(M.Code.choose(sizeType(M.Unit), M.inexact("the result")));
     }},
    {"str", 0, 1, [](Model &M) { M.giveArbitrary(M.inexact("the result")); }},
};

void useBuffer(Model &M) {
  M.Code.emit(stmt::Disclose{
      "a file that does not see the class of a stream buffer does no input or "
      "output through it"});
  mayFail(M);
}

void transferBlock(Model &M) {
  if (!M.accept(isKind(M.Arguments[0].Ty, TypeKind::Pointer) &&
                isInteger(M.Call.Result)))
    return;
  Term Wanted = M.Terms.max(M.integer(1), M.number(0));
  if (M.is("sgetn"))
    M.Code.emit(stmt::Havoc{
        {M.scalar(M.Arguments[0]), Wanted, M.Arguments[0].Ty->Element}});
  useBuffer(M);
  Term Count = M.Code.choose(sizeType(M.Unit));
  M.Code.assume(M.Terms.lessEqual(Count, Wanted));
  M.give(Count);
}

void transferCharacter(Model &M) {
  const Type *Character = typeArgument(M.Self.Ty, 0);
  if (!M.accept(isKind(Character, TypeKind::Integer) && Character->Bits == 8 &&
                libraryName(typeArgument(M.Self.Ty, 1)) == "char_traits"))
    return;
  useBuffer(M);
  M.giveBetween(M.number(-1), M.number(255));
}

const Entry StreamBuffer[] = {
    {"sgetn sputn", 2, 2, transferBlock},
    {"sgetc sbumpc snextc sungetc sputc sputbackc", 0, 1, transferCharacter},
    {"in_avail pubsync", 0, 0,
     [](Model &M) {
       useBuffer(M);
       M.giveArbitrary();
     }},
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

const Entry Functions[] = {
    {"print println", 0, Many, output},
    {"clock", 0, 0, [](Model &M) { M.giveArbitrary(); }},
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
};

} // namespace

Table streamBufferMembers() { return StreamBuffer; }
Table streamMembers() { return Stream; }
Table exceptionMembers() { return Exception; }
Table environmentFunctions() { return Functions; }

} // namespace invar::library
