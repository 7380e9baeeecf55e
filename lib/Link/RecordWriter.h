// Writes one class, function or global so that it can be read on its own.

#ifndef INVAR_LINK_RECORDWRITER_H
#define INVAR_LINK_RECORDWRITER_H

#include "Catalog.h"
#include "Schema.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringMap.h"

namespace invar::linking {

/// What the records of one program have in common.
class Numbering {
public:
  using Renamer = llvm::function_ref<std::string(llvm::StringRef)>;

  Numbering(const Program &Unit, Renamer Rename);

  /// The position in the catalog of a class, function or global.
  unsigned of(const void *Part) const { return Positions.at(Part); }
  /// The same for equal names.
  const std::string &fileOf(const Location &Where);
  Place placeOf(const Location &Where);

  const Program &Unit;
  llvm::DenseMap<const Symbol *, std::string> LibraryNames;

private:
  Renamer Rename;
  llvm::DenseMap<const void *, unsigned> Positions;
  llvm::StringMap<std::string> Files;
};

class RecordWriter final : public RecordChannel {
public:
  explicit RecordWriter(Numbering &Numbers) : Numbers(Numbers) {}

  template <class Part> std::string record(const Part &Value) {
    put(Value);
    return finish();
  }
  std::string layout(const Class &Value);
  std::string invariant(const Class &Value);

  /// What the records so far have referred to.
  llvm::SetVector<unsigned> Uses;
  llvm::SetVector<const Class *> Classes;
  llvm::SetVector<const Function *> Functions;
  llvm::SetVector<const Field *> Fields;
  bool LoadsPointer = false;

private:
  void refer(Term &Value) override { term(Value, /*IsTag=*/false); }
  void refer(const Type *&Value) override;
  void refer(const Class *&Value) override;
  void refer(const Function *&Value) override;
  void refer(const Field *&Value) override;
  void refer(Location &Value) override;
  void label(Label &Value) override;

  /// Writing leaves a value as it is.
  template <class Part> void put(const Part &Value) {
    transfer(*this, const_cast<Part &>(Value));
  }
  void emit(std::uint64_t Value) { number(Value); }
  void use(const void *Part);
  /// Writes the number of something that is stored once. True if it is new, so
  /// that the thing itself must follow.
  bool introduce(const void *Thing, bool Variant = false);
  void term(Term Value, bool IsTag);
  void symbol(const Symbol &Value);
  std::string finish();

  Numbering &Numbers;
  llvm::DenseMap<unsigned, unsigned> UsePositions, Labels;
  llvm::DenseMap<std::pair<const void *, unsigned>, unsigned> Introduced;
};

} // namespace invar::linking

#endif
