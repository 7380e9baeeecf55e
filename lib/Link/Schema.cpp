// Every structure is taken apart by a structured binding, so that a member
// added to the IR and forgotten here does not compile.

#include "Schema.h"

#include "llvm/ADT/APSInt.h"
#include "llvm/ADT/StringExtras.h"

namespace invar::linking {

template <class Target>
static void transfer(RecordChannel &Bytes, const Target *&Value) {
  Bytes.refer(Value);
}

static void transfer(RecordChannel &Bytes, Location &Value) {
  Bytes.refer(Value);
}

/// The last enumerator of each enumeration.
constexpr std::tuple Greatest(Sort::Float64, Symbol::Role::Memory,
                              TypeKind::Array, Access::Private,
                              Passing::RvalueReference, FunctionKind::Lambda,
                              Special::Move, Hazard::Bounds,
                              stmt::Dispatch::Indirect, stmt::Fold::Sum);

template <class Enumeration>
  requires std::is_enum_v<Enumeration>
static void transfer(RecordChannel &Bytes, Enumeration &Value) {
  Bytes.bounded(Value, std::get<Enumeration>(Greatest));
}

/// For the structures that are stored whole, their number of members.
template <class Structure> constexpr int Arity = -1;
template <> constexpr int Arity<Range> = 2;
template <> constexpr int Arity<Predicate> = 5;
template <> constexpr int Arity<Region> = 3;
template <> constexpr int Arity<Argument> = 2;
template <> constexpr int Arity<Parameter> = 4;
template <> constexpr int Arity<LibraryClass> = 8;
template <> constexpr int Arity<stmt::Assign> = 2;
template <> constexpr int Arity<stmt::Choose> = 3;
template <> constexpr int Arity<stmt::Allocate> = 4;
template <> constexpr int Arity<stmt::Cast> = 5;
template <> constexpr int Arity<stmt::Store> = 3;
template <> constexpr int Arity<stmt::Fill> = 3;
template <> constexpr int Arity<stmt::Copy> = 3;
template <> constexpr int Arity<stmt::Retarget> = 2;
template <> constexpr int Arity<stmt::Havoc> = 2;
template <> constexpr int Arity<stmt::Release> = 1;
template <> constexpr int Arity<stmt::Open> = 2;
template <> constexpr int Arity<stmt::Publish> = 1;
template <> constexpr int Arity<stmt::If> = 3;
template <> constexpr int Arity<stmt::Loop> = 2;
template <> constexpr int Arity<stmt::Cleanup> = 3;
template <> constexpr int Arity<stmt::Handler> = 3;
template <> constexpr int Arity<stmt::Try> = 2;
template <> constexpr int Arity<stmt::Throw> = 2;
template <> constexpr int Arity<stmt::MayThrow> = 1;
template <> constexpr int Arity<stmt::Stop> = 0;
template <> constexpr int Arity<stmt::Call> = 9;
template <> constexpr int Arity<stmt::Quantify> = 8;
template <> constexpr int Arity<stmt::Old> = 3;
template <> constexpr int Arity<stmt::Assume> = 1;
template <> constexpr int Arity<stmt::Require> = 3;
template <> constexpr int Arity<stmt::Assert> = 1;
template <> constexpr int Arity<stmt::Unmodelled> = 3;
template <> constexpr int Arity<stmt::Disclose> = 1;
template <> constexpr int Arity<stmt::Milestone> = 0;

template <class Structure>
  requires(Arity<Structure> >= 0)
static void transfer(RecordChannel &Bytes, Structure &Value) {
  if constexpr (Arity<Structure> == 0) {
    static_assert(std::is_empty_v<Structure>);
  } else if constexpr (Arity<Structure> == 1) {
    auto &[A] = Value;
    transferAll(Bytes, A);
  } else if constexpr (Arity<Structure> == 2) {
    auto &[A, B] = Value;
    transferAll(Bytes, A, B);
  } else if constexpr (Arity<Structure> == 3) {
    auto &[A, B, C] = Value;
    transferAll(Bytes, A, B, C);
  } else if constexpr (Arity<Structure> == 4) {
    auto &[A, B, C, D] = Value;
    transferAll(Bytes, A, B, C, D);
  } else if constexpr (Arity<Structure> == 5) {
    auto &[A, B, C, D, E] = Value;
    transferAll(Bytes, A, B, C, D, E);
  } else if constexpr (Arity<Structure> == 7) {
    auto &[A, B, C, D, E, F, G] = Value;
    transferAll(Bytes, A, B, C, D, E, F, G);
  } else if constexpr (Arity<Structure> == 8) {
    auto &[A, B, C, D, E, F, G, H] = Value;
    transferAll(Bytes, A, B, C, D, E, F, G, H);
  } else {
    auto &[A, B, C, D, E, F, G, H, I] = Value;
    transferAll(Bytes, A, B, C, D, E, F, G, H, I);
  }
}

static void transfer(RecordChannel &Bytes, stmt::Block &Value) {
  auto &[Exit, Body] = Value;
  Bytes.label(Exit);
  transfer(Bytes, Body);
}

static void transfer(RecordChannel &Bytes, stmt::Jump &Value) {
  auto &[Target] = Value;
  Bytes.label(Target);
}

template <class... Kinds>
static void transfer(RecordChannel &Bytes, std::variant<Kinds...> &Value) {
  std::size_t Index = Value.index();
  Bytes.bounded(Index, sizeof...(Kinds) - 1);
  std::size_t Position = 0;
  if (Bytes.reading())
    ((Position++ == Index ? void(Value.template emplace<Kinds>()) : void()),
     ...);
  std::visit([&](auto &Kind) { transfer(Bytes, Kind); }, Value);
}

static void transfer(RecordChannel &Bytes, Statement &Value) {
  auto &[Action, Where] = Value;
  transferAll(Bytes, Action, Where);
}

void transfer(RecordChannel &Bytes, Integer &Value) {
  std::string Digits = Bytes.reading() ? "" : toString(Value);
  Bytes.text(Digits);
  if (!Bytes.reading())
    return;
  llvm::StringRef Magnitude = Digits;
  Magnitude.consume_front("-");
  if (std::int64_t Small = 0; !llvm::StringRef(Digits).getAsInteger(10, Small))
    Value = Integer(Small);
  else if (Magnitude.empty() || !llvm::all_of(Magnitude, llvm::isDigit))
    Bytes.fail();
  else if (const llvm::APSInt Large(Digits); Large.getBitWidth() != 0)
    Value = Integer(llvm::APInt(Large.extend(Large.getBitWidth() + 1)));
}

void transfer(RecordChannel &Bytes, Symbol &Value) {
  auto &[Name, Result, Kind, Values, Ty, Approximation, Where, Initial] = Value;
  transferAll(Bytes, Name, Result, Kind, Values, Ty, Approximation, Where,
              Initial);
}

void transfer(RecordChannel &Bytes, Type &Value) {
  auto &[Kind, Bits, Signed, Element, Writable, Code, Length, Record,
         Enumerators, Size, Number] = Value;
  transferAll(Bytes, Kind, Bits, Signed, Element, Writable, Code, Length,
              Record, Enumerators, Size);
}

void transfer(RecordChannel &Bytes, Field &Value) {
  auto &[Tag, Name, Where, Owner, Ty, Declared, Constant, Mutable, Reference,
         Hidden, Offset, Code, Link] = Value;
  transferAll(Bytes, Name, Where, Ty, Declared, Constant, Mutable, Reference,
              Hidden, Offset, Code);
}

void transfer(RecordChannel &Bytes, Class &Value) {
  auto &[Name, DisplayName, Where, Ty, Bases, BaseOffsets, HiddenBases, Fields,
         Invariant, Friends, Members, Outer, Declared, Size, Polymorphic,
         Virtuals, Final, Closure, Union, Local, CopiesByHand, HasMutable,
         Library, InsertionPoint, Link] = Value;
  transferAll(Bytes, Name, DisplayName, Where, Bases, BaseOffsets, HiddenBases,
              Friends, Outer, Declared, Size, Polymorphic, Virtuals, Final,
              Closure, Union, Local, CopiesByHand, HasMutable, Library,
              InsertionPoint);
}

void transfer(RecordChannel &Bytes, Clause &Value) {
  auto &[Owner, Self, Condition, OnlyAssert, NamedFields, NamedFunctions,
         Opaque] = Value;
  transferAll(Bytes, Self, Condition, OnlyAssert, NamedFields, NamedFunctions,
              Opaque);
}

void transfer(RecordChannel &Bytes, Function &Value) {
  auto &[Name, ShortName, Signature, Where, End, Kind, Transfer, Assignment,
         Owner, Declared, This, Parameters, Result, ReturnsReference,
         CapturedThis, Pre, Post, InheritedPre, Body, GetterOf, Overrides,
         Virtual, Const, Defaulted, FileLocal, Library, CallbackFree, NoExcept,
         NoReturn, LooseAliasing, AddressTaken, DroppedAssert, Abstract, Sealed,
         Imported, Link] = Value;
  transferAll(Bytes, Name, ShortName, Signature, Where, End, Kind, Transfer,
              Assignment, Owner, This, Parameters, Result, ReturnsReference,
              CapturedThis, Pre, Post, InheritedPre, Body, GetterOf, Overrides,
              Virtual, Const, Defaulted, FileLocal, Library, CallbackFree,
              NoExcept, NoReturn, LooseAliasing, DroppedAssert, Abstract,
              Sealed);
}

} // namespace invar::linking
