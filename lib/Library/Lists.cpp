// The members that list and forward_list have beyond those of a sequence. They
// relink nodes, so they run no code of the elements but their comparison.

#include "Algorithm.h"
#include "Containers.h"
#include "Nodes.h"
#include "Rearrange.h"

namespace invar::library {
namespace {

/// Any one-to-one map between the old and the new positions of some nodes.
struct Permutation {
  Permutation(Model &M, Term Size) : Source(M), Destination(M) {
    TermPool &Terms = M.Terms;
    for (auto [There, Back] :
         {std::pair(&Source, &Destination), std::pair(&Destination, &Source)})
      M.Code.assume(M.all(M.number(0), Size, [&](Term Position) {
        Term Other = (*There)(Position);
        return Terms.both(Terms.between(M.number(0), Other, Size),
                          Terms.equal((*Back)(Other), Position));
      }));
  }

  void applyTo(NodeStore &Store) const { Store.reorder(Source, Destination); }

  IndexMap Source, Destination;
};

/// The offset of an iterator, or for a member such as 'insert_after' of the
/// next one.
Term place(Model &M, const Operand &List, unsigned Argument,
           std::int64_t Room) {
  Cursor At = cursorOf(M, M.Arguments[Argument]);
  return offsetOf(M, List, shifted(M, At, M.number(M.Name.ends_with("after"))),
                  Room);
}

/// Moves nodes from another list, which is of the same class.
void takeNodes(Model &M, const Operand &Other, Term From, Term Count, Term To,
               bool All) {
  NodeStore Mine(M, M.Self), Theirs(M, Other);
  // Only an object that is moved singly is known to be consistent afterwards.
  if (All && !holdsAny(elementType(Other.Ty), [](const Type *Part) {
        return isUserClass(Part) && !Part->Record->Invariant.empty();
      }))
    return Mine.takeAll(Theirs, To);
  Term Total = M.Terms.add(Mine.size(), Count);
  Term Rest = M.Terms.sub(Theirs.size(), Count);
  M.loop(M.number(0), Count, [&](Term Done) {
    Mine.take(Theirs, From, Mine.freshId(), M.Terms.add(To, Done));
  });
  M.Code.assume(M.Terms.both(M.Terms.equal(Mine.size(), Total),
                             M.Terms.equal(Theirs.size(), Rest)));
}

void splice(Model &M) {
  const Operand &Other = M.Arguments[1];
  if (!M.accept(Other.Ty == M.Self.Ty))
    return;
  TermPool &Terms = M.Terms;
  Term To = place(M, M.Self, 0, 0);
  Term From = M.number(0), Count = NodeStore(M, Other).size();
  if (M.Arguments.size() == 2)
    return M.when(Terms.differ(M.Self.Value, Other.Value),
                  [&] { takeNodes(M, Other, From, Count, To, /*All=*/true); });
  bool Single = M.Arguments.size() == 3;
  From = place(M, Other, 2, Single);
  Count = Single ? M.number(1)
                 : Terms.sub(offsetOf(M, Other, M.Arguments[3], 0), From);
  M.require(Terms.lessEqual(M.number(0), Count),
            "the iterators may not form a range");
  M.when(
      Terms.equal(M.Self.Value, Other.Value),
      [&] {
        NodeStore(M, M.Self).rotate(
            From, Count,
            Terms.ite(
                Terms.both(Terms.less(M.number(0), To), Terms.less(From, To)),
                Terms.sub(To, Count), To));
      },
      [&] { takeNodes(M, Other, From, Count, To, /*All=*/false); });
}

/// Lets Algorithm read the arguments of a member.
Model &withSelfAsRange(Model &M) {
  M.Arguments.insert(M.Arguments.begin(), M.Self);
  return M;
}

/// Permutes the list. Where Sorts holds, that is a stable sort.
void sortNodes(Algorithm &A, Term Sorts) {
  Model &M = A.M;
  TermPool &Terms = M.Terms;
  View All = viewOf(M, M.Self);
  auto Total = [&] {
    return M.sum(All.low(), All.high(),
                 [&](Term Index) { return M.scalar(All.at(Index)); });
  };
  const Type *Element = All.Begin.Element;
  Term Before = Element->Kind == TypeKind::Integer ? Total() : nullptr;
  NodeStore Store(M, M.Self);
  const Permutation Shuffle(M, All.Count);
  Shuffle.applyTo(Store);
  if (Before)
    M.Code.assume(Terms.equal(Total(), Before));
  M.when(Sorts, [&] {
    M.Code.assume(A.isSorted(All));
    // With a NaN, ties are no equivalence.
    if (holdsAny(Element, [](const Type *Part) {
          return isKind(Part, TypeKind::Float);
        }))
      return;
    M.Code.assume(M.all(All.low(), All.high(), [&](Term Later) {
      return M.all(All.low(), Later, [&](Term Earlier) {
        return Terms.either(
            Terms.less(Shuffle.Source(Earlier), Shuffle.Source(Later)),
            A.precedes(All.at(Earlier), All.at(Later)));
      });
    }));
  });
}

/// Runs Pure if comparing has no effect, and else Impure.
void byEffectOfOrdering(Algorithm &A, Emitter Pure, Emitter Impure) {
  const View &All = A.Input;
  A.M.ifPure(
      All.low(), All.high(),
      [&](Term Index) { A.precedes(All.at(Index), All.at(Index)); }, Pure,
      Impure);
}

void sort(Model &M) {
  Algorithm A(withSelfAsRange(M));
  A.takeOrdering();
  byEffectOfOrdering(
      A, [&] { sortNodes(A, M.Terms.boolean(true)); },
      [&] {
        M.when(M.Code.choose(M.Unit.boolType(), M.inexact("the effect")),
               [&] { sortNodes(A, M.Terms.boolean(false)); });
        A.forgetOrderingEffects();
      });
}

void merge(Model &M) {
  const Operand Other = M.Arguments[0];
  if (!M.accept(Other.Ty == M.Self.Ty))
    return;
  M.Arguments[0] = M.Self;
  Algorithm A(M);
  A.takeOrdering();
  M.when(M.Terms.differ(M.Self.Value, Other.Value), [&] {
    byEffectOfOrdering(
        A,
        [&] {
          View Theirs = viewOf(M, Other);
          Term Sorted = M.Code.keep(
              M.Terms.both(A.isSorted(A.Input), A.isSorted(Theirs)));
          takeNodes(M, Other, M.number(0), Theirs.Count, A.Input.Count,
                    /*All=*/true);
          sortNodes(A, Sorted);
        },
        [&] {
          M.Code.emit(stmt::Unmodelled{"a comparison with side effects"});
        });
  });
}

/// Erases the nodes at the positions that pass a test without effect.
void eraseAtOnce(Model &M, AtIndex Drops) {
  TermPool &Terms = M.Terms;
  NodeStore Store(M, M.Self);
  Term Zero = M.number(0), Size = Store.size();
  Term Removed =
      M.sum(Zero, Size, [&](Term Old) { return M.indicator(Drops(Old)); });
  M.Code.assume(Terms.between(Zero, Removed, Terms.plus(Size, 1)));
  Term Kept = Terms.sub(Size, Removed);
  // Those that stay come first, in their old order.
  const Permutation Shuffle(M, Size);
  M.Code.assume(M.all(Zero, Size, [&](Term Old) {
    return Terms.equal(Drops(Old),
                       Terms.lessEqual(Kept, Shuffle.Destination(Old)));
  }));
  M.Code.assume(M.all(Zero, Kept, [&](Term Later) {
    return M.all(Zero, Later, [&](Term Earlier) {
      return Terms.less(Shuffle.Source(Earlier), Shuffle.Source(Later));
    });
  }));
  Shuffle.applyTo(Store);
  Store.erase(Kept, Removed);
}

void giveErased(Model &M, const Algorithm &A) {
  M.give(M.Terms.sub(A.Input.Count, M.get(M.Self, slot::Size)));
}

void remove(Model &M) {
  Algorithm A(withSelfAsRange(M));
  A.takeTest();
  const View &All = A.Input;
  auto Drops = [&](Term Index) { return A.passes(All.at(Index)); };
  M.ifPure(
      All.low(), All.high(), [&](Term Index) { Drops(Index); },
      [&] { eraseAtOnce(M, Drops); },
      [&] { M.call({}, M.is("remove") ? "erase" : "erase_if", M.Arguments); });
  giveErased(M, A);
}

void unique(Model &M) {
  const bool ByEquality = M.Arguments.empty();
  Algorithm A(withSelfAsRange(M));
  A.takeOrdering();
  TermPool &Terms = M.Terms;
  Term One = M.number(1), Size = A.Input.Count;
  auto Repeats = [&](Term Index) {
    return A.related("==", A.Input.at(Terms.plus(Index, -1)),
                     A.Input.at(Index));
  };
  auto AtOnce = [&] {
    eraseAtOnce(M, [&](Term Index) {
      return M.select(
          Terms.less(Index, One), [&] { return Terms.boolean(false); },
          [&] { return Repeats(Index); });
    });
    M.Code.assume(M.all(One, M.get(M.Self, slot::Size), [&](Term Index) {
      return Terms.negation(Repeats(Index));
    }));
  };
  // Each is compared with the last that has stayed.
  auto OneByOne = [&] {
    Operand Kept = M.inMemory(value(One, sizeType(M.Unit)));
    M.loop(One, Size, [&](Term) {
      Term Next = M.scalar(Kept);
      M.Code.assume(Terms.between(One, Next, M.get(M.Self, slot::Size)));
      M.when(
          Repeats(Next), [&] { erase(M, M.Self, Next, One); },
          [&] { M.Code.write(Kept.Ty, Kept.Value, Terms.plus(Next, 1)); });
    });
  };
  M.when(Terms.less(One, Size), [&] {
    if (ByEquality)
      M.ifPure(
          One, Size, [&](Term Index) { Repeats(Index); }, AtOnce, OneByOne);
    else
      OneByOne();
    M.Code.assume(
        Terms.between(One, M.get(M.Self, slot::Size), Terms.plus(Size, 1)));
  });
  giveErased(M, A);
}

void reverse(Model &M) {
  NodeStore Store(M, M.Self);
  Term Last = M.Terms.plus(Store.size(), -1);
  auto Mirror = [&](Term Position) { return M.Terms.sub(Last, Position); };
  Store.reorder(Mirror, Mirror);
}

void insertAfter(Model &M) {
  Term Offset = place(M, M.Self, 0, 0);
  Supply From = insertedAtIterator(M);
  insert(M, M.Self, Offset, From);
  giveCursor(M, NodeStore(M, M.Self).cursor(
                    M.Terms.plus(M.Terms.add(Offset, From.Count), -1)));
}

void eraseAfter(Model &M) {
  bool Single = M.Arguments.size() == 1;
  Term Offset = place(M, M.Self, 0, Single), Count = M.number(1);
  if (!Single)
    Count = M.Terms.sub(offsetOf(M, M.Self, M.Arguments[1], 0), Offset);
  M.require(M.Terms.lessEqual(M.number(0), Count),
            "the iterators may not form a range");
  erase(M, M.Self, Offset, Count);
  giveCursor(M, NodeStore(M, M.Self).cursor(Offset));
}

const Entry Members[] = {
    {"splice splice_after", 2, 4, splice},
    {"sort", 0, 1, sort},
    {"merge", 1, 2, merge},
    {"remove remove_if", 1, 1, remove},
    {"unique", 0, 1, unique},
    {"reverse", 0, 0, reverse},
    {"before_begin cbefore_begin", 0, 0,
     [](Model &M) {
       giveCursor(M, NodeStore(M, M.Self).cursor(M.number(-1)));
     }},
    {"insert_after emplace_after", 1, Many, insertAfter},
    {"erase_after", 1, 2, eraseAfter},
};

} // namespace

Table listMembers() { return Members; }

} // namespace invar::library
