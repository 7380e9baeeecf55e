// Names the entries of the tables of models, so that tests can tell which of
// them they reach.

#include "Model.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace invar::library {
namespace {

struct NamedTable {
  const char *Name;
  Table (*Rows)();
};

#define TABLE(Name) {#Name, Name}
constexpr NamedTable Tables[] = {
    TABLE(sequenceMembers),     TABLE(listMembers),
    TABLE(tableMembers),        TABLE(rangeMembers),
    TABLE(arrayMembers),        TABLE(viewMembers),
    TABLE(stringMembers),       TABLE(textMembers),
    TABLE(adaptorMembers),      TABLE(optionalMembers),
    TABLE(variantMembers),      TABLE(bitsetMembers),
    TABLE(byteOperators),       TABLE(adaptedMembers),
    TABLE(handleMembers),       TABLE(binderMembers),
    TABLE(tupleMembers),        TABLE(referenceMembers),
    TABLE(smartPointerMembers), TABLE(functionMembers),
    TABLE(iteratorMembers),     TABLE(inserterMembers),
    TABLE(atomicMembers),       TABLE(timeMembers),
    TABLE(lockMembers),         TABLE(lockHolderMembers),
    TABLE(sharedBaseMembers),   TABLE(streamMembers),
    TABLE(streamBufferMembers), TABLE(exceptionMembers),
    TABLE(statelessMembers),    TABLE(memberwiseMembers),
    TABLE(comparisons),         TABLE(utilityFunctions),
    TABLE(variantFunctions),    TABLE(rangeAdaptors),
    TABLE(textFunctions),       TABLE(pointerFunctions),
    TABLE(iteratorFunctions),   TABLE(numberFunctions),
    TABLE(memoryFunctions),     TABLE(environmentFunctions),
    TABLE(threadFunctions),     TABLE(timeFunctions),
    TABLE(searchFunctions),     TABLE(mutationFunctions),
    TABLE(orderingFunctions),   TABLE(mathFunctions),
    TABLE(characterFunctions),  TABLE(fileFunctions),
    TABLE(framedAlgorithms),
};
#undef TABLE

std::string label(const NamedTable &In, const Entry &Row,
                  llvm::StringRef Name) {
  return llvm::formatv("'{0}' in row {1} of {2}", Name,
                       &Row - In.Rows().begin() + 1, In.Name);
}

} // namespace

std::string entryName(const Entry &Row, llvm::StringRef Name) {
  for (const NamedTable &Each : Tables)
    if (llvm::is_contained(llvm::make_pointer_range(Each.Rows()), &Row))
      return label(Each, Row, Name);
  return "";
}

} // namespace invar::library

std::vector<std::string> invar::allModelEntries() {
  using namespace library;
  std::vector<std::string> All;
  for (const NamedTable &Each : Tables)
    for (const Entry &Row : Each.Rows())
      for (const llvm::StringRef Name : llvm::split(Row.Names, ' '))
        All.push_back(label(Each, Row, Name));
  return All;
}
