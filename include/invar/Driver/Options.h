// The options that all fronts share, and their parser.

#ifndef INVAR_DRIVER_OPTIONS_H
#define INVAR_DRIVER_OPTIONS_H

#include "invar/Driver/Verify.h"
#include "invar/Frontend/Frontend.h"

#include "llvm/Support/Error.h"

namespace invar {

enum class Format : std::uint8_t { Text, Json, Dot };

struct Options {
  FrontendOptions Frontend;
  VerifyOptions Verify;
  Format Output = Format::Text;
  /// If not empty, only routines of this name are reported.
  std::string Routine;
  bool DumpIR = false;
  /// If not empty, the folder that receives the solver's queries.
  std::string DumpSmt;
  bool Help = false, Version = false;

  std::vector<std::string> Files, CompilerFlags;
};

/// A plugin takes no files or compiler flags, and its options need no dashes.
enum class Front : std::uint8_t { Command, Plugin };

struct OptionInfo {
  /// Without the dashes.
  llvm::StringLiteral Name;
  /// What stands for the value in the help; empty if it takes none.
  llvm::StringLiteral Value;
  llvm::StringLiteral Help;
  llvm::Error (*Apply)(Options &, llvm::StringRef Value);
};

llvm::ArrayRef<OptionInfo> allOptions();

llvm::Expected<Options> parseOptions(llvm::ArrayRef<std::string> Arguments,
                                     Front For);

void printOptionHelp(llvm::raw_ostream &Out);
void printVersion(llvm::raw_ostream &Out);

} // namespace invar

#endif
