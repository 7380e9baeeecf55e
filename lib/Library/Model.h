// One call being modelled, and the vocabulary that models are written in.

#ifndef INVAR_LIBRARY_MODEL_H
#define INVAR_LIBRARY_MODEL_H

#include "invar/Library/Layout.h"

#include "invar/IR/ThrowCauses.h"
#include "invar/Library/Library.h"

namespace invar::library {

using Operands = llvm::ArrayRef<Operand>;
using Emitter = Builder::Emitter;
using AtIndex = llvm::function_ref<Term(Term Index)>;
using ForIndex = llvm::function_ref<void(Term Index)>;

inline Operand value(Term Scalar, const Type *Ty) { return {Scalar, Ty}; }
inline Operand lvalue(Term Address, const Type *Ty, bool Writable = true) {
  return {Address, Ty, Writable ? Category::LValue : Category::ConstLValue};
}
/// As std::move would.
inline Operand moved(Operand Source) {
  if (Source.How == Category::LValue)
    Source.How = Category::RValue;
  return Source;
}
inline Operand constant(Operand Source) {
  if (Source.How != Category::Value)
    Source.How = Category::ConstLValue;
  return Source;
}
inline bool isInteger(const Operand &Source) {
  return isKind(Source.Ty, TypeKind::Integer);
}

/// A model that meets an overload it does not know rejects the call. All that
/// it has emitted is then dropped.
class Model {
public:
  Model(LibraryCall &Call, Builder &Code, Language &Host);

  /// Marks a constructor and a destructor in Name.
  static constexpr llvm::StringLiteral Construct = "()", Destroy = "~";

  bool is(llvm::StringRef Names) const { return isAmong(Name, Names); }
  void reject() { Rejected = true; }
  /// Rejects the call unless Condition holds, and returns it.
  bool accept(bool Condition) {
    Rejected |= !Condition;
    return Condition;
  }
  bool rejected() const { return Rejected; }

  // Scalars and fields.
  Term number(std::int64_t Value) { return Terms.integer(Value); }
  /// 1 where Holds, and else 0.
  Term indicator(Term Holds) { return Terms.ite(Holds, number(1), number(0)); }
  Term zero(const Type *Ty);
  Term scalar(const Operand &Source);
  Term convert(const Operand &Source, const Type *To);
  Term truth(const Operand &Source) { return convert(Source, Unit.boolType()); }
  /// Argument Index, which must be an integer.
  Term integer(unsigned Index);
  /// Gives a scalar a place in memory; any other operand has one.
  Operand inMemory(const Operand &Source);
  /// A field, of the same category as its object.
  Operand part(const Operand &Object, unsigned Slot);
  Term get(const Operand &Object, unsigned Slot);
  void set(const Operand &Object, unsigned Slot, Term Value);
  Operand temporary(const Type *Ty) { return lvalue(Code.allocate(Ty), Ty); }
  /// An uninterpreted function, the same throughout the program.
  Term function(const std::string &Called, Sort Result,
                llvm::ArrayRef<Term> Inputs);
  /// The reason to give where this call is approximated: "the result".
  std::string inexact(llvm::StringRef What) const;

  // Results.
  void give(Term ScalarOrAddress);
  /// Gives a reference to Source, or a copy, whichever the call returns.
  void give(const Operand &Source);
  void giveSelf() { give(Self.Value); }
  /// The record that the call returns, to be constructed.
  Operand result() { return lvalue(Call.Result.Value, Call.Result.Ty); }
  bool returns(Family Kind) const { return familyOf(Call.Result.Ty) == Kind; }
  bool returnsNothing() const;
  void giveArbitrary(std::string Approximation = "");
  /// Gives any integer from Least to Most.
  Term giveBetween(Term Least, Term Most, std::string Approximation = "");

  // Control.
  void require(Term Condition, std::string Text);
  void throwIf(Term Condition, llvm::StringRef Exception);
  /// Signed arithmetic inside the library overflows unless Condition holds.
  void requireNoOverflow(Term Condition, std::string Text);
  void allocates() {
    Code.emit(stmt::Disclose{PlainAllocation});
    Code.emit(stmt::MayThrow{cause::FailedAllocation});
  }
  void when(Term Condition, Emitter Then, Emitter Else = {});
  /// Runs Body, and then Undo if that throws.
  void onThrow(Emitter Body, Emitter Undo);
  /// Evaluates only the side that Condition picks.
  Term select(Term Condition, llvm::function_ref<Term()> Then,
              llvm::function_ref<Term()> Else);
  /// Runs Body for each index in [Low, High).
  void loop(Term Low, Term High, ForIndex Body);
  /// The least index in [Low, High) that satisfies Test, or else High. Like
  /// sum, it becomes a loop if Test has an effect.
  Term first(Term Low, Term High, AtIndex Test);
  Term sum(Term Low, Term High, AtIndex Addend);
  Term all(Term Low, Term High, AtIndex Test);
  /// Runs Pure if Probe has no lasting effect at any index, else Impure.
  void ifPure(Term Low, Term High, ForIndex Probe, Emitter Pure,
              Emitter Impure);
  /// Each call that Body emits stands for any number of its kind.
  void repeated(Emitter Body);

  // Other models. Each rejects this call if there is none.
  bool tryCall(const Operand &Target, llvm::StringRef Member, Operands With,
               Operand &Result);
  Operand call(const Operand &Target, llvm::StringRef Member,
               Operands With = {}, Operand Result = {});

  LibraryCall &Call;
  Builder &Code;
  Language &Host;
  Program &Unit;
  TermPool &Terms;
  /// Without "std::" and "ranges::".
  llvm::StringRef Name;
  /// The object of a member, or the first operand of an operator.
  Operand Self;
  /// Without allocators, and without those left to their defaults.
  llvm::SmallVector<Operand, 4> Arguments;
  bool Ranges = false;

private:
  Term fold(stmt::Fold Kind, Term Low, Term High, AtIndex Body,
            llvm::function_ref<Term()> Otherwise);

  bool Rejected = false;
};

/// A row of a table of models.
struct Entry {
  /// Separated by spaces.
  llvm::StringLiteral Names;
  unsigned MinArguments, MaxArguments;
  void (*Emit)(Model &);
};
constexpr unsigned Many = ~0U;
using Table = llvm::ArrayRef<Entry>;
/// What allModelEntries() calls one of a row's names; empty for a row that is
/// in no table.
std::string entryName(const Entry &Row, llvm::StringRef Name);

// Members, and operators whose first operand is of the class.
Table sequenceMembers();
Table listMembers();
Table tableMembers();
Table rangeMembers();
Table arrayMembers();
Table viewMembers();
Table stringMembers();
Table textMembers();
Table adaptorMembers();
Table optionalMembers();
Table variantMembers();
Table bitsetMembers();
Table byteOperators();
Table adaptedMembers();
Table handleMembers();
Table binderMembers();
Table tupleMembers();
Table referenceMembers();
Table smartPointerMembers();
Table functionMembers();
Table iteratorMembers();
Table inserterMembers();
Table atomicMembers();
Table timeMembers();
Table lockMembers();
Table lockHolderMembers();
Table sharedBaseMembers();
Table streamMembers();
Table streamBufferMembers();
Table exceptionMembers();
Table statelessMembers();
/// Copying, moving, swapping and destroying, field by field.
Table memberwiseMembers();
Table comparisons();

// Free and static functions.
Table utilityFunctions();
Table variantFunctions();
/// Also the '|' that applies one.
Table rangeAdaptors();
Table textFunctions();
Table pointerFunctions();
Table iteratorFunctions();
Table numberFunctions();
Table memoryFunctions();
Table environmentFunctions();
Table threadFunctions();
Table timeFunctions();
Table searchFunctions();
Table mutationFunctions();
Table orderingFunctions();
Table mathFunctions();
Table characterFunctions();
Table fileFunctions();
Table framedAlgorithms();

} // namespace invar::library

#endif
