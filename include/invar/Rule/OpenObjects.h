// Which objects are open, and what may be assumed about all the others.

#ifndef INVAR_RULE_OPENOBJECTS_H
#define INVAR_RULE_OPENOBJECTS_H

#include "invar/Exec/ClauseReader.h"
#include "invar/Rule/Plan.h"
#include "invar/Rule/Task.h"

namespace invar {

/// A moment at which all objects, but for some, satisfy their invariant.
struct Checkpoint {
  Term When;
  Heap Memory;
  Moment Time;
  std::vector<Watched> Except;
  std::vector<Ended> Dead;
  bool LocalOnly = false;
};

/// What the rule keeps for a routine, across its machine and all trials.
struct Proof {
  const Plan &Rules;
  RoutineProblem &Result;
  /// The row in force for the routine.
  Rule Row;
  Bindings Inputs;
  std::deque<Checkpoint> Checkpoints;
  std::map<
      std::tuple<const Clause *, Term, Heap, const Checkpoint *, std::size_t>,
      Evaluation>
      Evaluations;
  std::map<const Class *, const Symbol *> ClassTests;
};

/// The names that every part of the rule needs.
class RuleView : protected MachineView {
protected:
  RuleView(Machine &M, Proof &Shared)
      : MachineView(M), Shared(Shared), Rules(Shared.Rules), Row(Shared.Row),
        Subject(Shared.Result.Subject) {}

  /// The innermost activation that is verified on its own. Obligations are
  /// reported at level 0, and assumed at the others.
  unsigned level() const;
  bool isLocal(const Clause &Conjunct) const {
    return Rules.Clauses.at(&Conjunct).local();
  }

  Proof &Shared;
  const Plan &Rules;
  const Rule &Row;
  const Task &Subject;
};

/// A clause that applies to an object.
struct Applicable {
  const Clause *Conjunct;
  /// That the object is of the clause's class.
  Term When;
};

/// A call, receipt or read of an object that may have an invariant.
struct Encounter {
  /// The address is null for any object of the class.
  Term When, Address;
  const Class *Of;
  /// The calls that lead to it.
  std::vector<Note> Way;
};

/// Every object that the routine has written what a clause reads of, and has
/// not destroyed, is in State::Open. A clause is assumed of any other only in
/// the memory of a checkpoint.
class OpenObjects : RuleView {
public:
  /// Parent is that of the machine of which M is a trial.
  OpenObjects(Machine &M, Proof &Shared, const OpenObjects *Parent);

  std::vector<Applicable> clausesOf(Term Object, const Class &Seen);
  const Evaluation &evaluate(const Clause &Conjunct, Term Object, Heap In);
  /// Whether a clause may read the part of an object that holds an address.
  bool readsPart(const Enclosing &Outer, const Class &Seen);
  /// The class that an object is known to have, if it derives from Seen.
  const Class &knownAs(Term Object, const Class &Seen) const;
  /// The innermost activation that answers for an object.
  unsigned levelThatKnows(Term Object, const Class &Seen) const;
  Term mayBeOpen(Term Object, const Class &Seen);
  Term alive(Term Object, const Class &Seen, llvm::ArrayRef<Ended> Dead);

  void open(Term Object, const Class &Seen, Term When, unsigned Level);
  void open(Term Object, const Class &Seen, Term When) {
    open(Object, Seen, When, levelThatKnows(Object, Seen));
  }
  /// Opens the objects around an address that keep pointers into themselves.
  void openKeepers(Term Address);
  void openEnclosing(const Region &Target);
  /// Opens every object with an invariant in a region.
  void openContents(const Region &Target);
  void openCopies(const Area &From, Term To);
  void release(const Region &Objects);

  void addCheckpoint(Term When, std::vector<Watched> Except, bool LocalOnly);
  /// Assumes what every checkpoint says of an object.
  void vouchFor(Term Object, const Class &Seen);
  void meet(Term Object, const Field &Member);
  /// Counts the objects that a callee's condition reads, but for Self, as met.
  void meetReads(const Evaluation &Done, Term Self = nullptr);
  /// Under Strong, the routine's own objects may depend on what it writes.
  /// Returns those in an object that were not watched yet.
  std::vector<Watched> watchDependents(Term Object, const Type &Ty,
                                       bool Whole = true);
  /// The calls that lead here from the outermost qualified one.
  std::vector<Note> callChain() const;

  /// What the callees that are being followed have met. Those of the innermost
  /// one start at FirstEncounter.
  std::vector<Encounter> Encounters;
  std::size_t FirstEncounter = 0;

private:
  Term isA(Term Object, const Class &Subclass);
  void vouchFor(Term Object, const Class &Seen, const Checkpoint &Point);

  std::vector<const Checkpoint *> Checkpoints;
  /// The checkpoints being instantiated, with their objects.
  llvm::SmallVector<std::pair<const Checkpoint *, Term>, 2> Vouching;
};

} // namespace invar

#endif
