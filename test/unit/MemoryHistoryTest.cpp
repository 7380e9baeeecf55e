// History against an array of bytes, on random accesses in random views.

#include "invar/IR/Printer.h"
#include "invar/Memory/History.h"

#include <gtest/gtest.h>

#include <array>
#include <cstring>
#include <random>

namespace invar {
namespace {

constexpr unsigned Seeds = 80, StepsPerSeed = 12, ReadsPerStep = 8;

/// The types of the test, laid out as a compiler would:
///   struct Pair { short low, high; };
///   union Either { int whole; Pair halves; unsigned char bytes[4]; };
///   struct Base { int id; };
///   struct Block : Base {
///     Pair pairs[2]; Either either; short grid[2][2]; unsigned char raw[8];
///   };
struct Sample {
  Sample() {
    auto Add = [&](Class &Owner, const Type *Ty) {
      Field &Added = Unit.addField(&Owner, "field", Ty);
      Added.Offset = Owner.Union ? 0 : Owner.Bytes;
      Owner.Bytes = std::max(Owner.Bytes, *Added.Offset + Ty->size());
    };
    Add(Pair, Short);
    Add(Pair, Short);
    Either.Union = true;
    for (const Type *Ty : {Int, Pair.Ty, Unit.arrayOf(Byte, 4)})
      Add(Either, Ty);
    Add(Base, Int);
    Block.Bases = {&Base};
    Block.BaseOffsets = {0};
    Block.Bytes = Base.Bytes;
    for (const Type *Ty :
         {Unit.arrayOf(Pair.Ty, 2), Either.Ty,
          Unit.arrayOf(Unit.arrayOf(Short, 2), 2), Unit.arrayOf(Byte, 8)})
      Add(Block, Ty);
    // The analysis finds here which casts there are.
    Statements &Body = Unit.addFunction().Body.emplace();
    for (const Type *Ty : Scalars)
      Body.push_back({stmt::Cast{Unit.Terms.variable("", Sort::Address),
                                 {Unit.Terms.null(), pointer(Block.Ty)},
                                 pointer(Ty),
                                 nullptr,
                                 /*Fleeting=*/true}});
  }

  const Type *pointer(const Type *Ty) { return Unit.pointerTo(Ty, true); }

  Program Unit;
  const Type *Byte = Unit.byteType(), *Short = Unit.integerType(16, true),
             *Int = Unit.integerType(32, true);
  std::array<const Type *, 5> Scalars{Byte, Unit.integerType(8, true), Short,
                                      Int, Unit.integerType(32, false)};
  Class &Pair = Unit.addClass("Pair"), &Either = Unit.addClass("Either"),
        &Base = Unit.addClass("Base"), &Block = Unit.addClass("Block");
};

/// Some objects in a row, both as History and as the bytes know them.
struct Span {
  Term Address;
  const Type *Ty;
  unsigned Offset;
  /// Where the array or object that it is in starts and ends.
  unsigned Low, High;

  unsigned room() const { return (High - Offset) / Ty->size(); }
};

class Trial : Sample {
public:
  explicit Trial(unsigned Seed)
      : Random(Seed), Bytes(2 * Block.Bytes),
        Object(Places.allocate({Unit.arrayOf(Block.Ty, 2)})),
        Now(Memory.after(nullptr, HeapNode::Havoc{{}, Memory.epoch({})})) {
    // An unknown pointer has to serve as well as the address that it stands
    // for.
    Object = Terms.element(Object, Terms.integer(0));
    if (Seed % 2) {
      Term Unknown = Terms.fresh("blocks", Sort::Address);
      Values[Unknown] = std::exchange(Object, Unknown);
    }
  }

  void change();
  /// Whether the value that is read is exact. If so, it has to be right.
  bool check(const Span &Cell);
  Span scalar();
  /// Writes a scalar, so that the next change to its bytes has to be noticed.
  Span store();

private:
  unsigned below(unsigned Limit) { return Random() % Limit; }
  /// A constant, or an unknown that is later given that value.
  Term number(unsigned Value);
  Span advance(Span From, unsigned Count);
  Span part(bool ToScalar);
  Span cast(const Span &From, const Type *To);
  Span reinterpret(Span From, const Type *To);
  Term put(const Span &Cells, unsigned Count);

  std::mt19937 Random;
  TermPool &Terms = Unit.Terms;
  Analysis Known{Unit};
  Addresses Places{Known, Terms, ~0U, nullptr};
  History Memory{Known, Terms, Places};
  std::vector<std::uint8_t> Bytes;
  Term Object;
  Heap Now;
  Substitution Values;
};

Term Trial::number(unsigned Value) {
  if (below(3))
    return Terms.integer(Value);
  Term Unknown = Terms.fresh("n", Sort::Int);
  Values[Unknown] = Terms.integer(Value);
  return Unknown;
}

Span Trial::advance(Span From, unsigned Count) {
  From.Address = Terms.advance(From.Address, number(Count));
  From.Offset += Count * From.Ty->size();
  return From;
}

/// A part of a block, by its declared path.
Span Trial::part(bool ToScalar) {
  Span At = advance({Object, Block.Ty, 0, 0, unsigned(Bytes.size())}, below(2));
  while (!At.Ty->isScalar() && (ToScalar || below(4))) {
    if (const Class *Of = At.Ty->Record) {
      const Field &Member = Of == &Block && !below(5)
                                ? *Base.Fields.front()
                                : *Of->Fields[below(Of->Fields.size())];
      const unsigned Start = At.Offset + *Member.Offset;
      At = {Terms.member(At.Address, Member), Member.Ty, Start, Start,
            unsigned(Start + Member.Ty->size())};
    } else {
      At = advance({Terms.element(At.Address, Terms.integer(0)), At.Ty->Element,
                    At.Offset, At.Offset, unsigned(At.Offset + At.Ty->size())},
                   below(*At.Ty->Length));
    }
  }
  return At;
}

Span Trial::cast(const Span &From, const Type *To) {
  Span Result = From;
  Result.Ty = To;
  Result.Address = Memory.cast(
      {nullptr, {From.Address, pointer(From.Ty)}, pointer(To), nullptr, true});
  return Result;
}

/// Any bytes behind From, aligned or not. The result may have no room.
Span Trial::reinterpret(Span From, const Type *To) {
  if (below(2)) {
    From = cast(From, Byte);
    From = advance(From, below(From.room()));
  }
  if (!below(4))
    From = cast(From, Unit.voidType());
  From = cast(From, To);
  return From.room() ? advance(From, below(From.room())) : From;
}

Span Trial::scalar() {
  for (;;) {
    if (below(2))
      return part(/*ToScalar=*/true);
    const bool InPair = !below(4);
    Span Cell = reinterpret(part(/*ToScalar=*/false),
                            InPair ? Pair.Ty : Scalars[below(Scalars.size())]);
    if (!Cell.room())
      continue;
    if (!InPair)
      return Cell;
    const Field &Member = *Pair.Fields[below(2)];
    const unsigned Start = Cell.Offset + *Member.Offset;
    return {Terms.member(Cell.Address, Member), Short, Start, Start, Start + 2};
  }
}

/// Gives each of the cells one new value in the bytes.
Term Trial::put(const Span &Cells, unsigned Count) {
  const std::uint32_t Value = below(4) ? Random() : 0;
  for (unsigned I = 0; I < Count * Cells.Ty->size(); ++I)
    Bytes[Cells.Offset + I] = Value >> (8 * (I % Cells.Ty->size()));
  return Terms.wrap(Terms.integer(Value), Cells.Ty->Bits, Cells.Ty->Signed);
}

Span Trial::store() {
  const Span Cell = scalar();
  Now = Memory.after(Now, HeapNode::Write{Cell.Address, Cell.Ty, put(Cell, 1)});
  return Cell;
}

void Trial::change() {
  Span To = below(2) ? scalar() : part(/*ToScalar=*/false);
  unsigned Count = 1 + below(To.room());
  auto Target = [&] { return Area{{To.Address, number(Count), To.Ty}}; };
  switch (below(4)) {
  case 0:
    To = To.Ty->isScalar() ? To : cast(To, Byte);
    Now =
        Memory.after(Now, HeapNode::Fill{Target(), Terms.fresh("i", Sort::Int),
                                         put(To, Count)});
    return;
  case 1:
  case 2: {
    To = below(2) ? To : cast(To, Byte);
    const Span From = reinterpret(part(/*ToScalar=*/false), To.Ty);
    Count = std::min(From.room(), 1 + below(To.room()));
    std::memmove(&Bytes[To.Offset], &Bytes[From.Offset], Count * To.Ty->size());
    Now = Memory.after(Now, HeapNode::Copy{Target(), From.Address, false, Now});
    return;
  }
  default:
    for (unsigned I = 0; I < Count * To.Ty->size(); ++I)
      Bytes[To.Offset + I] = Random();
    // As for a loop, the frame may have only the last steps of the address.
    Area Frame = Target();
    for (Term At = To.Address; plainTag(At) > 0 && below(3);) {
      Frame.Objects = {nullptr, nullptr, To.Ty};
      Frame.Tags.insert(Frame.Tags.begin(), At->operand(1));
      Frame.Anchor = At = At->operand(0);
    }
    Now = Memory.after(Now, HeapNode::Havoc{{Frame}, Memory.epoch({})});
  }
}

bool Trial::check(const Span &Cell) {
  Term Read = Terms.substitute(Memory.read(Now, Cell.Ty, Cell.Address), Values);
  if (!Read->isConstant())
    return false;
  std::int64_t Value = 0;
  for (unsigned I = 0; I < Cell.Ty->size(); ++I)
    Value |= std::int64_t{Bytes[Cell.Offset + I]} << (8 * I);
  Term Real = Terms.wrap(Terms.integer(Value), Cell.Ty->Bits, Cell.Ty->Signed);
  EXPECT_EQ(toString(Read->Value), toString(Real->Value))
      << toString(*Cell.Ty) << " at byte " << Cell.Offset;
  return true;
}

TEST(History, AgreesWithAnArrayOfBytes) {
  unsigned Reads = 0, Exact = 0;
  for (unsigned Seed = 0; Seed < Seeds && !HasFailure(); ++Seed) {
    SCOPED_TRACE("seed " + std::to_string(Seed));
    Trial Run(Seed);
    std::vector<Span> Written;
    for (unsigned Step = 0; Step < StepsPerSeed; ++Step) {
      Written.push_back(Run.store());
      EXPECT_TRUE(Run.check(Written.back())) << "a store is not read back";
      if (Step % 2)
        Run.change();
      for (const Span &Cell : Written) {
        ++Reads;
        Exact += Run.check(Cell);
      }
      for (unsigned Read = 0; Read < ReadsPerStep; ++Read)
        Run.check(Run.scalar());
    }
  }
  // A history that forgot everything would agree too.
  EXPECT_GT(Exact, Reads / 2);
}

} // namespace
} // namespace invar
