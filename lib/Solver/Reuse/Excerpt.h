// The part of a problem that goes to Z3, in a form that can be recognised.

#ifndef INVAR_SOLVER_REUSE_EXCERPT_H
#define INVAR_SOLVER_REUSE_EXCERPT_H

#include "Tags.h"
#include "Witness/Counterexample.h"

#include "invar/Link/Channel.h"

namespace invar::solver {

/// Some goals of a problem and what they rest on. The solver works on a copy
/// that is built from just what the descriptions say, in their order, so equal
/// descriptions get equal answers: whatever the positions in the source, the
/// other declarations, and the terms that were made and not used.
///
/// The logic decides whether goals hold. The story is what else it takes to
/// word a failure.
class Excerpt {
public:
  /// The facts of the Proved candidates become ordinary facts.
  Excerpt(const Problem &Whole, llvm::ArrayRef<std::size_t> Goals,
          const std::vector<bool> &Proved);

  const std::string &logic() const { return Logic; }
  /// Only once, and before any copying.
  std::string describeStory();
  /// The copy, in which the story's terms must not be used yet.
  Problem &copyLogic();
  /// Completes the copy, and gives the fields by their tags in it.
  const FieldsByTag &copyStory();

  const Problem &problem() const { return Copy; }
  /// The places in the story, which its description names by their position.
  llvm::ArrayRef<Location> places() const { return Places; }
  std::optional<std::size_t> positionOf(const Location &Where) const;

private:
  using Visitor = llvm::function_ref<void(Term &)>;

  void selectCandidates(const Problem &Whole, const std::vector<bool> &Proved,
                        std::size_t FactCount);
  void forEachLogicTerm(Visitor Visit);
  void forEachStoryTerm(Visitor Visit);
  void describeLogic();
  void describeNodes(llvm::ArrayRef<Term> Some);
  void describeTerm(Term Value);
  void describeSymbol(const Symbol &Sym);
  void describe(const Location &Where);
  void describe(const Note &Said);
  void describe(const Type *Ty);
  void describe(const Field &Member);
  void describe(llvm::ArrayRef<Touch> Touches);
  void describe(llvm::ArrayRef<Remark> Remarks);
  template <class... Types> void write(Types... Values) {
    transferAll(Out, Values...);
  }
  void copyNodes(llvm::ArrayRef<Term> Some);
  void replaceWithCopy(Term &Value);

  /// It has the whole problem's terms until they are copied.
  Problem Copy;
  /// All terms but constants: those of the logic, then those of the story, each
  /// in order of age. Copies has as many of them as have been copied.
  std::vector<Term> Nodes, Copies;
  std::size_t LogicNodes = 0;
  llvm::DenseMap<Term, std::size_t> Numbers;
  llvm::MapVector<const Symbol *, std::size_t> Symbols;
  llvm::DenseMap<const Type *, std::size_t> Types;
  std::optional<TagNames> Tags;
  FieldsByTag Fields;
  bool StoryCopied = false;

  std::vector<Location> Places;
  std::map<std::string, std::size_t> Positions;
  /// The first place with each line and column, and with each caret.
  std::map<std::pair<unsigned, unsigned>, std::size_t> ByLine;
  std::map<std::uint64_t, std::size_t> ByCaret;
  Channel Out;
  std::string Logic;
};

} // namespace invar::solver

#endif
