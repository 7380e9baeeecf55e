// Finds a model by name, in the user's files and then in the shipped ones.

#ifndef INVAR_LIBRARY_MODELCATALOG_H
#define INVAR_LIBRARY_MODELCATALOG_H

#include "invar/Library/ModelFile.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <memory>

namespace invar::models {

/// A shipped file is parsed only once a name in it is asked for.
class ModelCatalog {
public:
  /// A later file replaces the entries of an earlier one.
  explicit ModelCatalog(llvm::ArrayRef<std::shared_ptr<const ModelFile>> Own);

  // Each gives a null file if there is no entry.
  std::pair<const ModelFile *, const ClassModel *>
  findClass(llvm::StringRef Name);
  std::pair<const ModelFile *, Behaviour> findFunction(llvm::StringRef Name);
  std::pair<const ModelFile *, Behaviour> findMacro(llvm::StringRef Name);

private:
  using Behaviours = decltype(ModelFile::Functions);

  const ModelFile *find(llvm::StringRef Name,
                        llvm::function_ref<bool(const ModelFile &)> Has);
  std::pair<const ModelFile *, Behaviour> find(llvm::StringRef Name,
                                               Behaviours ModelFile::*Table);

  std::vector<std::shared_ptr<const ModelFile>> Own;
  /// The shipped file that has each name, by its position.
  std::multimap<llvm::StringRef, std::size_t> Index;
  std::map<std::size_t, ModelFile> Parsed;
};

} // namespace invar::models

#endif
