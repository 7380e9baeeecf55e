// Builds terms, simplifying them and sharing equal ones.

#ifndef INVAR_IR_TERMPOOL_H
#define INVAR_IR_TERMPOOL_H

#include "invar/IR/Term.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <deque>
#include <unordered_map>

namespace invar {

struct Field;

using Substitution = llvm::DenseMap<Term, Term>;

class TermPool {
public:
  TermPool() = default;
  TermPool(const TermPool &) = delete;
  TermPool &operator=(const TermPool &) = delete;

  Term boolean(bool Value);
  Term integer(const Integer &Value);
  Term integer(std::int64_t Value) { return integer(Integer(Value)); }
  Term floating(double Value, Sort Width);

  /// Keeps a symbol alive for as long as the pool.
  const Symbol *declare(Symbol Sym);
  Term apply(const Symbol *Sym, llvm::ArrayRef<Term> Arguments = {});
  /// A new constant about which nothing is known.
  Term fresh(std::string Name, Sort Result, Range Values = {});
  /// A new temporary of a program.
  Term variable(std::string Name, Sort Result);
  Term load(const Type *Ty, Term Address);

  Term negation(Term A);
  Term all(llvm::ArrayRef<Term> Operands);
  Term any(llvm::ArrayRef<Term> Operands);
  Term both(Term A, Term B) { return all({A, B}); }
  Term either(Term A, Term B) { return any({A, B}); }
  Term implies(Term A, Term B) { return either(negation(A), B); }
  Term ite(Term Condition, Term Then, Term Else);
  Term equal(Term A, Term B);
  Term differ(Term A, Term B) { return negation(equal(A, B)); }
  Term less(Term A, Term B);
  Term lessEqual(Term A, Term B) { return negation(less(B, A)); }
  /// Low <= A < High.
  Term between(Term Low, Term A, Term High);
  Term inRange(Term A, const Range &Values);

  Term add(llvm::ArrayRef<Term> Operands);
  Term add(Term A, Term B) { return add({A, B}); }
  Term plus(Term A, std::int64_t B) { return add(A, integer(B)); }
  Term sub(Term A, Term B) { return add(A, minus(B)); }
  Term minus(Term A) { return mul(integer(-1), A); }
  Term mul(Term A, Term B);
  Term div(Term A, Term B);
  Term mod(Term A, Term B);
  /// C++'s / and %, which round towards zero.
  Term quotient(Term A, Term B);
  Term remainder(Term A, Term B);
  Term min(Term A, Term B) { return ite(less(B, A), B, A); }
  Term max(Term A, Term B) { return ite(less(A, B), B, A); }
  Term wrap(Term A, unsigned Bits, bool Signed);
  /// BitAnd, BitOr or BitXor.
  Term bitwise(Op Kind, Term A, Term B);
  /// Pow2, PopCount, BitWidth or TrailingZeros.
  Term bitFunction(Op Kind, Term A);

  /// FloatAdd to FloatEqual, and FloatToInt.
  Term floatOp(Op Kind, llvm::ArrayRef<Term> Operands);
  Term toFloat(Term A, Sort Width);

  Term top();
  Term null() { return at(top(), integer(0), integer(0)); }
  Term at(Term Parent, Term Tag, Term Index);
  Term parent(Term Address) { return part(Op::Parent, Address); }
  Term tag(Term Address) { return part(Op::Tag, Address); }
  Term index(Term Address) { return part(Op::Index, Address); }
  Term member(Term Object, const Field &Member);
  Term global(const Field &Object) { return member(top(), Object); }
  Term element(Term Array, Term Index);
  /// Pointer arithmetic.
  Term advance(Term Address, Term Count);

  /// Binders. Variable is any constant that stands for the index in Body.
  Term first(Term Variable, Term Low, Term High, Term Body);
  Term sum(Term Variable, Term Low, Term High, Term Body);
  Term exists(Term Variable, Term Low, Term High, Term Body);
  Term forall(Term Variable, Term Low, Term High, Term Body);
  /// The body of a binder at one index.
  Term instantiate(Term Binder, Term Index);

  /// An operator like Model, which may be of another pool, on new operands.
  Term rebuild(Term Model, llvm::ArrayRef<Term> Operands);
  /// No replacement may have a free Bound.
  Term substitute(Term Root, const Substitution &Replacements);

  std::size_t size() const { return Nodes.size(); }

private:
  Term intern(TermNode Node);
  Term make(Op Kind, Sort Result, llvm::ArrayRef<Term> Operands,
            const Integer &Value = Integer(0));
  Term junction(Op Kind, llvm::ArrayRef<Term> Operands);
  Term part(Op Kind, Term Address);
  Term bind(Op Kind, Term Variable, Term Low, Term High, Term Body);
  Term binder(Op Kind, const Integer &Number, llvm::ArrayRef<Term> Operands);

  std::deque<TermNode> Nodes;
  std::deque<Symbol> Symbols;
  std::unordered_multimap<std::size_t, Term> Unique;
};

/// Calls Visit once on each distinct subterm, parents first. It returns whether
/// to look inside.
void walk(llvm::ArrayRef<Term> Roots, llvm::function_ref<bool(Term)> Visit);
bool mentions(Term Root, Term Part);
/// The operands of an And, or else the term itself.
llvm::ArrayRef<Term> conjuncts(const Term &A);

} // namespace invar

#endif
