// Side-effect-free expressions, both of programs and of proofs.

#ifndef INVAR_IR_TERM_H
#define INVAR_IR_TERM_H

#include "invar/IR/Location.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DynamicAPInt.h"
#include "llvm/ADT/SmallVector.h"

#include <cstdint>
#include <optional>
#include <string>

namespace invar {

struct Type;

using Integer = llvm::DynamicAPInt;

Integer powerOfTwo(unsigned Exponent);
std::string toString(const Integer &Value);

/// An interval of integers, inclusive. A missing bound is infinite.
struct Range {
  std::optional<Integer> Low, High;

  static Range ofBits(unsigned Bits, bool Signed);
  bool contains(const Range &Other) const;
};

enum class Sort : std::uint8_t { Bool, Int, Address, Float32, Float64 };

/// An unknown value or function.
struct Symbol {
  enum class Role : std::uint8_t {
    /// A temporary of a function, which statements assign.
    Variable,
    /// A constant or function that is the same wherever it appears.
    Value,
    /// The contents of memory at one moment: from an address to its value.
    Memory,
  };

  std::string Name;
  Sort Result = Sort::Int;
  Role Kind = Role::Value;
  /// Holds of every application of an Int symbol.
  Range Values;
  /// The source type of its value, where there is one.
  const Type *Ty = nullptr;
  /// Why it stands for more values than the program can produce; empty if it
  /// does not. A failure that depends on it is undecided, not violated.
  std::string Approximation;
  Location Where;
  /// Part of the state in which the routine starts.
  bool Initial = false;
};

/// Integers are mathematical: only Wrap brings them back into a width.
enum class Op : std::uint8_t {
  /// Value is the integer, 0 or 1 for a Bool, or the bits of a float.
  Constant,
  /// Sym applied to the operands, of which there may be none.
  Apply,
  /// The variable of the enclosing binder whose Value is the same.
  Bound,
  /// The scalar of type Ty at an address. Only in programs.
  Load,

  Not,
  And,
  Or,
  Ite,
  /// Of any sort. On floats it is identity; see FloatEqual.
  Equal,
  Less,

  /// Any number of operands, each at most once, a constant last.
  Add,
  /// Two operands, a constant first.
  Mul,
  /// Rounds down for a positive divisor, with Mod never negative (Euclid).
  /// Both are unspecified for a zero divisor.
  Div,
  Mod,
  /// The operand modulo 2^Value, in the unsigned or the signed range.
  WrapUnsigned,
  WrapSigned,

  /// On two's complement of unlimited width.
  BitAnd,
  BitOr,
  BitXor,
  /// 2^n for n in [0, 127]; the nearest of those outside.
  Pow2,
  /// Of a number that is not negative. Each is 0 for 0.
  PopCount,
  BitWidth,
  TrailingZeros,

  /// IEEE 754, rounding to nearest.
  FloatAdd,
  FloatSub,
  FloatMul,
  FloatDiv,
  FloatNeg,
  FloatLess,
  FloatEqual,
  /// From an Int or a float, to the node's sort.
  ToFloat,
  /// Truncates. Unspecified for NaN and infinities.
  FloatToInt,

  /// The parent of objects that are part of no other. No pointer is Top.
  Top,
  /// At(parent, tag, index) is an address, and two are equal only if all three
  /// are. A member is At(object, field's tag, 0), an element is
  /// At(array, ElementTag, i), a global is At(Top, its tag, 0), an allocation
  /// is At(Top, negative, 0), and null is At(Top, 0, 0).
  At,
  Parent,
  Tag,
  Index,

  /// Binders, over (low, high, body). First is the least i in [low, high) whose
  /// body is true, or else high. Sum adds the body over that range.
  First,
  Sum,
};

constexpr std::int64_t ElementTag = 1;

struct TermNode;
/// Terms are unique within a TermPool, so they compare by address.
using Term = const TermNode *;

struct TermNode {
  Op Kind = Op::Constant;
  Sort Result = Sort::Bool;
  llvm::SmallVector<Term, 3> Operands;
  Integer Value;
  const Symbol *Sym = nullptr;
  const Type *Ty = nullptr;

  /// Counts up in order of creation; for a stable order.
  unsigned Id = 0;
  /// What an Int can be, whatever its symbols are.
  Range Values;
  /// Bit n is set if Bound n occurs outside its binder.
  std::uint32_t FreeBound = 0;
  /// The greatest number that a binder inside it uses; 0 if it has none.
  unsigned Height = 0;

  Term operand(unsigned I) const { return Operands[I]; }
  bool is(Op Other) const { return Kind == Other; }
  bool isBinder() const { return is(Op::First) || is(Op::Sum); }
  bool isConstant() const { return is(Op::Constant); }
  bool isTrue() const { return isBool() && isConstant() && Value != 0; }
  bool isFalse() const { return isBool() && isConstant() && Value == 0; }
  bool isBool() const { return Result == Sort::Bool; }
};

} // namespace invar

#endif
