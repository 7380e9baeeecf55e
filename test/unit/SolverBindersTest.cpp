// Goals about all the elements of a container, and about their sum.

#include "SolverFixture.h"

#include <random>

namespace invar {
namespace {

using Sequence = std::function<Term(Term)>;

class SolverBinders : public SolverFixture {
protected:
  Sequence array(const Symbol *Memory) {
    Term Array = T.at(T.top(), num(--LastTag), num(0));
    return [=, this](Term I) { return T.apply(Memory, T.element(Array, I)); };
  }
  Sequence written(Sequence Old, Term At, Term Value) {
    return [=, this](Term I) { return T.ite(T.equal(I, At), Value, Old(I)); };
  }
  Sequence erased(Sequence Old, Term At) {
    return [=, this](Term I) {
      return T.ite(T.less(I, At), Old(I), Old(T.plus(I, 1)));
    };
  }
  Sequence inserted(Sequence Old, Term At, Term Value) {
    return written(
        [=, this](Term I) {
          return T.ite(T.less(I, At), Old(I), Old(T.plus(I, -1)));
        },
        At, Value);
  }
  Term positive(Sequence Items, Term Count) {
    return forall(num(0), Count,
                  [&](Term I) { return T.less(num(0), Items(I)); });
  }
  Term sorted(Sequence Items, Term Count) {
    return forall(num(1), Count, [&](Term I) {
      return T.lessEqual(Items(T.plus(I, -1)), Items(I));
    });
  }
  Term distinct(Sequence Items, Term Count) {
    return forall(num(0), Count, [&](Term I) {
      return forall(num(0), I,
                    [&](Term J) { return T.differ(Items(I), Items(J)); });
    });
  }
  Term contains(Sequence Items, Term Count, Term Value) {
    return exists(num(0), Count,
                  [&](Term I) { return T.equal(Items(I), Value); });
  }

  int LastTag = 0;
  const Symbol *Ints = memory(Int);
  Sequence A = array(Ints), B = array(Ints);
  Term N = input("n", Size), K = input("k", Size), X = input("x", Int);
};

TEST_F(SolverBinders, ForallAcrossPushAndErase) {
  assume(T.both(positive(A, N), T.less(K, N)));
  EXPECT_EQ(decide(positive(erased(A, K), T.plus(N, -1))), Holds);
  EXPECT_EQ(decide(positive(erased(A, K), N)), Fails);
  EXPECT_EQ(decide(positive(written(A, N, X), T.plus(N, 1))), Fails);
  assume(T.less(num(0), X));
  EXPECT_EQ(decide(positive(written(A, N, X), T.plus(N, 1))), Holds);
}

TEST_F(SolverBinders, SortedInsertion) {
  assume(sorted(A, N));
  Term I = T.fresh("i", Sort::Int);
  Term Place = T.first(I, num(0), N, T.lessEqual(X, A(I)));
  EXPECT_EQ(decide(sorted(inserted(A, Place, X), T.plus(N, 1))), Holds);
  EXPECT_EQ(decide(sorted(inserted(A, N, X), T.plus(N, 1))), Fails);
  assume(T.less(K, N));
  EXPECT_EQ(decide(sorted(erased(A, K), T.plus(N, -1))), Holds);
}

TEST_F(SolverBinders, NestedQuantifiers) {
  Term M = input("m", Size);
  auto Queued = [&](Sequence Keys, Term Count, Sequence Queue, Term Length) {
    return forall(num(0), Count,
                  [&](Term I) { return contains(Queue, Length, Keys(I)); });
  };
  assume(T.all({distinct(A, N), Queued(A, N, B, M), T.less(num(0), M),
                T.less(K, N), T.equal(A(K), B(num(0)))}));
  Sequence Rest = erased(B, num(0));
  EXPECT_EQ(decide(Queued(erased(A, K), T.plus(N, -1), Rest, T.plus(M, -1))),
            Holds);
  EXPECT_EQ(decide(Queued(A, N, Rest, T.plus(M, -1))), Fails);
  EXPECT_EQ(decide(distinct(inserted(A, K, X), T.plus(N, 1))), Fails);
  assume(T.negation(contains(A, N, X)));
  EXPECT_EQ(decide(distinct(inserted(A, K, X), T.plus(N, 1))), Holds);
}

TEST_F(SolverBinders, FaultThatNeedsManyElements) {
  assume(positive(A, N));
  Term Last = T.ite(T.equal(N, num(64)), num(0), num(1));
  EXPECT_EQ(decide(positive(written(A, N, Last), T.plus(N, 1))), Fails);
}

TEST_F(SolverBinders, TrueByInductionIsNotAFailure) {
  assume(T.both(sorted(A, N), T.less(K, N)));
  EXPECT_NE(decide(T.lessEqual(A(num(0)), A(K))), Fails);
}

TEST_F(SolverBinders, SumAcrossEdits) {
  Term Total = sum(N, A);
  assume(T.less(K, N));
  auto Is = [&](Term Count, Sequence Items, Term Value) {
    return decide(T.equal(sum(Count, Items), Value));
  };
  EXPECT_EQ(Is(T.plus(N, 1), written(A, N, X), T.add(Total, X)), Holds);
  EXPECT_EQ(Is(T.plus(N, 1), inserted(A, K, X), T.add(Total, X)), Holds);
  EXPECT_EQ(Is(T.plus(N, -1), erased(A, K), T.sub(Total, A(K))), Holds);
  EXPECT_EQ(Is(T.plus(N, -1), A, T.sub(Total, A(T.plus(N, -1)))), Holds);
  EXPECT_EQ(Is(N, written(A, K, X), T.sub(T.add(Total, X), A(K))), Holds);
  EXPECT_EQ(Is(N, written(A, K, X), T.add(Total, X)), Fails);
  EXPECT_EQ(Is(T.plus(N, -1), erased(A, K), T.sub(Total, A(num(0)))), Fails);
}

TEST_F(SolverBinders, WrappedSum) {
  Sequence Lengths = array(memory(Size));
  auto Wrapped = [&](Term Value) { return T.wrap(Value, 64, false); };
  Term Total = input("total", Size), Cut = input("cut", Size);
  Term Front = Lengths(num(0));
  assume(T.all({T.equal(Total, Wrapped(sum(N, Lengths))), T.less(num(0), N),
                T.less(Cut, Front)}));
  Term Trimmed =
      Wrapped(sum(N, written(Lengths, num(0), Wrapped(T.sub(Front, Cut)))));
  EXPECT_EQ(decide(T.equal(Wrapped(T.sub(Total, Cut)), Trimmed)), Holds);
  EXPECT_EQ(decide(T.equal(Total, Trimmed)), Fails);
  EXPECT_EQ(
      decide(T.equal(Wrapped(T.sub(Total, Front)),
                     Wrapped(sum(T.plus(N, -1), erased(Lengths, num(0)))))),
      Holds);
}

TEST_F(SolverBinders, SumsAreBoundedByTheirElements) {
  Term Count = sum(
      N, [&](Term I) { return T.ite(T.less(num(0), A(I)), num(1), num(0)); });
  EXPECT_EQ(decide(T.lessEqual(Count, N)), Holds);
  assume(T.less(K, N));
  EXPECT_EQ(decide(T.implies(T.less(num(0), A(K)), T.less(num(0), Count))),
            Holds);
  EXPECT_EQ(decide(T.lessEqual(A(K), sum(N, A))), Fails);
  assume(positive(A, N));
  EXPECT_EQ(decide(T.lessEqual(A(K), sum(N, A))), Holds);
  EXPECT_EQ(decide(T.equal(Count, N)), Holds);
}

TEST_F(SolverBinders, SumsOfEqualElementsAreEqual) {
  EXPECT_EQ(decide(T.equal(sum(N, A), sum(N, B))), Fails);
  assume(forall(num(0), N, [&](Term I) { return T.equal(A(I), B(I)); }));
  EXPECT_EQ(decide(T.equal(sum(N, A), sum(N, B))), Holds);
}

TEST_F(SolverBinders, WriteThroughAUniqueKey) {
  assume(T.less(K, N));
  Term Kept = T.equal(
      sum(N, [&](Term I) { return T.ite(T.equal(A(I), A(K)), X, B(I)); }),
      T.sub(T.add(sum(N, B), X), B(K)));
  EXPECT_EQ(decide(Kept), Fails);
  assume(distinct(A, N));
  EXPECT_EQ(decide(Kept), Holds);
}

/// Random edits, with a total that follows them, or that misses by one.
TEST_F(SolverBinders, RandomEditsKeepATrackedTotal) {
  std::mt19937 Random(11);
  for (int Round = 0; Round < 12; ++Round) {
    Task.Facts.clear();
    Sequence Items = A;
    Term Count = N, Total = sum(N, A);
    for (int Step = 0; Step < 2; ++Step) {
      Term Value = input("v", Int);
      Term Places[] = {num(0), T.plus(Count, -1), input("p", Size)};
      Term At = Places[Random() % 3];
      assume(T.between(num(0), At, Count));
      enum { Write, Insert, Erase };
      unsigned Edit = Random() % 3;
      Total = T.add({Total, Edit == Erase ? num(0) : Value,
                     Edit == Insert ? num(0) : T.minus(Items(At))});
      Count = T.plus(Count, (Edit == Insert) - (Edit == Erase));
      Items = Edit == Write    ? written(Items, At, Value)
              : Edit == Insert ? inserted(Items, At, Value)
                               : erased(Items, At);
    }
    EXPECT_EQ(decide(T.equal(sum(Count, Items), Total)), Holds) << Round;
    EXPECT_EQ(decide(T.differ(sum(Count, Items), Total)), Fails) << Round;
  }
}

/// No lemma may contradict the true values of binders over known elements.
TEST_F(SolverBinders, LemmasAgreeWithExpansion) {
  std::mt19937 Random(5);
  auto Small = [&] { return num(std::int64_t(Random() % 5) - 1); };
  for (int Round = 0; Round < 15; ++Round) {
    Task.Facts.clear();
    Substitution Values;
    auto Pin = [&](Term Unknown) {
      assume(T.equal(Unknown, Values[Unknown] = Small()));
      return Unknown;
    };
    for (int Index = -4; Index < 8; ++Index) {
      Pin(A(num(Index)));
      Pin(B(num(Index)));
    }
    auto Fresh = [&] { return Pin(T.fresh("v", Sort::Int)); };
    auto Fold = [&](Term Open) {
      return T.substitute(T.substitute(Open, Values), Values);
    };

    for (int Count = 0; Count < 3; ++Count) {
      Term I = T.fresh("i", Sort::Int), Low = Fresh(),
           High = T.plus(Fresh(), 1);
      Term V = Fresh(), W = Fresh();
      const Term Bodies[] = {A(I),
                             T.add(A(T.sub(I, V)), B(I)),
                             written(A, V, W)(I),
                             erased(A, V)(I),
                             inserted(B, V, W)(I),
                             T.ite(T.less(V, I), A(I), T.mul(W, B(I))),
                             T.ite(T.less(V, W), A(I), B(I)),
                             T.ite(T.equal(A(I), V), W, B(I)),
                             T.ite(T.less(A(I), V), num(1), num(0))};
      Term Body = Bodies[Random() % std::size(Bodies)];
      Term Total = num(0), Hit = nullptr;
      for (Integer At = Fold(Low)->Value; At < Fold(High)->Value; ++At) {
        Term Value = Fold(T.substitute(Body, {{I, T.integer(At)}}));
        ASSERT_TRUE(Value->isConstant());
        Total = T.add(Total, Value);
        if (!Hit && Value == num(1))
          Hit = T.integer(At);
      }
      assume(T.equal(T.sum(I, Low, High, Body), Total));
      assume(T.equal(T.first(I, Low, High, T.equal(Body, num(1))),
                     Hit ? Hit : High));
    }
    goal(T.boolean(false)).Inverted = true;
    EXPECT_EQ(solve().Result, Holds) << Round;
    EXPECT_EQ(decide(T.boolean(false)), Fails) << Round;
  }
}

} // namespace
} // namespace invar
