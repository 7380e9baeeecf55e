// Emits what a recipe says, by way of the standard library's models.

#ifndef INVAR_LIBRARY_MODELS_RECIPERUNNER_H
#define INVAR_LIBRARY_MODELS_RECIPERUNNER_H

#include "DescribedCall.h"

namespace invar::library {

/// A recipe that does not fit the types of a call rejects it, so that it has no
/// model. Integers in a recipe do not overflow.
class RecipeRunner {
public:
  RecipeRunner(Model &M, const models::Description &Class);

  void run(const models::MemberModel &Member, Operands Given);

private:
  using Recipe = models::Recipe;
  using Values = llvm::SmallVector<Operand, 3>;

  void bind(const models::MemberModel &Member, Operands Given);
  void assumeFacts();
  void forward(llvm::StringRef Member, Operands Given);

  Operand number(Term Value) const { return {Value, Wide}; }
  Operand truth(Term Holds) const { return {Holds, M.Unit.boolType()}; }
  Term integer(const Operand &Source);
  Term condition(const Recipe &Node);
  Values arguments(llvm::ArrayRef<Recipe> Nodes);
  /// What a standard member is to give; it has no type if there is nothing.
  Operand resultFor(const Operand &Object, llvm::StringRef Member);
  bool isStandardCall(const Recipe &Node) const;
  /// Without a Result, gives what resultFor says.
  Operand standardCall(const Recipe &Node, std::optional<Operand> Result);
  const models::MemberModel *helper(llvm::StringRef Name) const;
  Operand builtin(const Recipe &Call);
  Operand name(llvm::StringRef Name);
  Operand part(const Recipe &Node);
  Operand unary(const Recipe &Node);
  Operand binary(const Recipe &Node);
  /// May have no type.
  Operand evaluate(const Recipe &Node);
  Operand operand(const Recipe &Node);

  void deliver(const Operand &Source);
  void result(const Recipe &Node);
  void branch(const Recipe &If);
  void execute(const Recipe &Node);

  Model &M;
  TermPool &Terms;
  const models::Description &Class, &Root;
  const Type *Wide;
  llvm::StringMap<Values> Scope;
  /// Receives a result that is a scalar or a reference.
  Term Variable = nullptr;
  /// Whether every path so far has set the result or thrown, and whether any
  /// has set it.
  bool Delivered = false, Begun = false;
  /// Inside a helper, where its result goes.
  Operand *HelperResult = nullptr;
  std::size_t Depth = 0;
  bool Searching = false;
};

} // namespace invar::library

#endif
