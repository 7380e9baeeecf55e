// Types, fields and classes.

#ifndef INVAR_IR_TYPE_H
#define INVAR_IR_TYPE_H

#include "invar/IR/Location.h"
#include "invar/IR/Term.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace invar {

struct Class;
struct Clause;
struct Function;

enum class TypeKind : std::uint8_t {
  Void,
  Bool,
  /// Also characters, enumerations and bit-fields, at their real width.
  Integer,
  Float,
  /// Also references, and pointers to functions (whose element is Void).
  Pointer,
  /// A pointer that is the only owner of what it points to.
  Owner,
  Record,
  Array,
};

/// Types are unique within a Program, so they compare by address.
struct Type {
  TypeKind Kind = TypeKind::Void;
  unsigned Bits = 0;
  bool Signed = false;
  /// What a Pointer or Owner points to, or what an Array holds.
  const Type *Element = nullptr;
  /// Whether a Pointer allows writes to its element.
  bool Writable = false;
  /// A Pointer to a function or a member function.
  bool Code = false;
  /// An Array without a length has an element at every integer.
  std::optional<std::uint64_t> Length;
  const Class *Record = nullptr;
  /// An enumeration's names, for counterexamples.
  std::vector<std::pair<Integer, std::string>> Enumerators;
  /// The sizeof of a scalar; 0 if unknown. See size().
  std::uint64_t Bytes = 0;
  /// Its position among the types of its Program.
  unsigned Number = 0;

  bool isScalar() const;
  bool isAddress() const {
    return Kind == TypeKind::Pointer || Kind == TypeKind::Owner;
  }
  /// The sort of a scalar's value.
  Sort sort() const;
  /// The values of an Integer.
  Range range() const;
  /// Its sizeof; 0 if unknown.
  std::uint64_t size() const;
  /// A character type or std::byte, through which any object may be accessed.
  bool isByte() const { return Kind == TypeKind::Integer && Bits == 8; }
  /// Whether a load of one scalar type sees a store of the other.
  bool sharesCellsWith(const Type &Other) const;
};

enum class Access : std::uint8_t { Public, Protected, Private };

/// What makes a class, function or global the same one in another file. It is
/// filled in only where files are to be linked.
struct LinkName {
  std::string Mangled;
  /// Otherwise each file has its own.
  bool Shared = false;
  /// Its annotations as written, on which files have to agree.
  std::string Annotations;
};

/// A data member, or, with no owner, an object of static storage duration.
struct Field {
  /// The tag in its address; see Op::At.
  std::int64_t Tag = 0;
  /// As a user would write it after the object: "used", "size()". The array
  /// that holds a container's elements has the empty name.
  std::string Name;
  Location Where;
  const Class *Owner = nullptr;
  const Type *Ty = nullptr;
  Access Declared = Access::Public;
  /// Never changes after its initialization: const with nothing mutable
  /// inside, or a reference.
  bool Constant = false;
  /// Can be written through a pointer to const.
  bool Mutable = false;
  /// A Pointer that is never null and that users write without '*'.
  bool Reference = false;
  /// Bookkeeping of a library model, which counterexamples leave out.
  bool Hidden = false;
  /// In bytes from the start of its owner; missing for a bit-field, a global
  /// and a field of a library model.
  std::optional<std::uint64_t> Offset;
  /// For a global that stands for the address of a function; may be null.
  const Function *Code = nullptr;
  /// Only without an owner.
  LinkName Link;
};

/// What the models need to know about a class from a system header.
struct LibraryClass {
  /// Its public name without template arguments: "std::vector".
  std::string Name;
  /// One entry for each template argument, with packs expanded.
  std::vector<const Type *> TypeArguments;
  std::vector<std::optional<Integer>> ValueArguments;
  /// Which of them are references; their TypeArguments are Pointers.
  std::vector<std::size_t> ReferenceArguments;
  /// Whether the first of them is const, as a map's key is.
  bool FirstIsConst = false;
  /// Public member types, such as "value_type" and "iterator_category".
  std::map<std::string, const Type *> MemberTypes;
  bool Modelled = false;
  /// It may hold a callable whose type it has erased, as std::function does.
  bool HoldsCode = false;
};

/// A base subobject has the address of the whole object; the tags of their
/// fields tell them apart.
struct Class {
  /// Qualified, without template arguments.
  std::string Name;
  /// As a diagnostic would show it: "Level<long>".
  std::string DisplayName;
  Location Where;
  const Type *Ty = nullptr;
  std::vector<const Class *> Bases;
  /// Where each of them starts, in bytes; missing for a virtual one.
  std::vector<std::optional<std::uint64_t>> BaseOffsets;
  /// Those of its bases that are not public.
  std::vector<const Class *> HiddenBases;
  /// Without those of its bases.
  std::vector<const Field *> Fields;
  /// Without those of its bases, in source order.
  std::vector<const Clause *> Invariant;
  /// Qualified names, without template arguments, of friend classes, functions
  /// and templates.
  std::vector<std::string> Friends;
  /// Every member function in the program, implicit ones too.
  std::vector<const Function *> Members;
  /// For a nested class, the class around it and its access there.
  const Class *Outer = nullptr;
  Access Declared = Access::Public;
  /// Its sizeof; 0 if unknown.
  std::uint64_t Bytes = 0;
  bool Polymorphic = false;
  /// How many virtual functions it declares, whether or not they are Members.
  unsigned Virtuals = 0;
  bool Final = false;
  bool Closure = false;
  /// Its fields share their storage.
  bool Union = false;
  /// Defined inside a function.
  bool Local = false;
  /// It, a base or a member has a hand-written copy or move constructor.
  bool CopiesByHand = false;
  /// It, a base or a member has a mutable field, so const does not protect it.
  bool HasMutable = false;
  std::optional<LibraryClass> Library;
  /// Where new public members could be declared, for fix-its.
  Location InsertionPoint;
  LinkName Link;

  /// True for the class itself too.
  bool derivesFrom(const Class &Base) const;
};

} // namespace invar

#endif
