// What other files need to know of one file, in a form that can be stored.

#ifndef INVAR_LINK_FILEIR_H
#define INVAR_LINK_FILEIR_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <memory>
#include <string>

namespace invar {

class Program;
struct Catalog;

/// Unit was lowered for linking. Rename gives each source file the one name
/// that it has throughout the project. Equal units give equal bytes.
std::string summarize(const Program &Unit,
                      llvm::function_ref<std::string(llvm::StringRef)> Rename);

/// Cheap to copy.
class FileIR {
public:
  /// Fails if Bytes are damaged, or of another version.
  static llvm::Expected<FileIR> read(llvm::StringRef Bytes);

  /// Whether the file, or a header that it includes, has any annotation.
  bool annotated() const;
  const Catalog &catalog() const { return *Contents; }

private:
  explicit FileIR(std::shared_ptr<const Catalog> Contents)
      : Contents(std::move(Contents)) {}

  std::shared_ptr<const Catalog> Contents;
};

} // namespace invar

#endif
