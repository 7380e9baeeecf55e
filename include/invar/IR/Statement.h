// Structured statements.
//
// Variables are temporaries: none carries a value from one iteration of a loop
// to the next. Whatever does, or has its address taken, lives in memory.

#ifndef INVAR_IR_STATEMENT_H
#define INVAR_IR_STATEMENT_H

#include "invar/IR/Type.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <variant>

namespace invar {

struct Statement;
using Statements = std::vector<Statement>;
using Label = unsigned;

/// A condition from the source. Body computes Value and has no lasting effect.
struct Predicate {
  Statements Body;
  Term Value = nullptr;
  std::string Text;
  /// The user's name for it, if any.
  std::string Tag;
  Location Where;
};

/// Count consecutive objects of one type, with all that is inside them. Without
/// a Count, every element of the array that Begin points into.
struct Region {
  Term Begin = nullptr;
  Term Count = nullptr;
  const Type *Ty = nullptr;
};

/// A scalar, or the address of a record. A reference is a Pointer.
struct Argument {
  Term Value = nullptr;
  const Type *Ty = nullptr;
};

enum class Hazard : std::uint8_t {
  /// Also a shift or a conversion out of range.
  Overflow,
  DivisionByZero,
  Null,
  /// Also the library's preconditions.
  Bounds,
};

namespace stmt {

struct Assign {
  Term Variable, Value;
};

/// Gives Variable any value of a scalar type.
struct Choose {
  Term Variable;
  const Type *Ty;
  /// Empty if the program really can produce every value.
  std::string Approximation;
};

/// Points Variable at a new object with arbitrary contents.
struct Allocate {
  Term Variable;
  const Type *Ty;
  /// Empty for a temporary.
  std::string Name;
  /// Outlives the function, as after 'new'.
  bool Dynamic = false;
};

/// Sets Variable to a pointer to the same byte that sees another type there,
/// or converts between a pointer and an integer. It accesses no memory.
struct Cast {
  Term Variable;
  Argument From;
  const Type *To;
  /// A pointer of type To, or null. Between pointers, the result is given as an
  /// element of Beside's array, so that their indices can be compared. From an
  /// integer, Beside is the result unless the integer shows where it points.
  Term Beside = nullptr;
  /// The result is an operand of a model, and the program never holds it.
  bool Fleeting = false;
};

struct Store {
  Term Address;
  const Type *Ty;
  Term Value;
};

/// Sets all scalars of a region at once. Value sees memory as it was, and
/// Offset, a variable, as the distance from the region's Begin.
struct Fill {
  Region Target;
  Term Offset, Value;
};

/// Copies all contents, like memmove. It runs no user code.
struct Copy {
  Region Target;
  Term Source;
  /// Every object of Target is a copy of the one at Source.
  bool Repeat = false;
};

/// Makes every pointer into From point to the same place in To instead, as
/// when a container's storage changes hands.
struct Retarget {
  Region From;
  Term To;
};

/// Makes a region's contents arbitrary.
struct Havoc {
  Region Target;
  /// Empty if they really are, as for storage about to be initialized.
  std::string Approximation;
};

/// The objects of a region end their life. Destructors have already run.
struct Release {
  Region Target;
};

/// An object has come to be without a constructor, as an aggregate does.
struct Open {
  Term Address;
  const Class *Of;
};

/// Code that is out of sight may from now on use a value, as when a closure
/// goes into a std::function.
struct Publish {
  Argument Value;
};

struct If {
  Term Condition;
  Statements Then, Else;
};

/// A Jump to its label goes to its end.
struct Block {
  Label Exit;
  Statements Body;
};

struct Jump {
  Label Target;
};

/// Repeats until a Jump or Throw leaves it. Invariants hold before each round.
struct Loop {
  Statements Body;
  std::vector<Predicate> Invariants;
};

/// Runs Exit however Body is left. Exit may use only variables that are set
/// on every way out.
struct Cleanup {
  Statements Body, Exit;
  bool OnlyOnThrow = false;
};

struct Handler {
  /// Null for catch (...).
  const Type *Catches = nullptr;
  Statements Body;
  /// If set, a variable that receives the address of the exception, or null
  /// where that is not known.
  Term Object = nullptr;
};

struct Try {
  Statements Body;
  std::vector<Handler> Handlers;
};

struct Throw {
  /// Null if unknown, as for a rethrow.
  const Type *Ty = nullptr;
  /// The address of the exception; may be null.
  Term Object = nullptr;
};

/// May throw or not, as an allocation does. It counts with --exceptions=all,
/// and where a handler would catch it.
struct MayThrow {
  std::string Cause;
};

/// The program ends, as by abort().
struct Stop {};

enum class Dispatch : std::uint8_t { Direct, Virtual, Indirect };

struct Call {
  /// For a virtual call, the statically chosen one. Null if Indirect.
  const Function *Callee = nullptr;
  Dispatch How = Dispatch::Direct;
  /// The object of a member function, constructor or destructor.
  Term Target = nullptr;
  /// One for each parameter, then any variadic ones. The caller creates and
  /// destroys a record that goes by value.
  std::vector<Argument> Arguments;
  /// The variable that receives a scalar, or the address at which to construct
  /// a record. Null if there is no result.
  Argument Result;
  /// What an Indirect call calls, in the user's words: "on_click_".
  std::string Spelling;
  /// Constructs or destroys a base of the caller's object, or delegates.
  bool OnOwnObject = false;
  /// Stands for any number of such calls on objects like the given ones, as
  /// when a container destroys its elements. The body is not followed.
  bool Repeated = false;
  /// The function pointer of an Indirect call; may be null.
  Term Pointer = nullptr;
};

enum class Fold : std::uint8_t { First, Sum };

/// Evaluates Body, then Value, for each Index in [Low, High), and sets Variable
/// as Op::First or Op::Sum would. If Body turns out to have a lasting effect,
/// Otherwise runs instead of the whole statement.
struct Quantify {
  Fold Kind;
  Term Variable, Index, Low, High;
  Statements Body;
  Term Value;
  Statements Otherwise;
};

/// In a postcondition, runs Body in the state on entry. If Snapshot has a
/// Begin, the object then at Source is copied there, to be seen afterwards.
struct Old {
  Statements Body;
  Region Snapshot;
  Term Source = nullptr;
};

/// A truth about the language or the library, never about the user's code.
struct Assume {
  Term Condition;
};

/// The behaviour is undefined unless Condition holds.
struct Require {
  Hazard Kind;
  Term Condition;
  /// What goes wrong: "index may be out of range".
  std::string Text;
};

/// An assert macro.
struct Assert {
  Predicate Condition;
};

/// A construct with no model. It may do anything to Touches and what they
/// reach; without Confined, to all of memory, and it may run any code.
struct Unmodelled {
  /// Completes "invar has no model of ...".
  std::string What;
  std::vector<Argument> Touches;
  bool Confined = false;
};

/// Lists an assumption in the report of a routine that gets here.
struct Disclose {
  std::string Assumption;
};

/// In a constructor, the initializers are done. In a destructor, the body is,
/// and the members are next.
struct Milestone {};

} // namespace stmt

struct Statement {
  std::variant<stmt::Assign, stmt::Choose, stmt::Allocate, stmt::Store,
               stmt::Fill, stmt::Copy, stmt::Retarget, stmt::Havoc,
               stmt::Release, stmt::Open, stmt::Publish, stmt::If, stmt::Block,
               stmt::Jump, stmt::Loop, stmt::Cleanup, stmt::Try, stmt::Throw,
               stmt::MayThrow, stmt::Stop, stmt::Call, stmt::Quantify,
               stmt::Old, stmt::Assume, stmt::Require, stmt::Assert,
               stmt::Unmodelled, stmt::Disclose, stmt::Milestone, stmt::Cast>
      Action;
  Location Where;

  template <class Kind> const Kind *as() const {
    return std::get_if<Kind>(&Action);
  }
};

/// Calls Visit on every statement, nested ones too, in source order.
void forEachStatement(const Statements &Body,
                      llvm::function_ref<void(const Statement &)> Visit);
/// The terms that a statement itself evaluates.
llvm::SmallVector<Term> termsOf(const Statement &S);

} // namespace invar

#endif
