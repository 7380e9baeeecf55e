#include "ExceptionTypes.h"

namespace invar::lowering {

const Type *exceptionType(UnitLowering &Host, QualType Ty) {
  Ty = Ty.getCanonicalType().getUnqualifiedType();
  const Type *Lowered = Host.type(Ty);
  if (!Lowered->isScalar() || Ty->isEnumeralType() || Ty == Host.AST.IntTy ||
      (Ty->isPointerType() && Ty->getPointeeType()->isRecordType() &&
       !Ty->getPointeeType().isVolatileQualified()))
    return Lowered;
  const std::string Name = Host.Source.spell(Ty);
  const auto Known = llvm::find_if(
      Host.Unit.classes(), [&](const Class &C) { return C.Name == Name; });
  const Type *StandIn = nullptr;
  if (Known != Host.Unit.classes().end()) {
    StandIn = Known->Ty;
  } else {
    Class &Added = Host.Unit.addClass(Name);
    Added.DisplayName = Name;
    StandIn = Added.Ty;
  }
  // A handler may also take a pointer of another type.
  return Lowered->isAddress() ? Host.Unit.pointerTo(StandIn, true) : StandIn;
}

} // namespace invar::lowering
