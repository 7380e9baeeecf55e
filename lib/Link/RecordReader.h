// Reads one record into a program that is being linked.

#ifndef INVAR_LINK_RECORDREADER_H
#define INVAR_LINK_RECORDREADER_H

#include "Catalog.h"
#include "Schema.h"

#include "llvm/ADT/StringMap.h"

#include <deque>

namespace invar::linking {

using Part = std::variant<Class *, Function *, Field *>;

/// The program, and what keeps equal things in it one thing.
class Destination {
public:
  explicit Destination(Program &Unit) : Unit(Unit) {}

  Location locate(const Place &Where);
  /// Null if Model is no valid type.
  const Type *typeLike(const Type &Model);

  Program &Unit;

private:
  const Type *enumerationLike(const Type &Model);

  llvm::StringMap<std::shared_ptr<const std::string>> Files;
  llvm::DenseMap<std::tuple<const void *, unsigned, unsigned>, std::uint64_t>
      Carets;
  llvm::StringMap<std::vector<const Type *>> Enumerations;
};

/// Each way of reading tells whether the record was whole.
class RecordReader final : public RecordChannel {
public:
  /// Uses are the parts that the record's entry lists.
  RecordReader(llvm::StringRef Record, llvm::ArrayRef<Part> Uses,
               Destination &Into)
      : RecordChannel(Record), Uses(Uses), Into(Into) {}

  template <class Whole> bool record(Whole &Value) {
    transfer(*this, Value);
    return finished();
  }
  bool layout(Class &Value);
  /// Needs the layouts of all classes, as do functions.
  bool invariant(Class &Value);

private:
  /// Is empty while it is being read.
  using Stored = std::variant<std::monostate, Term, const Type *,
                              const Symbol *, const std::string *>;

  void refer(Term &Value) override;
  void refer(const Type *&Value) override;
  void refer(const Class *&Value) override;
  void refer(const Function *&Value) override;
  void refer(const Field *&Value) override;
  void refer(Location &Value) override;
  void label(Label &Value) override;

  std::size_t nextCount();
  const Part *use();
  template <class Kind> const Kind *usedAs();
  /// Something that is stored once, and that Read reads if it is new.
  template <class Thing, class Reader> const Thing *once(Reader Read);
  Term term();
  const Symbol *symbol();

  llvm::ArrayRef<Part> Uses;
  Destination &Into;
  std::vector<Stored> Introduced;
  std::deque<std::string> Files;
  std::vector<Label> Labels;
};

} // namespace invar::linking

#endif
