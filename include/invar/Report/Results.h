// What verification found, free of the program that it came from.

#ifndef INVAR_REPORT_RESULTS_H
#define INVAR_REPORT_RESULTS_H

#include "invar/IR/Check.h"
#include "invar/IR/Location.h"

#include <vector>

namespace invar {

enum class Verdict : std::uint8_t { Proved, Undecided, Violated };

/// A fact that a proof used.
struct UsedFact {
  std::string Entry, Text;
  Location Where;
};

struct Obligation {
  std::string Routine, Signature;
  /// What it is about. An undecided one is reported as Check::Undecided.
  Check Kind = Check::Exit;
  std::string Entry, Clause;
  Verdict Result = Verdict::Undecided;
  Location Where;
  /// The warning's text, without the check's name. Empty if proved.
  std::string Message;
  std::vector<Note> Notes;
  std::vector<FixIt> Fixes;
  std::vector<UsedFact> Needed;
};

enum class Suppression : std::uint8_t { Comment, Checks, Path, Baseline };

/// A finding that the user chose not to see. It is not proved.
struct SuppressedFinding {
  Obligation Finding;
  Suppression By = Suppression::Comment;
};

struct ClauseSummary {
  std::string Class, Text, Tag;
  Location Where;
  /// "everyone", or a list of classes and functions.
  std::string Visibility;
  bool Local = true;
  /// For a remote clause, what it reads that the object does not own.
  std::string RemoteBecause;
};

struct CallSummary {
  /// Qualified, as Obligation::Routine.
  std::string Callee;
  Location Where;
  bool Qualified = true;
  bool CallbackFree = false;
  std::string CallbackReason;
  /// One line for each argument that has an invariant.
  std::vector<std::string> Nca;
};

struct RoutineSummary {
  std::string Name, Signature;
  Location Where;
  std::string Visibility;
  /// The variant of the rule: "Weak-S", "Weak-S-Creation", "Weak-S-pure".
  std::string Rule;
  /// The text of the clauses in INV / r, and the fields that it may write.
  std::vector<std::string> Slice, Frame;
  std::vector<CallSummary> Calls;
};

struct CallEdge {
  std::string Caller, Callee;
  /// On a path from a routine back to its own class, or to unknown code.
  bool Callback = false;
};

/// Filled only for 'invar explain'.
struct Explanation {
  std::vector<ClauseSummary> Clauses;
  std::vector<RoutineSummary> Routines;
  std::vector<CallEdge> CallGraph;
};

struct Results {
  std::vector<Obligation> Obligations;
  std::vector<std::string> Assumptions;
  /// What the chosen rule takes on trust, if it is unsound; always shown.
  std::string RuleCaveat;
  Explanation Details;
  std::vector<SuppressedFinding> Suppressed;
  /// The members that are not verified because nothing instantiates them.
  std::vector<std::string> Uninstantiated;
};

} // namespace invar

#endif
