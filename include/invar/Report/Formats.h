// The forms in which a report can be printed.

#ifndef INVAR_REPORT_FORMATS_H
#define INVAR_REPORT_FORMATS_H

#include "invar/Report/Report.h"
#include "invar/Report/SourceCache.h"

#include "llvm/Support/raw_ostream.h"

namespace invar {

/// "file:line:column", or nothing where there is no place.
std::string placeOf(const Location &Where);
/// The warning's text, with the check's name in brackets.
std::string headline(const Obligation &Finding);
/// The text of a note that offers it.
std::string describe(const FixIt &Fix);
/// As a compiler would, but without the source lines.
void printFinding(const Obligation &Finding, llvm::raw_ostream &Out,
                  unsigned Indent = 0);
/// As a compiler would, with the source lines, and in colour if Out has it.
void printWithSource(const Obligation &Finding, SourceCache &Sources,
                     llvm::raw_ostream &Out);
/// For a person: findings with one cause become one, with a note for each of
/// the others.
std::vector<Obligation> foldCauses(llvm::ArrayRef<Obligation> Findings);
/// What the proofs take on trust, if there are any.
void printAssumptions(const Report &Run, llvm::raw_ostream &Out);
/// The rule's caveat, if any, then the line that counts the verdicts.
void printClosing(const Report &Run, llvm::raw_ostream &Out);

/// Explained adds the clauses, routines, calls and needed facts.
void printJson(const Report &Run, bool Explained, llvm::raw_ostream &Out);
/// How each routine was verified, for a person.
void printExplanation(const Results &All, llvm::raw_ostream &Out);
/// The call graph, for Graphviz.
void printDot(const Explanation &Details, llvm::raw_ostream &Out);

} // namespace invar

#endif
