// Algorithms of which only the frame is modelled: which elements they may
// change, and where the iterators that they give may point. None changes the
// size of a container, except through an inserter.

#include "Algorithm.h"
#include "Output.h"
#include "Rearrange.h"
#include "Text.h"

namespace invar::library {
namespace {

/// Whether copying and destroying its elements runs none of the user's code,
/// and leaves the originals alone. The call is rejected if not.
bool hasPlainElements(Model &M, const View &Elements) {
  const Type *Ty = Elements.Begin.Element;
  return !M.rejected() &&
         M.accept(copiesExactly(M, Ty) && !runsOnDestroy(M, Ty) &&
                  !Elements.Begin.Moving);
}

/// Accounts for comparing any of the input's elements with any of Other's.
void comparesWith(Algorithm &A, llvm::StringRef Default, const View &Other) {
  Model &M = A.M;
  // With a second projection, the two sides would differ.
  M.accept(A.Rest.size() <= 1);
  A.takeOrdering();
  if (M.rejected())
    return;
  M.when(M.Terms.negation(Other.empty()), [&] {
    const Operand Theirs = Other.at(A.anyIndex(Other, /*OrEnd=*/false));
    A.forgetEffects([&](Term Index) {
      A.related(Default, A.Input.at(Index), Theirs);
      if (Default == "<")
        A.related(Default, Theirs, A.Input.at(Index));
    });
  });
}

/// The second range, of which only the start may be given.
View takeSecondRange(Algorithm &A) {
  const bool Bounded =
      A.M.Ranges || (A.Rest.size() > 1 && A.Rest[0].Ty == A.Rest[1].Ty);
  if (Bounded)
    return A.takeRange();
  // It need reach no further than the first difference.
  return View(A.M, cursorOf(A.M, A.take()), A.Input.Count);
}

void givePair(Model &M, const Cursor &First, const Cursor &Second) {
  if (!M.accept(M.returns(Family::Tuple)))
    return;
  store(M, M.part(M.result(), 0), First);
  store(M, M.part(M.result(), 1), Second);
}

void readTwo(Model &M) {
  Algorithm A(M);
  const View Other = takeSecondRange(A);
  comparesWith(A, M.is("includes lexicographical_compare") ? "<" : "==", Other);
  if (M.rejected())
    return;
  if (isKind(M.Call.Result.Ty, TypeKind::Bool))
    return M.giveArbitrary(M.inexact("the result"));
  Term At = A.anyIndex(A.Input, /*OrEnd=*/true);
  if (M.is("mismatch")) {
    Term Offset = M.Terms.min(M.Terms.sub(At, A.Input.low()), Other.Count);
    givePair(M, shifted(M, A.Input.Begin, Offset),
             shifted(M, Other.Begin, Offset));
  } else if (M.accept(!M.returns(Family::Subrange))) {
    A.givePosition(At);
  }
}

void readOne(Model &M) {
  Algorithm A(M);
  const View &In = A.Input;
  A.takeOrdering();
  A.forgetOrderingEffects();
  if (M.is("is_heap_until"))
    return A.givePosition(A.anyIndex(In, /*OrEnd=*/true));
  const Cursor Least = In.cursor(A.anyIndex(In, /*OrEnd=*/false));
  givePair(M, Least, In.cursor(A.anyIndex(In, /*OrEnd=*/false)));
}

void equalRange(Model &M) {
  if (!M.accept(M.returns(Family::Tuple) && !M.Ranges))
    return;
  for (const unsigned Slot : {0, 1}) {
    Operand Bound = moved(M.part(M.result(), Slot));
    const bool Scalar = Bound.Ty->isScalar();
    Bound = M.call({}, Slot ? "std::upper_bound" : "std::lower_bound",
                   M.Arguments, Scalar ? value(nullptr, Bound.Ty) : Bound);
    if (Scalar)
      M.set(M.result(), Slot, Bound.Value);
  }
}

/// An effect of Probe would come between the writes, which is not modelled.
void expectPure(Algorithm &A, ForIndex Probe) {
  Model &M = A.M;
  if (!M.rejected() && !callsIn(M, [&] { Probe(A.Input.low()); }).empty())
    M.ifPure(
        A.Input.low(), A.Input.high(), Probe, [] {},
        [&] {
          M.Code.emit(stmt::Unmodelled{"a comparison with side effects"});
        });
}

/// Takes the ordering of an algorithm that moves the elements about.
bool startsToReorder(Algorithm &A) {
  Model &M = A.M;
  const View &In = A.Input;
  A.takeOrdering();
  if (!hasPlainElements(M, In) || !M.accept(canRearrange(M, In)))
    return false;
  expectPure(A, [&](Term Index) { A.precedes(In.at(Index), In.at(Index)); });
  exposeCharacters(M, M.Arguments[0]);
  return true;
}

void nextPermutation(Model &M) {
  Algorithm A(M);
  if (!startsToReorder(A))
    return;
  // No violation may rest on the order, not even on the old one.
  M.when(
      M.Code.choose(M.Unit.boolType(), M.inexact("the order")),
      [&] { permute(M, A.Input); }, [&] { M.Code.emit(stmt::Stop{}); });
  M.giveArbitrary(M.inexact("the result"));
}

void partlyOrder(Model &M) {
  TermPool &Terms = M.Terms;
  const Operand Middle = M.Arguments[1];
  M.Arguments.erase(M.Arguments.begin() + 1);
  Algorithm A(M);
  const View &In = A.Input;
  if (!startsToReorder(A))
    return;
  Term Count = M.Code.keep(distance(M, In.Begin, cursorOf(M, Middle)));
  M.require(Terms.between(M.number(0), Count, Terms.plus(In.Count, 1)),
            "the middle may be outside the range");
  const View Front = In.slice(M.number(0), Count),
             Back = In.slice(Count, Terms.sub(In.Count, Count));
  if (M.is("inplace_merge"))
    M.require(Terms.both(A.isSorted(Front), A.isSorted(Back)),
              "a part of the range may not be sorted");
  permute(M, In);
  auto NoneInBackPrecedes = [&](const Operand &Pivot) {
    M.Code.assume(Terms.negation(Back.any(
        [&](const Operand &Each) { return A.precedes(Each, Pivot); })));
  };
  if (M.is("inplace_merge")) {
    M.Code.assume(A.isSorted(In));
  } else if (M.is("partial_sort")) {
    M.Code.assume(A.isSorted(Front));
    M.when(Terms.negation(Front.empty()),
           [&] { NoneInBackPrecedes(In[Terms.plus(Count, -1)]); });
  } else {
    M.when(Terms.negation(Back.empty()), [&] {
      NoneInBackPrecedes(In[Count]);
      M.Code.assume(Terms.negation(Front.any(
          [&](const Operand &Each) { return A.precedes(In[Count], Each); })));
    });
  }
  giveCursor(M, In.end());
}

void shuffle(Model &M) {
  Algorithm A(M);
  const Operand Engine = A.take();
  auto IsOwn = [](const Type *Part) {
    return Part->Record && libraryName(Part).empty();
  };
  if (!hasPlainElements(M, A.Input) ||
      !M.accept(
          canRearrange(M, A.Input) && Engine.Ty->Record &&
          !holdsAny(Engine.Ty, IsOwn) &&
          llvm::none_of(Engine.Ty->Record->Library->TypeArguments,
                        [&](const Type *Each) { return Each && IsOwn(Each); })))
    return;
  exposeCharacters(M, M.Arguments[0]);
  M.when(M.Code.choose(M.Unit.boolType(), M.inexact("the order")),
         [&] { permute(M, A.Input); });
  M.Code.emit(stmt::Havoc{M.Code.object(Engine.Value, Engine.Ty),
                          M.inexact("the effect")});
  giveCursor(M, A.Input.end());
}

/// Writes from Least to Most elements, each of which Next gives.
void writeSome(Model &M, Output &Out, Term Least, Term Most, Maker Next) {
  const Type *Ty = Out.element();
  if (M.rejected() ||
      !M.accept(Ty && copiesExactly(M, Ty) && !runsOnDestroy(M, Ty)))
    return;
  Term Count = Most;
  if (Least != Most) {
    Count = M.Code.choose(sizeType(M.Unit), M.inexact("the result"));
    M.Code.assume(M.Terms.between(Least, Count, M.Terms.plus(Most, 1)));
  }
  Out.requireRoom(Count);
  M.loop(M.number(0), Count, [&](Term Offset) { Out.put(Offset, Next()); });
  Out.finish(Count);
}

Operand anyElement(Algorithm &A, const View &Elements) {
  return constant(Elements.at(A.anyIndex(Elements, /*OrEnd=*/false)));
}

void combineSorted(Model &M) {
  TermPool &Terms = M.Terms;
  Algorithm A(M);
  const View &Mine = A.Input, Theirs = A.takeRange();
  Output Out(M, A.take());
  M.accept(A.Rest.size() <= 1);
  A.takeOrdering();
  if (!hasPlainElements(M, Mine) || !hasPlainElements(M, Theirs) ||
      !M.accept(Mine.Begin.Element == Theirs.Begin.Element))
    return;
  expectPure(A,
             [&](Term Index) { A.precedes(Mine.at(Index), Mine.at(Index)); });
  const bool OnlyMine = M.is("set_intersection set_difference");
  Term Both = Terms.add(Mine.Count, Theirs.Count);
  Term Least = M.is("merge")       ? Both
               : M.is("set_union") ? Terms.max(Mine.Count, Theirs.Count)
                                   : M.number(0);
  Term Most = M.is("set_intersection") ? Terms.min(Mine.Count, Theirs.Count)
              : OnlyMine               ? Mine.Count
                                       : Both;
  writeSome(M, Out, Least, Most, [&] {
    Operand Picked = anyElement(A, Mine);
    if (OnlyMine)
      return Picked;
    Term Other = Terms.either(
        Mine.empty(),
        Terms.both(Terms.negation(Theirs.empty()),
                   M.Code.choose(M.Unit.boolType(), M.inexact("the order"))));
    Picked.Value = M.Code.keep(
        Terms.ite(Other, anyElement(A, Theirs).Value, Picked.Value));
    return Picked;
  });
}

void copySome(Model &M) {
  if (M.is("rotate_copy"))
    M.Arguments.erase(M.Arguments.begin() + 1);
  Algorithm A(M);
  const View &In = A.Input;
  Output Out(M, A.take());
  Term Least = In.Count;
  if (M.is("unique_copy")) {
    A.takeOrdering();
    expectPure(A, [&](Term Index) {
      A.related("==", A.project(In.at(Index)), A.project(In.at(Index)));
    });
    Least = M.Terms.min(In.Count, M.number(1));
  } else if (M.Name.starts_with("remove")) {
    A.takeTest();
    expectPure(A, [&](Term Index) { A.passes(In.at(Index)); });
    Least = M.number(0);
  }
  if (hasPlainElements(M, In))
    writeSome(M, Out, Least, In.Count, [&] { return anyElement(A, In); });
}

/// Only on numbers, and without an operation of the user's.
void writeSums(Model &M) {
  Algorithm A(M);
  Output Out(M, A.take());
  const Type *Ty = Out.element();
  auto IsNumber = [&](const Type *Each) {
    return Each && Each->isScalar() && !Each->isAddress() &&
           !isEnumeration(M.Unit, Each);
  };
  if (M.is("exclusive_scan"))
    M.accept(IsNumber(A.take().Ty));
  if (M.accept(IsNumber(Ty) && IsNumber(A.Input.Begin.Element)))
    writeSome(M, Out, A.Input.Count, A.Input.Count, [&] {
      return value(M.Code.choose(Ty, M.inexact("the effect")), Ty);
    });
}

const Entry Functions[] = {
    {"search find_end find_first_of mismatch includes lexicographical_compare "
     "is_permutation",
     2, 5, readTwo},
    {"minmax_element is_heap_until", 1, 4, readOne},
    {"equal_range", 3, 4, equalRange},
    {"nth_element partial_sort inplace_merge", 2, 5, partlyOrder},
    {"next_permutation prev_permutation", 1, 4, nextPermutation},
    {"shuffle", 2, 3, shuffle},
    {"merge set_union set_intersection set_difference "
     "set_symmetric_difference",
     3, 6, combineSorted},
    {"reverse_copy rotate_copy unique_copy remove_copy remove_copy_if", 2, 5,
     copySome},
    {"partial_sum adjacent_difference inclusive_scan exclusive_scan", 3, 4,
     writeSums},
};

} // namespace

Table framedAlgorithms() { return Functions; }

} // namespace invar::library
