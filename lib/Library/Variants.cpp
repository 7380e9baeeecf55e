// Members of variant, and the functions that look into one.
//
// Where a call names or implies one alternative, its index is the call's only
// value argument.

#include "Objects.h"

namespace invar::library {
namespace {

using ForAlternative = llvm::function_ref<void(unsigned)>;

unsigned alternativeCount(const Operand &Variant) {
  return Variant.Ty->Record->Fields.size() - slot::Alternatives;
}

Operand alternative(Model &M, const Operand &Variant, unsigned Index) {
  return M.part(Variant, slot::Alternatives + Index);
}

Term activeIndex(Model &M, const Operand &Variant) {
  Term Index = M.get(Variant, slot::Active);
  M.Code.assume(M.Terms.less(Index, M.number(alternativeCount(Variant))));
  return Index;
}

Term holds(Model &M, const Operand &Variant, unsigned Index) {
  return M.Terms.equal(activeIndex(M, Variant), M.number(Index));
}

void dispatch(Model &M, const Operand &Variant, Term Active,
              ForAlternative Body, unsigned From = 0) {
  if (From + 1 == alternativeCount(Variant))
    return Body(From);
  M.when(
      M.Terms.equal(Active, M.number(From)), [&] { Body(From); },
      [&] { dispatch(M, Variant, Active, Body, From + 1); });
}

void withActive(Model &M, const Operand &Variant, ForAlternative Body) {
  dispatch(M, Variant, activeIndex(M, Variant), Body);
}

std::optional<unsigned> chosenIndex(Model &M, const Operand &Variant) {
  const auto &Values = M.Call.ValueArguments;
  if (!M.accept(familyOf(Variant.Ty) == Family::Variant && Values.size() == 1 &&
                Values[0] && *Values[0] < alternativeCount(Variant)))
    return std::nullopt;
  return std::int64_t(*Values[0]);
}

void start(Model &M, unsigned Index, Operands From) {
  construct(M, alternative(M, M.Self, Index), From);
  M.set(M.Self, slot::Active, M.number(Index));
}

void finish(Model &M, Term Active) {
  Operand Self = lvalue(M.Self.Value, M.Self.Ty);
  dispatch(M, Self, Active,
           [&](unsigned Index) { destroy(M, alternative(M, Self, Index)); });
}

void replace(Model &M, unsigned Index, Operands From) {
  Term Active = activeIndex(M, M.Self);
  // Only a destructor, a constructor or an exception can see this.
  M.set(M.Self, slot::Active,
        M.Code.choose(fieldOf(M.Self.Ty, slot::Active).Ty,
                      "invar does not model what a variant holds while it "
                      "changes its alternative"));
  finish(M, Active);
  start(M, Index, From);
}

void assignAlternative(Model &M, unsigned Index, const Operand &Source) {
  const Type *Ty = alternative(M, M.Self, Index).Ty;
  // That happens if making the value may throw, and moving it may not.
  auto MayStage = [&] {
    return copiesExactly(M, Ty) ||
                   (Source.Ty == Ty && Source.How == Category::RValue)
               ? M.Terms.boolean(false)
               : M.Code.choose(M.Unit.boolType(),
                               "it is not worked out whether a variant makes "
                               "its new value apart and moves it");
  };
  auto Staged = [&] {
    const Operand Made = M.temporary(Ty);
    construct(M, Made, Source);
    destroyAfter(M, Made, [&] { replace(M, Index, moved(Made)); });
  };
  M.when(
      holds(M, M.Self, Index),
      [&] { assign(M, alternative(M, M.Self, Index), Source); },
      [&] { M.when(MayStage(), Staged, [&] { replace(M, Index, Source); }); });
}

/// Whether the only argument is a variant like Self.
bool takesPeer(Model &M) {
  return M.Arguments.size() == 1 && M.Arguments[0].Ty == M.Self.Ty;
}

void constructVariant(Model &M) {
  Operands From = M.Arguments;
  if (From.empty())
    return start(M, 0, {});
  if (takesPeer(M))
    return withActive(M, From[0], [&](unsigned Index) {
      start(M, Index, alternative(M, From[0], Index));
    });
  bool Tagged =
      isAmong(libraryName(From[0].Ty), "in_place_type_t in_place_index_t");
  if (std::optional<unsigned> Index = chosenIndex(M, M.Self))
    start(M, *Index, From.drop_front(Tagged));
}

void assignVariant(Model &M) {
  const Operand &Source = M.Arguments[0];
  if (takesPeer(M))
    withActive(M, Source, [&](unsigned Index) {
      assignAlternative(M, Index, alternative(M, Source, Index));
    });
  else if (std::optional<unsigned> Index = chosenIndex(M, M.Self))
    assignAlternative(M, *Index, Source);
  M.giveSelf();
}

void swapVariants(Model &M) {
  // With hand-written operations it matters which of them run.
  if (!M.accept(takesPeer(M) && copiesExactly(M, M.Self.Ty)))
    return;
  const Operand &Other = M.Arguments[0];
  auto SwapHeld = [&](unsigned Index) {
    swap(M, alternative(M, M.Self, Index), alternative(M, Other, Index));
  };
  Term Mine = activeIndex(M, M.Self);
  M.when(
      M.Terms.equal(Mine, activeIndex(M, Other)),
      [&] { dispatch(M, M.Self, Mine, SwapHeld); },
      [&] { swapByMoves(M, M.Self, Other); });
}

void equality(Model &M) {
  if (!M.accept(takesPeer(M)))
    return;
  Operand Left = constant(M.Self), Right = constant(M.Arguments[0]);
  llvm::StringRef Operator = M.Name.take_back(2);
  Term Answer = M.Terms.variable("", Sort::Bool);
  auto Say = [&](Term Value) { M.Code.emit(stmt::Assign{Answer, Value}); };
  withActive(M, Left, [&](unsigned Index) {
    Operand Mine = alternative(M, Left, Index);
    M.when(
        holds(M, Right, Index),
        [&] {
          Say(libraryName(Mine.Ty) == "monostate"
                  ? M.Terms.boolean(Operator == "==")
                  : compare(M, Operator, Mine, alternative(M, Right, Index)));
        },
        [&] { Say(M.Terms.boolean(Operator == "!=")); });
  });
  M.give(Answer);
}

const Entry Members[] = {
    {"()", 0, Many, constructVariant},
    {"~", 0, 0, [](Model &M) { finish(M, activeIndex(M, M.Self)); }},
    {"operator=", 1, 1, assignVariant},
    {"emplace", 0, Many,
     [](Model &M) {
       if (std::optional<unsigned> Index = chosenIndex(M, M.Self)) {
         replace(M, *Index, M.Arguments);
         M.give(alternative(M, M.Self, *Index));
       }
     }},
    {"index", 0, 0, [](Model &M) { M.give(activeIndex(M, M.Self)); }},
    {"swap", 1, 1, swapVariants},
    {"operator== operator!=", 1, 1, equality},
};

void get(Model &M) {
  const Operand &Variant = M.Arguments[0];
  std::optional<unsigned> Index = chosenIndex(M, Variant);
  if (!Index)
    return;
  Term Holds = holds(M, Variant, *Index);
  if (M.is("holds_alternative"))
    return M.give(Holds);
  M.throwIf(M.Terms.negation(Holds), "std::bad_variant_access");
  M.give(alternative(M, Variant, *Index));
}

void getIf(Model &M) {
  const Operand &Pointer = M.Arguments[0];
  if (!M.accept(Pointer.Ty->isAddress()))
    return;
  Operand Variant = lvalue(M.scalar(Pointer), Pointer.Ty->Element);
  std::optional<unsigned> Index = chosenIndex(M, Variant);
  if (!Index)
    return;
  Term Null = M.Terms.null();
  M.give(M.select(
      M.Terms.equal(Variant.Value, Null), [&] { return Null; },
      [&] {
        return M.Terms.ite(holds(M, Variant, *Index),
                           alternative(M, Variant, *Index).Value, Null);
      }));
}

/// Passes Take what the visitor returns, for each combination of alternatives.
void visitFrom(Model &M, llvm::SmallVector<Operand, 2> Chosen,
               llvm::function_ref<void(const Operand &)> Take) {
  if (Chosen.size() + 1 == M.Arguments.size())
    return Take(invoke(M, M.Arguments[0], Chosen));
  const Operand &Variant = M.Arguments[Chosen.size() + 1];
  withActive(M, Variant, [&](unsigned Index) {
    llvm::SmallVector<Operand, 2> Longer = Chosen;
    Longer.push_back(alternative(M, Variant, Index));
    visitFrom(M, Longer, Take);
  });
}

void visit(Model &M) {
  for (const Operand &Each : Operands(M.Arguments).drop_front())
    if (!M.accept(familyOf(Each.Ty) == Family::Variant))
      return;
  const Operand Wanted = M.Call.Result;
  if (M.returnsNothing() || Wanted.Value)
    return visitFrom(M, {}, [&](const Operand &Given) {
      // A returned object is not moved, so no hand-written move may run here.
      if (M.returnsNothing() || M.accept(copiesExactly(M, Wanted.Ty)))
        M.give(Given);
    });
  bool Scalar = Wanted.How == Category::Value;
  Term Answer =
      M.Terms.variable("", Scalar ? Wanted.Ty->sort() : Sort::Address);
  visitFrom(M, {}, [&](const Operand &Given) {
    M.Code.emit(stmt::Assign{Answer, Scalar ? M.convert(Given, Wanted.Ty)
                                            : M.inMemory(Given).Value});
  });
  M.give(Answer);
}

const Entry Functions[] = {
    {"get holds_alternative", 1, 1, get},
    {"get_if", 1, 1, getIf},
    {"visit", 2, 3, visit},
};

} // namespace

Table variantMembers() { return Members; }
Table variantFunctions() { return Functions; }

} // namespace invar::library
