// Writes what stands in for constructors, subclasses and missing definitions.

#ifndef INVAR_REPRO_STANDINS_H
#define INVAR_REPRO_STANDINS_H

#include "Calls.h"
#include "Conditions.h"

#include "llvm/ADT/MapVector.h"

namespace invar::repro {

/// The parameters of a function that stands in for Routine: "int argument1".
std::string parameterList(const Draft &Listing, const Function &Routine);
/// Their names.
std::vector<std::string> parameterNames(const Function &Routine);

class StandIns {
public:
  StandIns(Draft &Listing, const Reach &Reached)
      : Listing(Listing), Reached(Reached) {}

  /// The subclass in which the virtual functions that get called are unknown
  /// code.
  std::string subclassOf(const Class &Base);
  /// Defines a structure with the layout of a closure.
  void mirror(const Class &Closure);
  /// For all that has been built, and all that the file leaves undefined.
  void write();

  /// Statements with which an override of a function starts.
  llvm::DenseMap<const Function *, Lines> Preludes;

private:
  Lines overridesIn(const Class &Base);
  void writeSubclass(const Class &Base, const std::string &Name);
  void writeStart(const Type *Ty);
  void writeMissing(const MissingFunction &Missing);

  Draft &Listing;
  const Reach &Reached;
  llvm::MapVector<const Class *, std::string> Subclasses;
  llvm::DenseSet<const Class *> Started, Subclassed;
};

} // namespace invar::repro

#endif
