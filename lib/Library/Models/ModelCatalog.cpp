// Finds a model by name.

#include "invar/Library/ModelCatalog.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::models {

using llvm::StringRef;

/// A nested class is listed under the class around it, which stands before the
/// template parameters.
static StringRef outermost(StringRef Name) {
  return Name.take_until([](char Letter) { return Letter == '<'; });
}

ModelCatalog::ModelCatalog(llvm::ArrayRef<std::shared_ptr<const ModelFile>> Own)
    : Own(Own) {
  // In a shipped file, the lines that are indented by two spaces are entries.
  for (const auto [Position, File] : llvm::enumerate(shippedFiles()))
    for (StringRef Line : llvm::split(File.Text, '\n'))
      if (Line.consume_front("  ") && !Line.empty() && llvm::isAlpha(Line[0]))
        Index.emplace(outermost(Line.split(": ").first.rtrim(':')), Position);
}

const ModelFile *
ModelCatalog::find(StringRef Name,
                   llvm::function_ref<bool(const ModelFile &)> Has) {
  for (const std::shared_ptr<const ModelFile> &File : llvm::reverse(Own))
    if (Has(*File))
      return File.get();
  for (const StringRef Key : {Name, Name.rsplit("::").first})
    for (const std::size_t Position :
         llvm::make_second_range(llvm::make_range(Index.equal_range(Key)))) {
      const auto [Entry, New] = Parsed.try_emplace(Position);
      if (const ShippedFile &File = shippedFiles()[Position]; New) {
        llvm::Expected<ModelFile> Read = readModelFile(File.Text, File.Name);
        if (!Read)
          llvm::reportFatalInternalError(Read.takeError());
        Entry->second = std::move(*Read);
      }
      if (Has(Entry->second))
        return &Entry->second;
    }
  return nullptr;
}

std::pair<const ModelFile *, const ClassModel *>
ModelCatalog::findClass(StringRef Name) {
  const ClassModel *Found = nullptr;
  const ModelFile *File = find(Name, [&](const ModelFile &Candidate) {
    for (const ClassModel &Each : Candidate.Classes)
      if (Each.Name == Name)
        Found = &Each;
    return Found != nullptr;
  });
  return {File, Found};
}

std::pair<const ModelFile *, Behaviour>
ModelCatalog::find(StringRef Name, Behaviours ModelFile::*Table) {
  const ModelFile *File = find(Name, [&](const ModelFile &Candidate) {
    return (Candidate.*Table).contains(Name);
  });
  return {File, File ? (File->*Table).find(Name)->second : Behaviour::Unknown};
}

std::pair<const ModelFile *, Behaviour>
ModelCatalog::findFunction(StringRef Name) {
  return find(Name, &ModelFile::Functions);
}

std::pair<const ModelFile *, Behaviour>
ModelCatalog::findMacro(StringRef Name) {
  return find(Name, &ModelFile::Macros);
}

} // namespace invar::models
