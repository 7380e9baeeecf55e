// Instantiates function bodies, until a template leads to itself without end.

#ifndef INVAR_FRONTEND_RUNAWAYTEMPLATES_H
#define INVAR_FRONTEND_RUNAWAYTEMPLATES_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/MapVector.h"

#include <vector>

namespace clang {
class FunctionDecl;
class NamedDecl;
class Sema;
} // namespace clang

namespace invar {

/// A member that the program never uses may well have no last instantiation.
/// The compiler's own limit does not apply, as we ask for one body at a time.
class RunawayTemplates {
public:
  RunawayTemplates(clang::Sema &Actions, unsigned Limit)
      : Actions(Actions), Limit(Limit) {}

  /// Leaves Function without a body if its template is past the limit.
  void instantiate(clang::FunctionDecl &Function);
  /// The templates that are.
  std::vector<const clang::NamedDecl *> all() const;

private:
  clang::Sema &Actions;
  unsigned Limit;
  /// The instantiation that first needed each function.
  llvm::DenseMap<const clang::NamedDecl *, const clang::FunctionDecl *> Causes;
  /// How many instantiations of each template have another among their causes.
  llvm::MapVector<const clang::NamedDecl *, unsigned> Repeats;
};

} // namespace invar

#endif
