// What is kept of a file once the compiler has gone.

#ifndef INVAR_PROJECT_PARSEDFILE_H
#define INVAR_PROJECT_PARSEDFILE_H

#include "invar/Project/Inputs.h"

namespace invar {

struct ParsedFile {
  bool Compiled = false;
  std::string Summary;
  /// What the compiler printed.
  std::string Messages;
  /// What went wrong, if the compiler has not said so itself.
  std::string Failure;
  /// The options of the form "Class: expression" whose class it has.
  std::vector<std::string> AttachedInvariants;
  std::vector<Input> Inputs;
  /// The files outside the working folder that are not system headers.
  std::vector<std::string> OutsideSources;

  bool succeeded() const { return Compiled && Failure.empty(); }
  friend auto fieldsOf(ParsedFile &F) {
    return std::tie(F.Compiled, F.Summary, F.Messages, F.Failure,
                    F.AttachedInvariants, F.Inputs, F.OutsideSources);
  }
};

} // namespace invar

#endif
