// A program in the making: its sections, its names and its compiler flags.

#ifndef INVAR_REPRO_DRAFT_H
#define INVAR_REPRO_DRAFT_H

#include "invar/Repro/Repro.h"
#include "invar/Solver/Witness.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringSet.h"

#include <stdexcept>

namespace invar::repro {

/// Why there can be no program; completes "cannot reproduce it, because ...".
struct Obstacle : std::runtime_error {
  using runtime_error::runtime_error;
};

using Lines = std::vector<std::string>;

/// Appends Head, Body indented, and Tail.
void addBlock(Lines &Out, std::string Head, const Lines &Body,
              std::string Tail = "}");

class Draft {
public:
  Draft(Problem &Task, const Spellings &Spelled);

  /// An identifier like Wanted that nothing else has.
  std::string newName(llvm::StringRef Wanted);
  /// Empty if the class has no name outside its own scope.
  std::string typeName(const Class &Of) const;
  /// These three throw an Obstacle if there is no spelling.
  const ClassSpelling &spelling(const Class &Of) const;
  const FunctionSpelling &spelling(const Function &Routine) const;
  std::string parameterType(const Function &Routine, unsigned Position) const;
  /// The program is going to have a subclass of it.
  void derivesFrom(const Class &Base);

  std::string assemble(const Goal &Failed, const ReproOptions &Options) const;

  Problem &Task;
  const Program &Unit;
  TermPool &Terms;
  const Spellings &Spelled;

  /// In the order in which they are printed, after the helpers.
  Lines Conditions, Classes, Functions, Main;
  std::vector<std::string> Flags;
  /// The classes of the objects that it builds.
  llvm::SetVector<const Class *> Built;
  /// The structures that it defines in the place of closures.
  llvm::DenseMap<const Class *, std::string> Mirrors;

private:
  std::string buildCommand(const ReproOptions &Options) const;

  llvm::StringSet<> Names;
  bool IgnoresFinal = false;
};

} // namespace invar::repro

#endif
