// The functions of a program's namespace 'repro'.

#ifndef INVAR_REPRO_HELPERS_H
#define INVAR_REPRO_HELPERS_H

#include "llvm/ADT/StringRef.h"

#include <set>
#include <string>

namespace invar::repro {

struct Helpers {
  std::set<std::string> Headers;
  std::string Definitions;
  /// Functions of the C and C++ libraries, which go outside the namespace.
  std::string Replacements;
  /// The handler of 'assert' has to be able to return.
  bool CatchesAsserts = false;
};

/// Only those that Code uses.
Helpers helpersFor(llvm::StringRef Code);

} // namespace invar::repro

#endif
