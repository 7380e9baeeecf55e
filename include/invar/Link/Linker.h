// Gives each file of a project the parts of the others that its proofs need.

#ifndef INVAR_LINK_LINKER_H
#define INVAR_LINK_LINKER_H

#include "invar/IR/Program.h"
#include "invar/Link/FileIR.h"

namespace invar {

struct LinkInput {
  FileIR Contents;
  /// Stands for its options. A routine in a header is verified with the first
  /// of the files that have it and agree on these, so a file that will not be
  /// verified needs settings that no other has.
  std::string Settings;
  /// A caller and its callee must be verified under the same one.
  std::string Rule;
  /// Its rule makes a routine answer for the clauses of any class.
  bool Dependents = false;
};

/// Files are known by their position among the inputs.
class Linker {
public:
  explicit Linker(std::vector<LinkInput> Inputs);
  ~Linker();

  /// Changes whenever the result of link does, and is much quicker. Empty if
  /// the file has nothing to verify.
  std::string digest(std::size_t File) const;
  /// The routines to verify with this file, and all that they need. The carets
  /// of its locations tell places apart, but mean nothing to a compiler.
  llvm::Expected<std::unique_ptr<Program>> link(std::size_t File) const;
  /// Routines with an invariant or a contract to keep, which no file defines.
  std::vector<Omission> undefinedRoutines() const;

private:
  struct Implementation;
  std::unique_ptr<Implementation> Self;
};

} // namespace invar

#endif
