// The names that a model file may use: the counterparts, and what a recipe can
// call.

#ifndef INVAR_LIBRARY_MODELS_VOCABULARY_H
#define INVAR_LIBRARY_MODELS_VOCABULARY_H

#include "invar/Library/Families.h"

namespace invar::models {

struct Counterpart {
  llvm::StringLiteral Name;
  library::Family Kind;
  /// How many type arguments it must have.
  unsigned Needed;
  /// The standard classes that stand for those that may follow.
  llvm::StringLiteral Optional = "";
  /// Those that follow in any case.
  llvm::StringLiteral Fixed = "";

  bool isMap() const { return Name.ends_with("map"); }
  /// Whether it owns any number of elements.
  bool isContainer() const { return Fixed.ends_with("allocator"); }
};

llvm::ArrayRef<Counterpart> allCounterparts();
const Counterpart *findCounterpart(llvm::StringRef Name);

/// The name of a member in the tables of models.
llvm::StringRef tableName(llvm::StringRef Member);
/// Whether a table of models for the family has a member of that name.
bool hasStandardMember(library::Family Kind, llvm::StringRef Member);

enum class Yields : std::uint8_t {
  Nothing,
  Size,
  Truth,
  Sign,
  Element,
  Iterator,
};
/// What a standard member or function gives to a recipe that computes with it.
Yields resultOf(llvm::StringRef Name);

/// The standard functions that a recipe may call.
inline constexpr llvm::StringLiteral StandardFunctions =
    "std::erase std::ranges::count std::ranges::fill std::ranges::find "
    "std::ranges::reverse std::swap";

/// The number of arguments of a function of the recipes' own; missing if there
/// is none of that name.
std::optional<unsigned> builtinArity(llvm::StringRef Name);

} // namespace invar::models

#endif
