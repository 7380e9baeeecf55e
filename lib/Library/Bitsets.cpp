// Members of bitset, which is an array of bool, and the operators of byte.

#include "Cursor.h"

namespace invar::library {
namespace {

View bitsOf(Model &M, const Operand &Set) {
  return viewOf(M, M.part(Set, slot::Only));
}

Term bitAt(Model &M, const Operand &Set, Term Index) {
  return M.Terms.load(M.Unit.boolType(), bitsOf(M, Set).at(Index).Value);
}

/// Sets every bit at once. Value may only build terms.
void setAll(Model &M, const Operand &Set, AtIndex Value) {
  Term Index = M.Terms.variable("i", Sort::Int);
  M.Code.emit(stmt::Fill{bitsOf(M, Set).region(), Index, Value(Index)});
}

Term allAre(Model &M, bool Value) {
  return M.all(M.number(0), bitsOf(M, M.Self).Count, [&](Term Index) {
    return M.Terms.equal(bitAt(M, M.Self, Index), M.Terms.boolean(Value));
  });
}

void fromNumber(Model &M) {
  TermPool &Terms = M.Terms;
  Term Number = M.Arguments.empty() ? M.number(0) : M.integer(0);
  setAll(M, M.Self, [&](Term) { return Terms.boolean(false); });
  View Bits = bitsOf(M, M.Self);
  for (unsigned Index = 0; Index < 64 && Bits.Count->Value > Index; ++Index) {
    Term Digit = Terms.mod(Terms.div(Number, Terms.integer(powerOfTwo(Index))),
                           M.number(2));
    if (Term Set = Terms.equal(Digit, M.number(1)); !Set->isFalse())
      M.Code.write(M.Unit.boolType(), Bits.at(M.number(Index)).Value, Set);
  }
}

void toNumber(Model &M) {
  Term Size = bitsOf(M, M.Self).Count;
  if (!M.accept(isInteger(M.Call.Result)))
    return;
  if (Term Width = M.number(M.Call.Result.Ty->Bits);
      Width->Value < Size->Value) {
    Term Fits = M.all(Width, Size, [&](Term Index) {
      return M.Terms.negation(bitAt(M, M.Self, Index));
    });
    M.throwIf(M.Terms.negation(Fits), "std::overflow_error");
    Size = Width;
  }
  Term Total = M.number(0);
  for (unsigned Index = 0; Size->Value > Index; ++Index)
    Total = M.Terms.add(Total, M.Terms.ite(bitAt(M, M.Self, M.number(Index)),
                                           M.Terms.integer(powerOfTwo(Index)),
                                           M.number(0)));
  M.give(Total);
}

/// The bit that the first argument names.
Operand namedBit(Model &M) {
  View Bits = bitsOf(M, M.Self);
  Term Index = M.integer(0), Inside = M.Terms.less(Index, Bits.Count);
  if (M.is("operator[]"))
    M.require(Inside, "index may be out of range");
  else
    M.throwIf(M.Terms.negation(Inside), "std::out_of_range");
  return Bits.at(Index);
}

void change(Model &M) {
  auto Changed = [&](Term Old) {
    return M.is("flip") ? M.Terms.negation(Old) : M.Terms.boolean(M.is("set"));
  };
  if (M.Arguments.empty()) {
    setAll(M, M.Self,
           [&](Term Index) { return Changed(bitAt(M, M.Self, Index)); });
  } else {
    Operand Bit = namedBit(M);
    M.Code.write(Bit.Ty, Bit.Value,
                 M.Arguments.size() == 2 ? M.truth(M.Arguments[1])
                                         : Changed(M.scalar(Bit)));
  }
  M.giveSelf();
}

void count(Model &M) {
  View Bits = bitsOf(M, M.Self);
  Term Count = Bits.count([&](const Operand &Bit) { return M.scalar(Bit); });
  // These follow from the sum, but only by induction.
  TermPool &Terms = M.Terms;
  M.Code.assume(Terms.between(M.number(0), Count, Terms.plus(Bits.Count, 1)));
  M.Code.assume(Terms.equal(Terms.equal(Count, M.number(0)), allAre(M, false)));
  M.Code.assume(Terms.equal(Terms.equal(Count, Bits.Count), allAre(M, true)));
  M.give(Count);
}

/// Stores the result of an operator, or of its compound assignment.
void giveBits(Model &M, AtIndex Value) {
  if (M.Name.ends_with("=")) {
    setAll(M, M.Self, Value);
    M.giveSelf();
  } else if (M.accept(M.Call.Result.Ty == M.Self.Ty)) {
    setAll(M, M.result(), Value);
  }
}

void combine(Model &M) {
  if (!M.accept(M.Arguments[0].Ty == M.Self.Ty))
    return;
  giveBits(M, [&](Term Index) {
    Term A = bitAt(M, M.Self, Index), B = bitAt(M, M.Arguments[0], Index);
    return M.Name.contains('&')   ? M.Terms.both(A, B)
           : M.Name.contains('|') ? M.Terms.either(A, B)
                                  : M.Terms.differ(A, B);
  });
}

void shift(Model &M) {
  Term By = M.Name.contains('<') ? M.Terms.minus(M.integer(0)) : M.integer(0);
  giveBits(M, [&](Term Index) {
    Term From = M.Terms.add(Index, By);
    return M.Terms.both(
        M.Terms.between(M.number(0), From, bitsOf(M, M.Self).Count),
        bitAt(M, M.Self, From));
  });
}

void equality(Model &M) {
  if (!M.accept(M.Arguments[0].Ty == M.Self.Ty))
    return;
  Term Same = M.all(M.number(0), bitsOf(M, M.Self).Count, [&](Term Index) {
    return M.Terms.equal(bitAt(M, M.Self, Index),
                         bitAt(M, M.Arguments[0], Index));
  });
  M.give(M.is("operator==") ? Same : M.Terms.negation(Same));
}

const Entry Members[] = {
    {"()", 0, 1, fromNumber},
    {"set reset flip", 0, 2, change},
    {"test operator[]", 1, 1, [](Model &M) { M.give(namedBit(M)); }},
    {"size", 0, 0, [](Model &M) { M.give(bitsOf(M, M.Self).Count); }},
    {"count", 0, 0, count},
    {"all none", 0, 0, [](Model &M) { M.give(allAre(M, M.is("all"))); }},
    {"any", 0, 0, [](Model &M) { M.give(M.Terms.negation(allAre(M, false))); }},
    {"to_ulong to_ullong", 0, 0, toNumber},
    {"operator& operator| operator^ operator&= operator|= operator^=", 1, 1,
     combine},
    {"operator<< operator>> operator<<= operator>>=", 1, 1, shift},
    {"operator~", 0, 0,
     [](Model &M) {
       giveBits(M, [&](Term Index) {
         return M.Terms.negation(bitAt(M, M.Self, Index));
       });
     }},
    {"operator== operator!=", 1, 1, equality},
};

void byteOperator(Model &M) {
  if (!M.accept(M.Self.Ty->Bits == 8 && !M.Self.Ty->Signed &&
                M.Call.Result.Ty == M.Self.Ty))
    return;
  llvm::StringRef Operator = M.Name.drop_front(std::strlen("operator"));
  bool Compound = Operator.consume_back("=");
  const Type *Wide = M.Unit.integerType(32, false);
  Term Other = M.Arguments.empty() ? M.number(0xff) : M.integer(0);
  Operand Exact = M.Host.binary(Operator == "~" ? "^" : Operator,
                                value(M.scalar(M.Self), Wide),
                                value(M.Terms.wrap(Other, 32, false), Wide));
  Term Result = M.Terms.wrap(M.scalar(Exact), 8, false);
  if (!Compound)
    return M.give(Result);
  M.Code.write(M.Self.Ty, M.Self.Value, Result);
  M.giveSelf();
}

const Entry Byte[] = {
    {"operator& operator| operator^ operator<< operator>> operator&= "
     "operator|= operator^= operator<<= operator>>= operator~",
     0, 1, byteOperator},
};

} // namespace

Table bitsetMembers() { return Members; }
Table byteOperators() { return Byte; }

} // namespace invar::library
