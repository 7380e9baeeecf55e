// What each function may write, touch and hand out, with all that it calls.

#ifndef INVAR_ANALYSIS_EFFECTS_H
#define INVAR_ANALYSIS_EFFECTS_H

#include "invar/Analysis/Owners.h"
#include "invar/Analysis/Puns.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SparseBitVector.h"

#include <set>

namespace invar {

/// Where an object is, from a function's point of view. Inputs count from 0,
/// which is 'this'; the one after the parameters is a record result.
struct Origin {
  enum class Kind : std::uint8_t {
    /// In the object that an input points to.
    Input,
    /// Behind a pointer that is stored there.
    Behind,
    /// In one of the function's own objects.
    Local,
    /// With the index 1, as a place where a pointer is stored: the pointer is
    /// only the target of a virtual call on an object that has an owner.
    Anywhere,
  };

  Kind Is = Kind::Anywhere;
  unsigned Index = 0;

  auto operator<=>(const Origin &) const = default;
};

/// Where a pointer may point, with the tags of the fields on the way there.
/// Beside those, ElementTag says that it may also be in no field.
using Pointees = std::map<Origin, std::set<std::int64_t>>;

/// The tags of some fields.
using FieldSet = llvm::SparseBitVector<>;

/// What is written in one place.
struct Changes {
  /// The innermost field of each written address.
  FieldSet Fields;
  /// Scalars written through a pointer, whatever they are part of.
  TypeSet Scalars;
};

/// By field and by type, all that outlives a call and may differ after it.
struct Frame {
  std::map<Origin, Changes> Places;
  bool Everything = false;

  bool empty() const { return Places.empty() && !Everything; }
  bool mayChange(const Field &Member) const;
};

/// The first step of a way from a function to something.
struct Step {
  Location Where;
  /// Where the way goes on; null if it ends here.
  const Function *Through = nullptr;
  /// What happens at its end.
  std::string What;
};

struct Contact {
  /// The inputs in or at which it happens, unless it is anywhere.
  std::set<unsigned> Inputs;
  bool Anywhere = false;
  Step First;
};

struct Effect {
  Frame Writes;
  /// Every field on the way to what it writes or holds a pointer to, and every
  /// field that it names.
  FieldSet Written, Named;
  /// What its own statements write, with all fields on the way. A field counts
  /// as soon as its address is used for anything but a load.
  Changes Own;
  /// The classes with an invariant that it has to do with, in locals too.
  ClassSet Meets;
  /// The classes with an invariant whose objects it calls, receives or reads.
  llvm::MapVector<const Class *, Contact> Contacts;
  /// It runs code that can do anything; or code that is only out of sight.
  std::optional<Step> Unknown, Unseen;
  /// A function out of sight that never returns, and that it may end in.
  const Function *EndsIn = nullptr;
  /// It has or calls a contract, or has an object with an invariant.
  bool MeetsAnnotation = false;
  bool Asserts = false, Throws = false;
  /// It may go from an input to the objects beside it in an array.
  bool Strays = false;
  /// It may cast a pointer to a part into one to the object around that.
  bool CastsOutward = false;
  /// The fields of objects with an invariant that it casts pointers to, and
  /// whether it may write any object as another type. With both it writes
  /// those.
  FieldSet Disguised;
  bool Reinterprets = false;

  /// Pointers that it returns, stores in an input, or stores anywhere.
  Pointees Returned;
  std::map<Origin, Pointees> Stored;
  /// Some of those that it stores allow writes.
  bool StoresWritable = false;

  /// Whether it may write a field of its own object.
  bool writesOwnObject() const {
    return Writes.Places.contains({Origin::Kind::Input, 0});
  }
  bool callsOut() const { return Unknown || Unseen; }
};

/// Those that have no parameter.
inline llvm::ArrayRef<Argument>
variadicArguments(const Function &Callee, llvm::ArrayRef<Argument> Given) {
  return Given.drop_front(std::min(Given.size(), Callee.Parameters.size()));
}

class Effects {
public:
  Effects(const Program &Unit, const Classes &Hierarchy, Owners Owning);

  const Effect &of(const Function &Routine) const;
  const Puns &puns() const { return Punned; }
  /// Whether a pointer from elsewhere may point at or into the field.
  bool exposed(const Field &Member) const;
  /// Whether its class gives others a way to write it, or what it owns.
  bool handedOut(const Field &Member) const {
    return HandedOut.contains(Member.Tag);
  }
  /// Where the field is handed out, or else where a virtual function is called
  /// on an object of the type that it owns. Null if neither happens.
  const Location *whereHandedOut(const Field &Member, const Type *Owned) const;
  /// Whether an object may keep a writable pointer into this field of its own.
  bool selfPointed(const Field &Member) const;
  /// The same for any pointer, one to const too.
  bool selfKept(const Field &Member) const {
    return SelfKept.contains(Member.Tag);
  }
  /// Whether any pointer into the field may be stored past a routine's end.
  bool retained(const Field &Member) const;
  /// Null unless the tag is that of a raw pointer that is taken for an owner.
  const Ownership *ownershipOf(std::int64_t Tag) const;
  /// The type of a field, but an Owner for such a pointer.
  const Type *heldAs(const Field &Member) const;
  /// The types of the separate objects that an object owns, directly or not.
  TypeSet ownedBy(const Type &Ty, bool WithParts = true) const;
  /// Whether code only loads and stores such a pointer by name, and gives
  /// nobody a way to write what it owns.
  bool isPrivateOwner(std::int64_t Tag) const {
    return !whereHandedOut(*Unit.fieldWithTag(Tag), nullptr) &&
           !Indirect.contains(Tag);
  }
  /// The functions whose own statements name one.
  llvm::ArrayRef<const Function *> usersOfOwners() const {
    return OwnerUsers.getArrayRef();
  }
  /// Whether a library function could come back to the program through a value.
  bool isCode(const Type &Ty) const;
  /// Whether it might, through the operations of a class or its invariant.
  bool mayRunUserCode(const Type &Ty) const;
  /// The constructors and operators that a library function could run unasked.
  std::vector<const Function *> implicitOperations(const Type &Ty) const;
  /// Whether a call may reach a 'throw' that is in sight, in an override or in
  /// code that the library runs too.
  bool mayThrow(const stmt::Call &Call) const;
  /// Those in the program, direct or not.
  auto overridersOf(const Function &Base) const {
    return llvm::make_second_range(
        llvm::make_range(Overriders.equal_range(&Base)));
  }
  /// Whether an object can be written through a pointer to const.
  bool ignoresConst(const Type &Ty) const;

private:
  friend class EffectScan;
  friend class PointerFlow;

  void exposeThroughUnseen();
  /// Whether an object with an invariant may contain one of the type.
  bool isPartOfGuarded(const Type &Ty) const;

  const Program &Unit;
  const Classes &Hierarchy;
  Owners Owning;
  /// The owners that may be written without being named.
  std::set<std::int64_t> Indirect;
  llvm::SetVector<const Function *> OwnerUsers;
  Puns Punned{Unit, Hierarchy};
  std::map<const Function *, Effect> Summaries;
  /// Each class's members, and the free operators that take it.
  std::multimap<const Class *, const Function *> Operations;
  std::multimap<const Function *, const Function *> Overriders;
  /// What a call through a pointer or a std::function may run.
  std::vector<const Function *> Callables;
  std::set<std::int64_t> Exposed, SelfPointed, SelfKept, Retained;
  std::map<std::int64_t, Location> HandedOut;
  /// The classes through which virtual functions are called on owned objects,
  /// and the fields on the way. That hands out those objects alone.
  ClassSet Called;
  std::map<std::int64_t, Location> CalledThrough;
  /// The answers of mayRunUserCode. A no is forgotten when an effect grows.
  mutable llvm::DenseMap<const Type *, bool> RunsUserCode;
};

} // namespace invar

#endif
