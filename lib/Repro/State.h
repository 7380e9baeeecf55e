// Writes the statements that build the objects of a witness.

#ifndef INVAR_REPRO_STATE_H
#define INVAR_REPRO_STATE_H

#include "Draft.h"
#include "Image.h"

#include "invar/Library/Layout.h"

namespace invar::repro {

// The program sets the fields of such a class one by one. It fills any other
// through its interface.
using library::isUserClass;

/// An object of the witness, and an expression for it.
struct Place {
  std::string Text;
  Term Address = nullptr;
  const Type *Ty = nullptr;
  /// False for an element that only the call adds.
  bool Exists = true;

  explicit operator bool() const { return !Text.empty(); }
};

/// What is known of an object from the pointer that leads to it.
struct Hint {
  std::string Name;
  /// Its type in C++, for one that the IR cannot spell.
  std::string Type;
  /// If not 0, it is the first of at least so many.
  std::int64_t Count = 0;
};

/// The expression for a member; empty for a model's own bookkeeping.
Place memberOf(const Draft &Listing, const Place &Whole, const Field &Member);
/// Those of its bases too.
std::vector<const Field *> allFields(const Class &Of);
/// A value of the enumeration that C++ writes as Spelled.
std::string enumerator(const std::string &Spelled, const Type *Ty, Term Value);

class StateWriter {
public:
  StateWriter(Draft &Listing, const Witness &Found, Lines &Out);

  // State.cpp: which objects there are.
  /// Builds it, or the object around it, unless that has been done. Empty if
  /// its type cannot be named.
  Place object(Term Address, const Type *Ty, const Hint &About);
  /// Empty if it has not been built.
  Place existing(Term Address, const Type *Ty);
  /// Declares that an object which the program makes in another way is there.
  void adopt(const Place &Made) { Roots.push_back(Made); }
  /// Declares a variable that holds a scalar.
  void variable(const std::string &Name, const std::string &Spelled,
                const Type *Ty, Term Value);
  void globals();
  /// Sets the pointers, which wait until their targets can be built.
  void link();
  /// Writes statements that take the built objects on to a later state.
  Lines change(llvm::ArrayRef<Cell> Later);

  // Fill.cpp: what the objects hold.
  void fill(const Place &At);
  /// Sets only scalars, in storage that holds no object yet.
  void fillStorage(const Place &At);

  /// While it is set, strings and smart pointers of which nothing is known are
  /// such that to copy or share them allocates.
  bool Plentiful = false;

private:
  struct Buffer {
    Term First;
    std::int64_t Count;
    const Type *Ty;
    std::string Name;
  };
  struct Sequence {
    std::string Text;
    /// The index of its first element in the witness.
    Integer Origin;
    std::int64_t Size;
    bool Contiguous;
  };

  void survey(Term Address, const Type *Ty);
  const Type *mostDerived(Term Address, const Type *Ty) const;
  Term rowOf(Term Address) const;
  Place locate(Term Address, const Type *Ty, const Hint *Create);
  Place locateElement(Term Address, const Type *Ty, const Hint *Create);
  Place global(const Field &Variable);
  Place create(Term Address, const Type *Ty, const Hint &About);
  Place createBuffer(Term Address, const Type *Ty, const std::string &Spelled,
                     const Hint &About);
  std::string pointer(Term Target, const Type *Pointee, const Hint &About);
  Hint hintFor(const std::string &Pointer, const Type *Pointee) const;
  Term newAddress();

  void say(std::string Line) { Out->push_back(std::move(Line)); }
  void assign(const Place &At, Term Value);
  void fillPointer(const Place &At);
  void fillReference(const Place &Whole, const Field &Member);
  void fillArray(const Place &At, const Sequence &Shape);
  void fillRecord(const Place &At);

  // Containers.cpp: the classes of the standard library.
  Term slot(const Place &At, unsigned Slot) const;
  Term slotAddress(const Place &At, unsigned Slot) const;
  std::int64_t sizeOf(const Place &At) const;
  void fillLibrary(const Place &At);
  void fillSequence(const Place &At);
  std::vector<Integer> nodeIds(const Place &At) const;
  void fillList(const Place &At);
  void fillTable(const Place &At);
  std::string key(const Place &Table, const Place &Key, const Integer &Id);
  void fillOwner(const Place &At);
  void fillView(const Place &At);
  void fillIterator(const Place &At);

  // Strings.cpp
  std::string characters(const Place &At, Term Id);
  std::string text(const Place &At, Term Id);

  Draft &Listing;
  TermPool &Terms;
  Lines *Out;
  const Image Start;
  const Image *Now = &Start;
  /// The objects are there already, so only what Now covers is written.
  bool Changing = false;

  std::vector<Place> Roots;
  std::vector<Buffer> Buffers;
  /// By the address of the array, or of the order of nodes.
  llvm::DenseMap<Term, Sequence> Sequences;
  llvm::DenseMap<Term, Place> Nodes;
  std::deque<std::function<void()>> Links;
  /// The least and greatest index that is used in each row of addresses.
  llvm::DenseMap<Term, std::pair<Integer, Integer>> Extents;
  llvm::DenseMap<Term, llvm::SmallVector<const Class *, 2>> SeenAs;
  /// Strings by their content ids, and the first shared owner of each object.
  llvm::DenseMap<Term, std::string> Contents, Owners;
  llvm::DenseMap<const Type *, Term> Spares;
  unsigned Invented = 0;
};

} // namespace invar::repro

#endif
