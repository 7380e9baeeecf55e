// A class of another library, as a model file describes it.

#ifndef INVAR_LIBRARY_DESCRIPTION_H
#define INVAR_LIBRARY_DESCRIPTION_H

#include "invar/IR/Program.h"
#include "invar/Library/ModelFile.h"

#include "llvm/ADT/StringMap.h"

#include <functional>

namespace invar::models {

/// A model, and what it leaves to the instance of the class.
struct Description {
  const ClassModel *Model = nullptr;
  const ModelFile *File = nullptr;
  /// For a class that is like its base, the description of that, if any.
  const Description *Base = nullptr;
  /// The template arguments that are integers, by the model's names.
  llvm::StringMap<Integer> Constants;
  /// What its member 'size' returns; null if there is none.
  const Type *SizeTy = nullptr;
  /// Gives its member type 'iterator', or null.
  std::function<const Type *()> Iterator;

  /// That of the class which has the state.
  const Description &root() const { return Base ? Base->root() : *this; }
};

struct TypeArgument {
  const Type *Ty = nullptr;
  bool Const = false;
};

/// How many template arguments the counterpart of Model takes from the class
/// unless the model names them.
unsigned neededArguments(const ClassModel &Model);
/// Whether its elements are pairs of the first two arguments.
bool holdsPairs(const ClassModel &Model);

/// Gives Subject the fields of its counterpart. Pair is for holdsPairs.
void defineLike(Class &Subject, const ClassModel &Model,
                llvm::ArrayRef<TypeArgument> Arguments, const Type *Pair,
                Program &Unit);

/// Gives Subject a field for each observer without arguments, given by its name
/// and result, and one that the other observers depend on.
void defineObservers(
    Class &Subject,
    llvm::ArrayRef<std::pair<std::string, const Type *>> WithoutArguments,
    Program &Unit);

/// What a report lists for the use of a model.
std::string assumptionOf(llvm::StringRef Name, const ModelFile &File);

} // namespace invar::models

#endif
