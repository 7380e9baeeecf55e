// The types that a program's pointers may see in objects of other types.

#ifndef INVAR_ANALYSIS_PUNS_H
#define INVAR_ANALYSIS_PUNS_H

#include "invar/Analysis/Classes.h"

namespace invar {

/// Whether a cast may be all that makes an aggregate of some bytes.
bool mayMakeAggregate(const stmt::Cast &S);
/// Whether a cast may lead from a part to the object around it.
bool castsOutward(const stmt::Cast &S);

/// A pointer whose cast is in sight has an address that shows what it points
/// into. This answers for the others, from the types of all casts.

class Puns {
public:
  /// What is known of where a pointer comes from.
  enum class Source : std::uint8_t {
    /// A caller, or code out of sight.
    Outside,
    /// The routine's own code, by a way that is only approximated.
    Lost,
    /// It was a 'void *' when the routine first saw it.
    Untyped,
  };

  /// The objects that a pointer may point into, besides those of its own type.
  struct Storage {
    TypeSet Types;
    bool AnyScalar = false;
    /// Arrays of bytes, which are there to hold other objects.
    bool Raw = false;

    bool empty() const { return Types.empty() && !AnyScalar && !Raw; }
  };

  Puns(const Program &Unit, const Classes &Hierarchy);

  /// Whether no pointer that the program holds can have another type's object.
  bool empty() const { return Casts.empty() && !Loose; }
  /// Whether a pointer to an object with an invariant may lose its type.
  bool erasesInvariant() const;
  /// Whether pointers to signed and unsigned integers of a width may be mixed.
  bool mixes(unsigned Bits) const { return Loose || Mixed.contains(Bits); }
  /// Whether a load of one scalar type sees a store of the other at the same
  /// address. Signedness counts unless a cast may have changed it.
  bool shareCells(const Type &A, const Type &B) const;
  /// Whether an object of type Whole may have a part that Part names.
  bool contains(const Type &Whole, const Type &Part) const;
  const Storage &behind(const Type &Seen, Source From, bool Writes) const;

private:
  struct Pun {
    /// Null for a pointer without a type, or an integer.
    const Type *From, *To;
    bool Writable;

    bool operator==(const Pun &) const = default;
  };

  void add(const stmt::Cast &S);

  const Classes &Hierarchy;
  std::vector<Pun> Casts;
  /// The types that pointers lose on their way to 'void *' or an integer.
  TypeSet Erased;
  llvm::SmallSetVector<unsigned, 4> Mixed;
  bool Loose = false;
  mutable std::map<std::tuple<const Type *, Source, bool>, Storage> Answers;
};

/// What a pointer points to, without the ranks of an array. Null if that has no
/// size, or if Pointer is an integer.
const Type *sizedPointee(const Type &Pointer);
/// Whether a pointer to either type serves as one to the other, unchanged.
bool interchangeable(const Type &A, const Type &B);

} // namespace invar

#endif
