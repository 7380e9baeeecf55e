// What the structure of a class says about the calls that it is given to.

#ifndef INVAR_FRONTEND_LOWER_CLASSTRAITS_H
#define INVAR_FRONTEND_LOWER_CLASSTRAITS_H

#include "Source.h"

#include "invar/IR/Type.h"

namespace invar::lowering {

/// Whether a library class may hold a callable whose type it has erased.
bool holdsCode(const CXXRecordDecl &Record);

/// Whether destroying it runs a destructor written outside the standard
/// library, of its own or of a base or member.
bool hasWrittenDestructor(QualType Ty);

/// Sets Class::HasMutable. A class may hold a container of itself, so this
/// waits until all classes have their fields.
void markMutableClasses(const llvm::DenseMap<const Decl *, Class *> &Classes);

} // namespace invar::lowering

#endif
