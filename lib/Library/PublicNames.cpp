// What users can see of the fields of another library's class.

#include "invar/Library/Fields.h"

#include "invar/IR/Program.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"

bool invar::isDescribed(const Class &Subject) {
  const llvm::StringRef Name = Subject.Name;
  return Subject.Library && !Name.starts_with("std::") &&
         !Name.starts_with("__") &&
         llvm::any_of(Subject.Fields,
                      [](const Field *Member) { return !Member->Where; });
}

std::optional<std::string> invar::publicName(const Field &Member) {
  // The fields of a model have no place in the source.
  if (!Member.Owner || !Member.Owner->Library || !Member.Where ||
      Member.Declared == Access::Public)
    return Member.Name;
  for (const Function *Each : Member.Owner->Members)
    if (Each->GetterOf == &Member && Each->Declared == Access::Public)
      return Each->ShortName + "()";
  return std::nullopt;
}
