// How to write a program's classes and functions in C++, after its last line.

#ifndef INVAR_IR_SPELLINGS_H
#define INVAR_IR_SPELLINGS_H

#include "llvm/ADT/DenseMap.h"

#include <string>
#include <vector>

namespace invar {

struct Class;
struct Function;

/// A statement that makes a name mean what it does inside a class or function,
/// such as "using T = long;". One without a Name is always needed.
struct ScopeEntry {
  std::string Name, Statement;
};

/// Every type here can stand in front of a variable's name. It is empty if
/// there is no way to write it.
struct ClassSpelling {
  std::string Type;
  std::vector<ScopeEntry> Scope;
  /// How many pointers to virtual tables its objects hold.
  unsigned VirtualTables = 0;
  /// It or one of its virtual functions is final.
  bool UsesFinal = false;
  bool Union = false;
  /// For a closure, the type of each field.
  std::vector<std::string> Captures;
};

struct FunctionSpelling {
  /// As a call names it, with template arguments. A member's is unqualified.
  std::string Name;
  std::string Result;
  /// Without the '&' or '&&' of a reference.
  std::vector<std::string> Parameters;
  /// What follows the parameters: " const && noexcept".
  std::string Qualifiers;
  std::vector<ScopeEntry> Scope;
  /// The names that its declarations give to the parameters, with positions.
  std::vector<std::pair<std::string, unsigned>> Aliases;
  /// For each postcondition, its name for the result, if any.
  std::vector<std::string> ResultNames;
};

/// A function that the user's code needs and does not define.
struct MissingFunction {
  std::string Name, Result;
  /// What a definition has in front of its body. Empty for a constructor or a
  /// template, which are defined through their Symbols.
  std::string Head;
  std::vector<std::string> Symbols;
  /// Null if the IR lacks it.
  const Function *Lowered = nullptr;
};

struct Spellings {
  /// Only those outside the standard library.
  llvm::DenseMap<const Class *, ClassSpelling> Classes;
  llvm::DenseMap<const Function *, FunctionSpelling> Functions;
  std::vector<MissingFunction> MissingFunctions;
  /// The qualified names of variables that are used and not defined.
  std::vector<std::string> MissingVariables;
};

} // namespace invar

#endif
