// The virtual functions of which the program has every override.

#include "Unit.h"

namespace invar::lowering {

bool UnitLowering::isSealed(const CXXMethodDecl &Method) {
  const CXXRecordDecl &Record = *Method.getParent();
  if (!Method.isVirtual() || !isUserCode(Record))
    return false;
  // The subclasses in a precompiled header are listed only for a closed world.
  return Options.ClosedWorld ||
         (!Record.isExternallyVisible() && !Record.isFromASTFile());
}

bool UnitLowering::discoverOverrides() {
  auto IsNeeded = [&](const auto &Self, const CXXMethodDecl *Method) -> bool {
    return llvm::any_of(Method->overridden_methods(),
                        [&](const CXXMethodDecl *Base) {
                          return isSealed(*Base) || Self(Self, Base);
                        });
  };
  const std::size_t Before = Functions.size();
  for (const CXXRecordDecl *Record : Written.definedClasses())
    if (!Record->isDependentContext() && !Record->isInvalidDecl() &&
        Record->isPolymorphic())
      for (const CXXMethodDecl *Method : llvm::to_vector(Record->methods()))
        if (!Method->isDeleted() && IsNeeded(IsNeeded, Method))
          function(*Method);
  return Functions.size() != Before;
}

} // namespace invar::lowering
