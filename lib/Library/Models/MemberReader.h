// Reads the members of one class in a model file.

#ifndef INVAR_LIBRARY_MODELS_MEMBERREADER_H
#define INVAR_LIBRARY_MODELS_MEMBERREADER_H

#include "Document.h"

#include "invar/Library/ModelFile.h"

namespace invar::models {

/// Checks that each name in a recipe means something, so that a slip is an
/// error in the file rather than a member without a model.
class MemberReader {
public:
  MemberReader(Document &File, const ClassModel &Class)
      : File(File), Class(Class) {}

  /// One member for each name in the entry's key.
  std::vector<MemberModel> members(const Item &Entry);
  MemberModel helper(const Item &Entry);
  MemberModel same(const Item &Word);
  /// A recipe that assumes the condition.
  Recipe fact(const Item &Condition);

private:
  ParameterModel parameter(llvm::StringRef Text, const Item &Entry);
  /// Gives the names.
  llvm::SmallVector<llvm::StringRef> signature(const Item &Entry,
                                               MemberModel &Into);
  Recipe recipe(const Item &Entry, MemberModel &Of);
  bool isStandard(llvm::StringRef Member) const;
  void needStandard(llvm::StringRef Member, llvm::SMLoc Where);
  void checkCall(const Recipe &Call, const Item &Entry);
  void check(const Recipe &Node, const Item &Entry);

  Document &File;
  const ClassModel &Class;
  /// Of the recipe that is being checked.
  std::vector<std::string> Scope;
  bool Requires = false;
};

bool isIdentifier(llvm::StringRef Word);

} // namespace invar::models

#endif
