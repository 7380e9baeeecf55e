// The contents of a summary: a record for each class, function and global, and
// enough about each to choose among them without reading any.

#ifndef INVAR_LINK_CATALOG_H
#define INVAR_LINK_CATALOG_H

#include "invar/IR/Type.h"

#include <tuple>

namespace invar::linking {

enum class Entity : std::uint8_t { Class, Function, Global };

/// A place in the source that stands without a compiler.
struct Place {
  std::string File;
  unsigned Line = 0, Column = 0;

  friend auto fieldsOf(Place &P) { return std::tie(P.File, P.Line, P.Column); }
};

/// Something that is not verified.
struct Lapse {
  std::string Name;
  Place Where;
  std::string Reason;

  Lapse because(std::string Why) const { return {Name, Where, std::move(Why)}; }
  friend auto fieldsOf(Lapse &L) { return std::tie(L.Name, L.Where, L.Reason); }
};

/// Entries name each other by their position in the catalog.
struct Entry {
  Entity Kind = Entity::Class;
  /// Hashes of its link name, its name in the source, and the file it is in.
  std::uint64_t Name = 0, SourceName = 0, SourceFile = 0;
  /// Name means the same thing in every file.
  bool Shared = false;
  bool Defined = false, Library = false;

  /// A class's layout and a class's invariant are read in different passes.
  std::string Record, Invariant;
  /// What the records refer to, by position in this list.
  std::vector<unsigned> Uses;
  /// A hash of the records and of the names of what they use.
  std::uint64_t Contents = 0;
  /// A hash of all that its users rely on: a class's members and written
  /// invariant, or a function's parameters.
  std::uint64_t Shape = 0;
  /// One line for each written condition.
  std::string Annotations;
  /// How to name it in a finding; not for a library's or a global.
  Lapse Label;
  /// It has clauses, a contract or a loop invariant of its own.
  bool Annotated = false;
  /// A class whose members are called only by those who get hold of an object,
  /// as a closure or a private class; or a function that depends on that.
  bool Confinable = false;

  // Of a class.
  /// A hash of where it is defined.
  std::uint64_t Home = 0;
  /// It is made of something that is not shared.
  bool Pinned = false;
  /// Its bases, direct or not, if it has more clauses than one of them.
  std::vector<unsigned> Refines;
  /// The classes of its bases, and of what it holds by value or owns.
  std::vector<unsigned> Parts;
  /// How many functions and types that its clauses need are out of sight.
  unsigned Gaps = 0;
  /// A clause may read what the object does not own.
  bool MayBeRemote = false;

  // Of a function.
  std::optional<unsigned> Owner;
  std::vector<unsigned> Overrides;
  /// A program that has it needs all its overrides.
  bool Sealed = false;
  /// The virtual functions of the objects whose class it knows.
  std::vector<unsigned> Targets;
  /// The classes that it is a member or operator of, or whose secrets it uses.
  std::vector<unsigned> InsiderOf;
  /// The classes that it gives to a library function with no model.
  std::vector<unsigned> Lends;
  /// Any file may widen these two.
  Access Declared = Access::Public;
  std::optional<Place> AddressTaken;
  /// It has an invariant or a contract to keep, so some file must define it.
  bool Owed = false;
};

} // namespace invar::linking

namespace invar {

struct Catalog {
  std::vector<linking::Entry> Entries;
  std::vector<linking::Lapse> Omissions;

  friend auto fieldsOf(Catalog &C) { return std::tie(C.Entries, C.Omissions); }
};

/// The bytes that FileIR::read takes.
std::string encode(const Catalog &Contents);

} // namespace invar

#endif
