// Elements that are about to be constructed, and their construction.

#include "Supply.h"

namespace invar::library {

void Supply::forEach(Model &M,
                     llvm::function_ref<void(Term, Operands)> Make) const {
  M.loop(M.number(0), Count, [&](Term Offset) {
    if (Range)
      Make(Offset, (*Range)[Offset]);
    else
      Make(Offset, Arguments);
  });
}

Supply parseSupply(Model &M, Operands From) {
  if (From.size() == 1 && libraryName(From[0].Ty) == "initializer_list")
    return Supply::of(viewOf(M, From[0]));
  if (From.size() == 2 && isIterator(From[0].Ty))
    return Supply::of(viewOf(M, From[0], From[1]));
  if (From.empty() || !M.accept(From.size() <= 2 && isInteger(From[0])))
    return {M.number(0)};
  Supply Result{M.scalar(From[0])};
  if (From.size() == 2)
    Result.Arguments.push_back(constant(From[1]));
  return Result;
}

void constructAll(Model &M, Term Begin, const Type *Ty, const Supply &From,
                  llvm::function_ref<void(Term)> Keep) {
  Region Target{Begin, From.Count, Ty};
  bool Single = From.Count == M.number(1);
  if (From.Count == M.number(0))
    return;
  if (From.Range && !Single && copiesExactly(M, Ty)) {
    const Cursor &Source = From.Range->Begin;
    if (Source.Element == Ty && Source.isContiguous() &&
        !(Source.Moving && changesWhenMoved(Ty)))
      return M.Code.emit(stmt::Copy{Target, Source.Position});
  }
  if (!From.Range && !Single && copiesExactly(M, Ty) &&
      (!From.Arguments.empty() || Ty->isScalar() ||
       M.Host.hasConstantDefault(Ty))) {
    Operand Pattern = M.temporary(Ty);
    construct(M, Pattern, From.Arguments);
    M.Code.emit(stmt::Copy{Target, Pattern.Value, /*Repeat=*/true});
    return M.Code.emit(stmt::Release{M.Code.object(Pattern.Value, Ty)});
  }
  From.forEach(M, [&](Term Offset, Operands Arguments) {
    auto Make = [&] {
      construct(M, lvalue(M.Terms.advance(Begin, Offset), Ty), Arguments);
    };
    if (Offset == M.number(0) || (!Keep && !runsOnDestroy(M, Ty)))
      return Make();
    M.onThrow(Make, [&] {
      M.when(
          Keep ? M.Code.choose(M.Unit.boolType()) : M.Terms.boolean(false),
          [&] {
            if (Keep)
              Keep(Offset);
          },
          [&] { destroyAll(M, {Begin, Offset, Ty}); });
    });
  });
}

} // namespace invar::library
