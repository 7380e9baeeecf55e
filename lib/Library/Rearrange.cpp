// Moves the elements of a range to other places in it, and the algorithms that
// do no more than that.

#include "Rearrange.h"

#include "Algorithm.h"
#include "Objects.h"
#include "Text.h"

namespace invar::library {
namespace {

/// A scalar inside an element.
struct Leaf {
  llvm::SmallVector<const Field *, 2> Path;
  const Type *Ty;

  Term load(Model &M, Term Object) const {
    for (const Field *Step : Path)
      Object = M.Terms.member(Object, *Step);
    return M.Terms.load(Ty, Object);
  }
};

/// Collects the scalars outside arrays, and says whether that is everything.
bool collectLeaves(const Type *Ty, Leaf Here, std::vector<Leaf> &Leaves) {
  if (Ty->isScalar()) {
    Here.Ty = Ty;
    Leaves.push_back(std::move(Here));
    return true;
  }
  if (Ty->Kind != TypeKind::Record)
    return false;
  bool Complete = familyOf(Ty) != Family::None || !Ty->Record->Library;
  for (const Class *Base : Ty->Record->Bases)
    Complete &= collectLeaves(Base->Ty, Here, Leaves);
  for (const Field *Member : Ty->Record->Fields) {
    Leaf Inner = Here;
    Inner.Path.push_back(Member);
    Complete &= collectLeaves(Member->Ty, Inner, Leaves);
  }
  return Complete;
}

/// Runs Model if the comparison has no effect.
void withPureOrdering(Algorithm &A, Emitter Then) {
  Model &M = A.M;
  A.takeOrdering();
  if (!M.accept(canRearrange(M, A.Input)))
    return;
  M.ifPure(
      A.Input.low(), A.Input.high(),
      [&](Term Index) { A.precedes(A.Input.at(Index), A.Input.at(Index)); },
      Then,
      [&] { M.Code.emit(stmt::Unmodelled{"a comparison with side effects"}); });
  giveCursor(M, A.Input.end());
}

void sort(Model &M) {
  Algorithm A(M);
  withPureOrdering(A, [&] {
    permute(M, A.Input);
    M.Code.assume(A.isSorted(A.Input));
  });
}

Term isHeap(Algorithm &A, const View &Heap) {
  Model &M = A.M;
  return M.all(M.number(1), Heap.Count, [&](Term Child) {
    Term Parent = M.Terms.div(M.Terms.plus(Child, -1), M.number(2));
    return M.Terms.negation(A.precedes(Heap[Parent], Heap[Child]));
  });
}

/// What follows from being a heap, but only by induction.
Term frontIsGreatest(Algorithm &A, const View &Heap) {
  return A.M.Terms.negation(Heap.any([&](const Operand &Each) {
    return A.precedes(Heap[A.M.number(0)], Each);
  }));
}

void makeHeap(Algorithm &A, const View &Heap) {
  permute(A.M, Heap);
  A.M.Code.assume(isHeap(A, Heap));
  A.M.Code.assume(frontIsGreatest(A, Heap));
}

void changeHeap(Model &M) {
  Algorithm A(M);
  const View &All = A.Input;
  withPureOrdering(A, [&] {
    if (M.is("make_heap"))
      return makeHeap(A, All);
    M.require(M.Terms.negation(All.empty()), "the range may be empty");
    View Shorter = All.slice(M.number(0), M.Terms.plus(All.Count, -1));
    M.require(isHeap(A, M.is("push_heap") ? Shorter : All),
              "the range may not be a heap");
    if (M.is("push_heap"))
      return makeHeap(A, All);
    M.Code.assume(frontIsGreatest(A, All));
    swap(M, All[M.number(0)], All[Shorter.Count]);
    makeHeap(A, Shorter);
  });
}

/// The index of the first element that fails the test.
Term partitionAtOnce(Algorithm &A) {
  Model &M = A.M;
  TermPool &Terms = M.Terms;
  const View &In = A.Input;
  Term Passing = In.count([&](const Operand &Each) { return A.passes(Each); });
  M.Code.assume(Terms.between(M.number(0), Passing, Terms.plus(In.Count, 1)));
  Term Boundary = Terms.add(In.low(), Passing);
  IndexMap Source = permute(M, In);
  M.Code.assume(M.all(In.low(), In.high(), [&](Term Index) {
    return Terms.equal(A.passes(In.at(Index)), Terms.less(Index, Boundary));
  }));
  if (M.is("stable_partition"))
    M.Code.assume(M.all(In.low(), In.high(), [&](Term Later) {
      Term Side = Terms.ite(Terms.less(Later, Boundary), In.low(), Boundary);
      return M.all(Side, Later, [&](Term Earlier) {
        return Terms.less(Source(Earlier), Source(Later));
      });
    }));
  return Boundary;
}

void partition(Model &M) {
  Algorithm A(M);
  A.takeTest();
  const View &In = A.Input;
  if (!M.accept(canRearrange(M, In)) || M.rejected())
    return;
  exposeCharacters(M, M.Arguments[0]);
  Term Boundary = M.Terms.variable("", Sort::Int);
  M.ifPure(
      In.low(), In.high(), [&](Term Index) { A.passes(In.at(Index)); },
      [&] { M.Code.emit(stmt::Assign{Boundary, partitionAtOnce(A)}); },
      [&] {
        M.Code.emit(stmt::Unmodelled{"a predicate with side effects"});
        M.Code.emit(stmt::Choose{Boundary, M.Unit.integerType(66, true),
                                 M.inexact("the result")});
      });
  A.givePosition(Boundary);
}

void reverse(Model &M) {
  Algorithm A(M);
  const View &In = A.Input;
  Term Mirror = M.Terms.plus(M.Terms.add(In.low(), In.high()), -1);
  if (canRearrange(M, In))
    rearrange(M, In, [&](Term Index) { return M.Terms.sub(Mirror, Index); });
  else
    M.loop(M.number(0), M.Terms.div(In.Count, M.number(2)), [&](Term Offset) {
      swap(M, In[Offset], In[M.Terms.sub(M.Terms.plus(In.Count, -1), Offset)]);
    });
  giveCursor(M, In.end());
}

void rotate(Model &M) {
  TermPool &Terms = M.Terms;
  Operands Given = M.Arguments;
  View In =
      Given.size() == 2 ? viewOf(M, Given[0]) : viewOf(M, Given[0], Given[2]);
  Term By = M.Code.keep(distance(M, In.Begin, cursorOf(M, Given[1])));
  if (!M.accept(canRearrange(M, In)))
    return;
  M.require(Terms.between(M.number(0), By, Terms.plus(In.Count, 1)),
            "the middle may be outside the range");
  rearrange(M, In, [&](Term Index) {
    Term From = Terms.add(Index, By);
    return Terms.ite(Terms.less(From, In.high()), From,
                     Terms.sub(From, In.Count));
  });
  if (M.Ranges)
    M.giveArbitrary(M.inexact("the result"));
  else
    giveCursor(M, In.cursor(Terms.sub(In.high(), By)));
}

const Entry Functions[] = {
    {"sort stable_sort sort_heap", 1, 4, sort},
    {"make_heap push_heap pop_heap", 1, 4, changeHeap},
    {"is_heap", 1, 4,
     [](Model &M) {
       Algorithm A(M);
       A.takeOrdering();
       Term Holds = isHeap(A, A.Input);
       M.Code.assume(M.Terms.implies(Holds, frontIsGreatest(A, A.Input)));
       M.give(Holds);
       A.forgetOrderingEffects();
     }},
    {"partition stable_partition", 2, 4, partition},
    {"reverse", 1, 2, reverse},
    {"rotate", 2, 3, rotate},
};

} // namespace

Table orderingFunctions() { return Functions; }

IndexMap::IndexMap(Model &M)
    : M(M), Table(M.temporary(
                M.Unit.arrayOf(M.Unit.integerType(67, true), std::nullopt))) {}

Term IndexMap::operator()(Term Index) const {
  return M.Terms.load(Table.Ty->Element, M.Terms.element(Table.Value, Index));
}

bool canRearrange(Model &M, const View &Elements) {
  const Type *Ty = Elements.Begin.Element;
  return Elements.Begin.isContiguous() && copiesExactly(M, Ty) &&
         M.Host.handWritten(Ty).empty();
}

void rearrange(Model &M, const View &Elements, AtIndex Source) {
  Region All = Elements.region();
  if (All.Ty->isScalar()) {
    Term Offset = M.Terms.variable("i", Sort::Int);
    Term From = Source(M.Terms.add(Elements.low(), Offset));
    return M.Code.emit(stmt::Fill{
        All, Offset, M.Terms.load(All.Ty, Elements.cursor(From).Position)});
  }
  if (holdsAny(All.Ty, [](const Type *Part) {
        return familyOf(Part) != Family::String && isRange(Part);
      }))
    M.Code.emit(
        stmt::Disclose{"a pointer into a nested container is not used after an "
                       "algorithm has reordered the outer one"});
  std::vector<Leaf> Leaves;
  bool Complete = collectLeaves(All.Ty, {}, Leaves);
  Term Old = M.temporary(M.Unit.arrayOf(All.Ty, std::nullopt)).Value;
  M.Code.emit(stmt::Copy{
      {M.Terms.element(Old, Elements.low()), All.Count, All.Ty}, All.Begin});
  M.Code.emit(stmt::Havoc{All, Complete ? "" : M.inexact("the effect")});
  M.Code.assume(M.all(Elements.low(), Elements.high(), [&](Term Index) {
    llvm::SmallVector<Term> Same;
    for (const Leaf &Each : Leaves)
      Same.push_back(
          M.Terms.equal(Each.load(M, Elements.cursor(Index).Position),
                        Each.load(M, M.Terms.element(Old, Source(Index)))));
    return M.Terms.all(Same);
  }));
}

IndexMap permute(Model &M, const View &Elements) {
  Term Low = Elements.low(), High = Elements.high();
  IndexMap Source(M), Destination(M);
  M.Code.assume(M.all(Low, High, [&](Term Index) {
    return M.Terms.all({M.Terms.between(Low, Source(Index), High),
                        M.Terms.between(Low, Destination(Index), High),
                        M.Terms.equal(Destination(Source(Index)), Index),
                        M.Terms.equal(Source(Destination(Index)), Index)});
  }));
  auto Total = [&] {
    return M.sum(Low, High,
                 [&](Term Index) { return M.scalar(Elements.at(Index)); });
  };
  Term Before =
      Elements.Begin.Element->Kind == TypeKind::Integer ? Total() : nullptr;
  rearrange(M, Elements, [&](Term Index) { return Source(Index); });
  if (Before)
    M.Code.assume(M.Terms.equal(Total(), Before));
  return Source;
}

} // namespace invar::library
