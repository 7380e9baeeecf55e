// What users can see of the fields of a library class that has no model.

#include "invar/Library/Fields.h"

#include "invar/IR/Program.h"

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
