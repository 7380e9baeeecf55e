// Finds the model of a call.

#include "invar/Library/Library.h"

bool invar::emitLibraryCall(LibraryCall &, Builder &, Language &) {
  return false;
}
