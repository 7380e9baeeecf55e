// Functions, clauses, and the program that owns everything.

#ifndef INVAR_IR_PROGRAM_H
#define INVAR_IR_PROGRAM_H

#include "invar/IR/Statement.h"
#include "invar/IR/TermPool.h"
#include "invar/Invariant.h"

#include <deque>
#include <tuple>

namespace invar {

/// One conjunct of a class invariant.
struct Clause {
  const Class *Owner = nullptr;
  /// The variable that stands for the object in Condition.
  Term Self = nullptr;
  Predicate Condition;
  /// For a clause that is an assert of a checking function: Condition's Body
  /// calls that function, and the clause is that every Assert whose predicate
  /// is at this place holds whenever it is reached.
  Location OnlyAssert;
  /// The members of its own class, or a base, that the annotation names on the
  /// object itself. They decide its visibility.
  std::vector<const Field *> NamedFields;
  std::vector<const Function *> NamedFunctions;
  /// It needs a type that its file leaves incomplete, so Condition is only some
  /// function of the fields that it names.
  bool Opaque = false;
};

enum class Passing : std::uint8_t { Value, Reference, RvalueReference };

struct Parameter {
  std::string Name;
  /// Holds a scalar, or the address of a record. The body never assigns it.
  Term Variable = nullptr;
  /// A Pointer for a reference.
  const Type *Ty = nullptr;
  Passing How = Passing::Value;
};

enum class FunctionKind : std::uint8_t {
  Free,
  Static,
  Method,
  Constructor,
  Destructor,
  /// A closure's call operator. This is the closure.
  Lambda,
};

enum class Special : std::uint8_t { None, Copy, Move };

struct Function {
  /// Qualified, without template arguments. For a lambda, the function around.
  std::string Name;
  /// As a diagnostic would show it: "withdraw", "operator+=", "lambda".
  std::string ShortName;
  /// "void withdraw(int)".
  std::string Signature;
  /// The name in its definition, or else declaration; and its closing brace.
  Location Where, End;
  FunctionKind Kind = FunctionKind::Free;
  /// Whether a constructor or an operator= copies or moves.
  Special Transfer = Special::None;
  /// Any operator=.
  bool Assignment = false;
  const Class *Owner = nullptr;
  Access Declared = Access::Public;

  Term This = nullptr;
  std::vector<Parameter> Parameters;
  /// The body assigns a scalar to this variable, or constructs a record at the
  /// address that it holds. Its type is Void if there is no result.
  Argument Result;
  bool ReturnsReference = false;
  /// A lambda's captured 'this', a field of its closure.
  const Field *CapturedThis = nullptr;

  /// Over This and the parameters, and Result in a postcondition. An override
  /// has those of all that it overrides; preconditions of its own replace them.
  std::vector<Predicate> Pre, Post;
  /// The preconditions of each overridden function, where they are not Pre.
  std::vector<std::vector<Predicate>> InheritedPre;
  std::optional<Statements> Body;
  /// Set if all it does is return this member of its own object.
  const Field *GetterOf = nullptr;
  std::vector<const Function *> Overrides;

  bool Virtual = false;
  bool Const = false;
  /// Declared by the compiler or with "= default".
  bool Defaulted = false;
  bool FileLocal = false;
  /// From a system header, and no member of an annotated class. With a body it
  /// runs in place; without, it does anything to what its arguments reach.
  bool Library = false;
  bool CallbackFree = false;
  bool NoExcept = false;
  bool NoReturn = false;
  /// Compiled with -fno-strict-aliasing.
  bool LooseAliasing = false;
  /// Where its address is first taken, if it is.
  Location AddressTaken;
  /// An assert in its body that the preprocessor has dropped, as under NDEBUG.
  Location DroppedAssert;
  /// Pure virtual, so it needs no body.
  bool Abstract = false;
  /// Virtual, and all its overrides are in the program.
  bool Sealed = false;
  /// Here for its callers' sake; another file's run verifies it.
  bool Imported = false;
  LinkName Link;
};

/// Something annotated that could not be turned into IR.
struct Omission {
  std::string Name;
  Location Where;
  /// "it is never instantiated".
  std::string Reason;
};

/// One translation unit, perhaps linked with others. Its parts never move.
class Program {
public:
  Program();

  const Type *voidType() const { return &Types.front(); }
  /// That of 'unsigned char'.
  const Type *byteType() const { return &Types[1]; }
  const Type *typeWithNumber(unsigned Number) const { return &Types[Number]; }
  const Type *boolType();
  const Type *integerType(unsigned Bits, bool Signed);
  /// Always a new type.
  const Type *enumType(unsigned Bits, bool Signed,
                       std::vector<std::pair<Integer, std::string>> Names);
  /// 32 or 64 bits. Bytes is for a type that takes up more or less than that.
  const Type *floatType(unsigned Bits, std::uint64_t Bytes = 0);
  const Type *pointerTo(const Type *Element, bool Writable);
  /// Bytes is for one to a member function, which is larger than others.
  const Type *functionPointer(std::uint64_t Bytes = 0);
  const Type *ownerOf(const Type *Element);
  const Type *arrayOf(const Type *Element, std::optional<std::uint64_t> Length);

  /// Also makes its type.
  Class &addClass(std::string Name);
  /// Also lists it in Owner, which is null for a global.
  Field &addField(Class *Owner, std::string Name, const Type *Ty);
  Function &addFunction() { return Functions.emplace_back(); }
  /// Also lists it in Owner.
  Clause &addClause(Class &Owner);
  Label newLabel() { return NextLabel++; }

  /// Null for a tag that is no field's.
  const Field *fieldWithTag(std::int64_t Tag) const;
  const std::deque<Class> &classes() const { return Classes; }
  const std::deque<Field> &fields() const { return Fields; }
  const std::deque<Function> &functions() const { return Functions; }
  const std::deque<Clause> &clauses() const { return Clauses; }

  TermPool Terms;
  /// On the target. It is set before the first pointer type is made.
  std::uint64_t PointerBytes = 8;
  std::vector<Omission> Omissions;
  /// The uninterpreted functions of the library's models, by name.
  std::map<std::string, const Symbol *> LibrarySymbols;

private:
  const Type *add(Type New);
  const Type *unique(Type Wanted);

  using TypeKey = std::tuple<TypeKind, unsigned, bool, const Type *, bool, bool,
                             std::optional<std::uint64_t>, std::uint64_t>;
  /// The first is void, and each class has one.
  INVAR_INVARIANT(Classes.size() < Types.size()) std::deque<Type> Types;
  std::map<TypeKey, const Type *> UniqueTypes;
  std::deque<Class> Classes;
  std::deque<Field> Fields;
  std::deque<Function> Functions;
  std::deque<Clause> Clauses;
  Label NextLabel = 0;
};

} // namespace invar

#endif
