// Algorithms that only read their range.

#include "Algorithm.h"

namespace invar::library {
namespace {

/// The index of the first element that is Beyond, as all after it must be.
Term bisect(Algorithm &A, View::Visitor Beyond, const char *Otherwise) {
  Model &M = A.M;
  const View &In = A.Input;
  auto Test = [&](Term Index) { return Beyond(In.at(Index)); };
  Term At = M.Terms.variable("", Sort::Int);
  auto Exactly = [&] {
    M.Code.emit(stmt::Assign{At, In.find(Beyond)});
    // Bisection finds some boundary; it is the first only if there is no other.
    M.require(M.all(At, In.high(), Test), Otherwise);
  };
  if (M.rejected() || callsIn(M, [&] { Test(In.low()); }).empty()) {
    Exactly();
    return At;
  }
  M.ifPure(In.low(), In.high(), Test, Exactly, [&] {
    A.forgetEffects(Test);
    M.Code.emit(stmt::Assign{At, A.anyIndex(In, /*OrEnd=*/true)});
  });
  return At;
}

void search(Model &M) {
  Algorithm A(M);
  A.takeTest();
  bool Failing = M.is("all_of find_if_not");
  Term At = A.Input.find([&](const Operand &Each) {
    Term Passes = A.passes(Each);
    return Failing ? M.Terms.negation(Passes) : Passes;
  });
  Term Found = M.Terms.less(At, A.Input.high());
  if (M.is("any_of contains"))
    M.give(Found);
  else if (M.is("all_of none_of"))
    M.give(M.Terms.negation(Found));
  else
    A.givePosition(At);
}

void partitionPoint(Model &M) {
  Algorithm A(M);
  A.takeTest();
  auto Fails = [&](const Operand &Each) {
    return M.Terms.negation(A.passes(Each));
  };
  A.givePosition(bisect(A, Fails, "the range may not be partitioned"));
}

void count(Model &M) {
  Algorithm A(M);
  A.takeTest();
  M.give(A.Input.count([&](const Operand &Each) { return A.passes(Each); }));
}

void adjacentFind(Model &M) {
  Algorithm A(M);
  A.takeOrdering();
  const View &In = A.Input;
  Term Second = M.first(M.Terms.plus(In.low(), 1), In.high(), [&](Term Index) {
    Operand Earlier = In.at(M.Terms.plus(Index, -1)), Later = In.at(Index);
    return M.is("is_sorted_until")
               ? A.precedes(Later, Earlier)
               : A.related("==", A.project(Earlier), A.project(Later));
  });
  A.givePosition(M.is("is_sorted_until")
                     ? Second
                     : M.Terms.ite(M.Terms.less(Second, In.high()),
                                   M.Terms.plus(Second, -1), In.high()));
}

void equal(Model &M) {
  Algorithm A(M);
  const View &Mine = A.Input;
  bool Bounded = M.Ranges || (A.Rest.size() > 1 && isIterator(A.Rest[1].Ty));
  View Theirs = Bounded ? A.takeRange() : viewFrom(M, A.take(), Mine.Count);
  if (!M.accept(A.Rest.size() <= 1))
    return;
  A.takeOrdering();
  auto SameElements = [&] {
    return M.all(Mine.low(), Mine.high(), [&](Term Index) {
      return A.related("==", Mine.at(Index),
                       Theirs.at(Theirs.matching(Mine, Index)));
    });
  };
  M.give(M.select(M.Terms.equal(Mine.Count, Theirs.Count), SameElements,
                  [&] { return M.Terms.boolean(false); }));
}

void binarySearch(Model &M) {
  Algorithm A(M);
  Operand Sought = constant(A.take());
  A.takeOrdering();
  const View &In = A.Input;
  auto Before = [&](const Operand &Each) {
    return A.related("<", A.project(Each), Sought);
  };
  auto After = [&](const Operand &Each) {
    return A.related("<", Sought, A.project(Each));
  };
  auto Beyond = [&](const Operand &Each) {
    return M.is("upper_bound") ? After(Each) : M.Terms.negation(Before(Each));
  };
  Term At = bisect(A, Beyond, "the range may not be sorted");
  if (!M.is("binary_search"))
    A.givePosition(At);
  else
    M.give(M.select(
        M.Terms.less(At, In.high()),
        [&] { return M.Terms.negation(After(In.at(At))); },
        [&] { return M.Terms.boolean(false); }));
}

/// The index of the first least or greatest element.
Term extremeIndex(Algorithm &A) {
  Model &M = A.M;
  const View &In = A.Input;
  auto Beats = [&](Term Challenger, Term Holder) {
    return M.Name.starts_with("min")
               ? A.precedes(In.at(Challenger), In.at(Holder))
               : A.precedes(In.at(Holder), In.at(Challenger));
  };
  if (In.Count->isConstant() && In.Count->Value <= 8 && In.Count->Value > 0) {
    Term Best = In.low();
    M.loop(M.Terms.plus(In.low(), 1), In.high(), [&](Term Index) {
      Best = M.Code.keep(M.Terms.ite(Beats(Index, Best), Index, Best));
    });
    return Best;
  }
  Term Best = M.first(In.low(), In.high(), [&](Term Holder) {
    return M.all(In.low(), In.high(), [&](Term Challenger) {
      return M.Terms.negation(Beats(Challenger, Holder));
    });
  });
  M.Code.assume(M.Terms.either(In.empty(), M.Terms.less(Best, In.high())));
  A.forgetOrderingEffects();
  return Best;
}

void extreme(Model &M) {
  // Two pointers are the candidates of 'max', and no range of them.
  if (!M.accept(M.Name.ends_with("element") || isRange(M.Arguments[0].Ty)))
    return;
  Algorithm A(M);
  A.takeOrdering();
  if (M.Name.ends_with("element"))
    return A.givePosition(extremeIndex(A));
  M.require(M.Terms.negation(A.Input.empty()), "the range may be empty");
  M.give(A.Input.at(extremeIndex(A)));
}

/// Whether combining with it is the built-in addition into a total of type Ty.
bool isAddition(const Operand &Combine, const Type *Ty) {
  if (libraryName(Combine.Ty) != "plus")
    return false;
  const Type *Operands = typeArgument(Combine.Ty, 0);
  return isKind(Operands, TypeKind::Void) || Operands == Ty;
}

/// What a reduction makes of Sum. It may add elements to each other first, in
/// their own type, which wraps if it is unsigned.
Term regrouped(Model &M, Term Sum, const Type *Element,
               const std::optional<Operand> &Combine) {
  const Type *Ty = M.Call.Result.Ty;
  if (!M.Name.ends_with("reduce") || Element->Signed || Element->Bits < 32 ||
      Element->Bits >= Ty->Bits ||
      (Combine && typeArgument(Combine->Ty, 0) == Ty))
    return Sum;
  return M.select(
      M.Terms.inRange(Sum, Element->range()), [&] { return Sum; },
      [&] {
        Term Wrapped = M.Code.choose(
            Ty, "a reduction may add elements in their own type, which wraps");
        M.Code.assume(M.Terms.lessEqual(Wrapped, Sum));
        return Wrapped;
      });
}

/// Gives the total of Start and of an Addend for each index of the input.
void giveTotal(Algorithm &A, std::optional<Operand> Start,
               std::optional<Operand> Combine,
               llvm::function_ref<Operand(Term)> Addend) {
  Model &M = A.M;
  const View &In = A.Input;
  const Type *Ty = M.Call.Result.Ty, *Element = nullptr;
  if (M.rejected())
    return;
  M.Code.collect([&] { Element = Addend(In.low()).Ty; });
  if ((!Combine || isAddition(*Combine, Ty)) && Ty->Kind == TypeKind::Integer &&
      isKind(Element, TypeKind::Integer) && !isEnumeration(M.Unit, Element)) {
    Term Total = M.Terms.add(
        Start ? M.convert(*Start, Ty) : M.number(0),
        regrouped(M,
                  M.sum(In.low(), In.high(),
                        [&](Term Index) { return M.scalar(Addend(Index)); }),
                  Element, Combine));
    // A sum in a signed type overflows; one that is converted to it wraps.
    if (!Ty->Signed || Ty->Bits < 32 || M.Host.wrapsSigned() ||
        !Ty->range().contains(Element->range()))
      return M.give(M.Terms.wrap(Total, Ty->Bits, Ty->Signed));
    M.Code.require(Hazard::Overflow, M.Terms.inRange(Total, Ty->range()),
                   "the sum may overflow");
    if (Element->Signed)
      M.Code.emit(stmt::Disclose{
          "if the total of a range fits its type, so do the partial sums"});
    return M.give(Total);
  }
  // The library moves the total, and destroys it if the operation throws.
  M.accept(copiesExactly(M, Ty) && !runsOnDestroy(M, Ty));
  Operand Total = Ty->isScalar() ? M.temporary(Ty) : M.result();
  construct(M, Total, Start ? Operands(*Start) : Operands());
  M.loop(In.low(), In.high(), [&](Term Index) {
    auto Add = [&](const Operand &Each) {
      withValue(
          M,
          [&] {
            return Combine ? invoke(M, *Combine, {moved(Total), Each})
                           : M.Host.binary("+", moved(Total), Each);
          },
          [&](const Operand &Sum) { assign(M, Total, Sum); });
    };
    withValue(M, [&] { return Addend(Index); }, Add);
  });
  if (Ty->isScalar())
    M.give(Total);
}

void accumulate(Model &M) {
  Algorithm A(M);
  std::optional<Operand> Start = A.takeOptional(), Combine = A.takeOptional();
  giveTotal(A, Start, Combine, [&](Term Index) { return A.Input.at(Index); });
}

void innerProduct(Model &M) {
  Algorithm A(M);
  const View &In = A.Input;
  View Other = viewFrom(M, A.take(), In.Count);
  std::optional<Operand> Start = A.takeOptional(), Combine = A.takeOptional(),
                         Pair = A.takeOptional();
  giveTotal(A, Start, Combine, [&](Term Index) {
    Operand Left = In.at(Index), Right = Other.at(Other.matching(In, Index));
    return Pair ? invoke(M, *Pair, {Left, Right})
                : M.Host.binary("*", Left, Right);
  });
}

void transformReduce(Model &M) {
  Algorithm A(M);
  std::optional<Operand> Start = A.takeOptional(), Combine = A.takeOptional(),
                         Map = A.takeOptional();
  if (M.accept(Map.has_value()))
    giveTotal(A, Start, Combine,
              [&](Term Index) { return invoke(M, *Map, A.Input.at(Index)); });
}

void isPartitioned(Model &M) {
  Algorithm A(M);
  A.takeTest();
  const View &In = A.Input;
  auto Fails = [&](Term Index) {
    return M.Terms.negation(A.passes(In.at(Index)));
  };
  Term Boundary = M.first(In.low(), In.high(), Fails);
  M.give(M.all(M.Terms.plus(Boundary, 1), In.high(), Fails));
}

void forEach(Model &M) {
  Algorithm A(M);
  std::optional<Operand> Body = A.takeOptional();
  if (!M.accept(Body && A.Rest.empty()))
    return;
  A.Input.forEach(
      [&](const Operand &Each) { invoke(M, *Body, A.yielded(Each)); });
  if (M.Call.Result.Ty == Body->Ty)
    M.give(moved(*Body));
  else
    M.giveArbitrary(M.inexact("the result"));
}

const Entry Functions[] = {
    {"all_of any_of none_of find find_if find_if_not contains", 2, 4, search},
    {"partition_point", 2, 4, partitionPoint},
    {"count count_if", 2, 4, count},
    {"adjacent_find is_sorted_until", 1, 4, adjacentFind},
    {"is_sorted", 1, 4,
     [](Model &M) {
       Algorithm A(M);
       A.takeOrdering();
       M.give(A.isSorted(A.Input));
       A.forgetOrderingEffects();
     }},
    {"equal", 2, 5, equal},
    {"lower_bound upper_bound binary_search", 2, 5, binarySearch},
    {"min_element max_element min max", 1, 4, extreme},
    {"accumulate reduce fold_left", 2, 4, accumulate},
    {"inner_product transform_reduce", 4, 4, innerProduct},
    {"inner_product transform_reduce", 6, 6, innerProduct},
    {"transform_reduce", 5, 5, transformReduce},
    {"is_partitioned", 2, 4, isPartitioned},
    {"for_each for_each_n", 2, 3, forEach},
};

} // namespace

Table searchFunctions() { return Functions; }

} // namespace invar::library
