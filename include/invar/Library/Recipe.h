// The small language in which a model file says what a member does.

#ifndef INVAR_LIBRARY_RECIPE_H
#define INVAR_LIBRARY_RECIPE_H

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace invar::models {

/// An expression or a statement.
struct Recipe {
  enum class Kind : std::uint8_t {
    Number,
    Name,
    /// 'Text(Operands...)'.
    Call,
    /// 'Operands[0].Text(Operands[1]...)'. A subscript is one too.
    MemberCall,
    /// 'Operands[0].Text'.
    Part,
    /// With one or two operands.
    Operator,
    /// '{Operands...}'.
    Braces,

    Block,
    /// Its operands are the condition and two blocks.
    If,
    /// 'auto Text = Operands[0]'.
    Let,
    Assign,
    /// Sets the result. No statement follows one that stood for a 'return'.
    Result,
    /// Throws the standard exception Text.
    Throw,
  };

  Kind Is = Kind::Block;
  std::string Text;
  std::vector<Recipe> Operands;
  /// Where it starts in the text of the recipe.
  std::size_t Offset = 0;
};

struct RecipeError {
  std::size_t Offset = 0;
  std::string Message;
};

/// Makes Into a Block. A lone expression becomes the result.
std::optional<RecipeError> parseRecipe(llvm::StringRef Text, Recipe &Into);

} // namespace invar::models

#endif
