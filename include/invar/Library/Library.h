// Models of the standard library: classes as a few fields, functions as a few
// statements.

#ifndef INVAR_LIBRARY_LIBRARY_H
#define INVAR_LIBRARY_LIBRARY_H

#include "invar/IR/Builder.h"

namespace invar {

namespace models {
struct Description;
} // namespace models

enum class Category : std::uint8_t {
  /// A scalar itself; every other category is an address.
  Value,
  LValue,
  ConstLValue,
  /// May be moved from: an rvalue reference, or a record passed by value.
  RValue,
};

struct Operand {
  Term Value = nullptr;
  /// The type of the value, or of the object at the address. It is the class as
  /// written, before any conversion to a base.
  const Type *Ty = nullptr;
  Category How = Category::Value;
  /// The caller left it to a default argument.
  bool Defaulted = false;
  /// The characters of a narrow string literal, without the final null.
  std::optional<std::string> Literal;
};

struct LibraryCall {
  FunctionKind Kind = FunctionKind::Free;
  /// "push_back" or "operator[]" for a member, "operator bool" for a conversion
  /// to bool, empty for a constructor or destructor; otherwise the public
  /// qualified name: "std::min", "std::ranges::find", "memcpy".
  std::string Name;
  /// The object of a member, or where a constructor builds one.
  Operand Target;
  std::vector<Operand> Arguments;
  /// The callee's template arguments, as in LibraryClass.
  std::vector<const Type *> TypeArguments;
  std::vector<std::optional<Integer>> ValueArguments;
  /// For a record result, Value is where to construct it. For a reference, Ty
  /// is what it refers to. The model sets Value to a scalar or a reference.
  Operand Result;
  /// The object or function called, in the user's words.
  std::string Spelling;
  /// The target's comparison reads more than the elements, so what was in order
  /// may no longer be.
  bool OrderMayChange = false;
  /// What a model file says of the target's class as written, if anything.
  const models::Description *Described = nullptr;
  /// For such a call, what tells the callee from its overloads.
  std::string Signature;
  /// A described class whose members here are those of its counterpart.
  const Type *AsStandard = nullptr;
};

/// The assumption behind every model of a lock or an atomic object.
inline constexpr const char *OneThread =
    "threads are outside the model: locks do nothing, and no other thread "
    "changes an object";

/// The assumption behind every allocation whose operator is out of sight.
inline constexpr const char *PlainAllocation =
    "the global operator new and delete only provide and take back storage";

/// What a model asks of the language. Each may run user code, and each picks
/// the overload that C++ would. One that cannot emits Unmodelled.
class Language {
public:
  virtual ~Language() = default;

  /// Initializes as 'Ty(Arguments...)' does: copies, moves, converts, or with
  /// no arguments value-initializes.
  virtual void construct(Term Address, const Type *Ty,
                         llvm::ArrayRef<Operand> Arguments) = 0;
  virtual void assign(Term Address, const Type *Ty, Operand Source) = 0;
  /// Runs the destructor, virtually if Dynamic and it is virtual, then Release.
  virtual void destroy(Term Address, const Type *Ty, bool Dynamic) = 0;
  /// Runs the class's own operator delete on Freed, or if that is null its own
  /// operator new, if it has one.
  virtual void runAllocator(const Type *, bool /*Array*/, Term /*Freed*/) {}
  /// Calls a closure, a function object or a pointer to a function.
  virtual Operand invoke(Operand Callable,
                         llvm::ArrayRef<Operand> Arguments) = 0;
  /// Applies a binary operator given by its spelling: "==", "<", "+". The
  /// spelling "swap" calls the user's own; its result has no type if there is
  /// none.
  virtual Operand binary(llvm::StringRef Operator, Operand Left,
                         Operand Right) = 0;
  /// The scalar of type To that Source converts to.
  virtual Term convert(Operand Source, const Type *To) = 0;
  /// The hand-written copy and move operations and destructors of Ty and of its
  /// bases and members. Without any, Copy does what C++ does.
  virtual std::vector<const Function *> handWritten(const Type *Ty) = 0;
  /// Whether 'Ty()' has no side effect and always gives the same value.
  virtual bool hasConstantDefault(const Type *Ty) { return Ty->isScalar(); }
  /// The type of a standard exception, for Throw; null if it is not declared.
  virtual const Type *exception(llvm::StringRef Name) = 0;
  /// Code out of sight may from now on call an object of this type.
  virtual void eraseType(const Type *Callable) = 0;
  /// Whether signed overflow is defined, as by -fwrapv.
  virtual bool wrapsSigned() = 0;
  /// What a model file says of a class; null if nothing.
  virtual const models::Description *description(const Type *) {
    return nullptr;
  }
  /// A call has been given the model of this entry of allModelEntries().
  virtual void noteModelUse(llvm::function_ref<std::string()> /*Entry*/) {}
};

/// What ordering or subtracting two pointers or iterators needs. It also holds
/// where a symbol lets all be compared, so assuming it rules out no run; it
/// only serves to prove the same of a later comparison.
Term areComparable(Term Left, Term Right, Program &Unit);

/// Gives a class from a system header its fields, if it has a model.
void defineLibraryClass(Class &Subject, Program &Unit);

/// Emits the model of a call. If there is none, emits nothing and is false.
bool emitLibraryCall(LibraryCall &Call, Builder &Code, Language &Host);

/// Each name in each row of the tables of models.
std::vector<std::string> allModelEntries();

} // namespace invar

#endif
