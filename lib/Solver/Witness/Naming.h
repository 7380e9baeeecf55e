// The addresses and values of a model in the user's words.

#ifndef INVAR_SOLVER_WITNESS_NAMING_H
#define INVAR_SOLVER_WITNESS_NAMING_H

#include "Counterexample.h"
#include "Lemmas/Evaluator.h"

#include "invar/IR/Problem.h"

namespace invar::solver {

/// Whether a concrete address is Whole or lies inside it.
bool isWithin(Term Address, Term Whole);

/// All addresses and values here are concrete.
class Naming {
public:
  Naming(const Problem &Task, const FieldsByTag &Fields, Evaluator &Values);

  /// Lets the pointer stored at Address name its target, if nothing else does.
  /// An Outdated one has been overwritten since it was read.
  void addPointer(Term Address, Term Target, const Type *Ty, bool Outdated);
  /// Numbers a container's elements from its first, if Address stores where
  /// that is. A later call for the same container overrides this one.
  void noteOrigin(Term Address, Term Value);
  /// Whether pointers that have since changed are written as old(p).
  void markOutdated(bool Mark) { MarkOutdated = Mark; }

  /// Empty for a library's bookkeeping, and for what has no name.
  std::string place(Term Address);
  /// An object as an expression: "*this", "other", "*left_", "items[0]".
  std::string object(Term Address, const Type *Ty = nullptr);
  /// "funds = 1", "next = &other", "next != nullptr".
  std::string equation(const std::string &Name, Term Value, const Type *Ty);
  /// The declared type of the scalar at an address, or else Fallback.
  const Type *typeAt(Term Address, const Type *Fallback) const;
  /// "'other' and '*this' are the same object", for each such pair of inputs.
  const std::vector<std::string> &aliases() const { return Aliases; }

private:
  /// An expression for an object, or for a pointer to it.
  struct Path {
    std::string Text;
    bool Pointer = false;
  };
  struct Referrer {
    Term Address;
    const Type *Ty;
    bool Outdated;
  };

  void addName(const Named &Entry, Term Value);
  const Field *fieldAt(Term Address) const;
  std::optional<Path> pathTo(Term Address);
  std::optional<Path> pathThroughParent(Term Address);
  std::optional<Path> pathThroughPointer(Term Address);
  std::optional<Path> pathThroughBuffer(Term Address);
  void inventOwner(Term Address);
  Path pathOrInvent(Term Address, const Class *Kind);

  const FieldsByTag &Fields;
  llvm::DenseMap<Term, Path> Roots, Invented;
  llvm::DenseMap<Term, std::vector<Referrer>> Referrers;
  llvm::DenseMap<Term, Integer> Origins;
  /// The addresses being named, since pointers form cycles.
  llvm::DenseSet<Term> Active;
  std::vector<std::string> Aliases;
  bool MarkOutdated = false;
};

} // namespace invar::solver

#endif
