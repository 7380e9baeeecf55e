// The model files of this folder, which the build has made into literals.

#include "invar/Library/ModelFile.h"

#include "llvm/ADT/ArrayRef.h"

llvm::ArrayRef<invar::models::ShippedFile> invar::models::shippedFiles() {
  static constexpr ShippedFile Files[] = {
#include <ShippedModels.inc>
  };
  return Files;
}
