// Algorithms that write elements.

#include "Algorithm.h"
#include "Containers.h"
#include "Output.h"
#include "Rearrange.h"
#include "Text.h"

#include "invar/IR/HavocReasons.h"

namespace invar::library {
namespace {

/// Whether assigning over an element only replaces its contents.
bool overwritesPlainly(Model &M, const View &Target) {
  const Type *Ty = Target.Begin.Element;
  return Target.Begin.isContiguous() && copiesExactly(M, Ty) &&
         !runsOnDestroy(M, Ty);
}

void exposeRange(Model &M) {
  if (!M.Arguments.empty())
    exposeCharacters(M, M.Arguments[0]);
}

void fill(Model &M) {
  Algorithm A(M);
  exposeRange(M);
  Operand Value = constant(A.take());
  if (overwritesPlainly(M, A.Input) && !M.rejected()) {
    Supply Copies{A.Input.Count, std::nullopt, {Value}};
    constructAll(M, A.Input.Begin.Position, A.Input.Begin.Element, Copies);
  } else if (!M.rejected()) {
    A.Input.forEach([&](const Operand &Each) { assign(M, Each, Value); });
  }
  giveCursor(M, A.Input.end());
}

void iota(Model &M) {
  Algorithm A(M);
  Operand Start = A.take();
  const Type *Ty = A.Input.Begin.Element;
  if (!M.accept(isInteger(Start) && Ty->Kind == TypeKind::Integer &&
                A.Input.Begin.isContiguous()))
    return;
  Term Offset = M.Terms.variable("i", Sort::Int);
  Term Next = M.Terms.add(M.scalar(Start), Offset);
  if (Start.Ty->Signed && Start.Ty->Bits >= 32)
    M.requireNoOverflow(
        M.Terms.inRange(M.Terms.add(M.scalar(Start), A.Input.Count),
                        Start.Ty->range()),
        "the counter may overflow");
  else
    Next = M.Terms.wrap(Next, Start.Ty->Bits, Start.Ty->Signed);
  M.Code.emit(stmt::Fill{A.Input.region(), Offset,
                         M.Terms.wrap(Next, Ty->Bits, Ty->Signed)});
  giveOutput(M, A.Input.end());
}

/// AllAtOnce stands for Count steps. If one throws, those before it stay done.
void mayStopMidway(Model &M, const Region &Target, Term Count,
                   Emitter AllAtOnce) {
  Statements Partial = M.Code.collect([&] {
    M.when(M.Terms.less(M.number(1), Count), [&] {
      M.when(M.Code.choose(M.Unit.boolType()), [&] {
        M.Code.emit(stmt::Havoc{
            Target,
            "it is not worked out how far a copy gets before it throws"});
      });
    });
  });
  M.Code.emit(stmt::Cleanup{M.Code.collect(AllAtOnce), std::move(Partial),
                            /*OnlyOnThrow=*/true});
}

void copy(Model &M) {
  Algorithm A(M);
  View In = A.Input;
  In.Begin.Moving |= M.Name.starts_with("move");
  Operand Iterator = A.take();
  Output Out(M, Iterator);
  bool Backward = M.Name.ends_with("backward");
  if (M.rejected())
    return;
  if (Backward)
    Out.Begin = shifted(M, Out.Begin, M.Terms.minus(In.Count));
  Out.requireRoom(In.Count);
  const Type *Ty = In.Begin.Element;
  if (libraryName(Iterator.Ty) == "back_insert_iterator" &&
      isRange(typeArgument(Iterator.Ty, 0))) {
    Operand Target =
        lvalue(M.get(Iterator, slot::Only), typeArgument(Iterator.Ty, 0));
    mayStopMidway(M, M.Code.object(Target.Value, Target.Ty), In.Count,
                  [&] { append(M, Target, Supply::of(In)); });
  } else if (!Out.isInserter() && Out.Begin.Element == Ty &&
             In.Begin.isContiguous() &&
             overwritesPlainly(M, View(M, Out.Begin, In.Count)) &&
             !(In.Begin.Moving && changesWhenMoved(Ty))) {
    // Elements that own storage may need more.
    if (changesWhenMoved(Ty))
      mayStopMidway(M, {Out.Begin.Position, In.Count, Ty}, In.Count, [&] {
        M.when(M.Terms.less(M.number(0), In.Count), [&] { M.allocates(); });
      });
    M.Code.emit(
        stmt::Copy{{Out.Begin.Position, In.Count, Ty}, In.Begin.Position});
  } else {
    M.loop(M.number(0), In.Count, [&](Term Done) {
      Term Offset =
          Backward ? M.Terms.sub(M.Terms.plus(In.Count, -1), Done) : Done;
      Out.put(Offset, In[Offset]);
    });
  }
  Out.finish(Backward ? M.number(0) : In.Count);
}

/// A counter that survives the rounds of a loop.
class Tally {
public:
  explicit Tally(Model &M) : M(M), Cell(M.temporary(sizeType(M.Unit))) {
    construct(M, Cell, {});
  }
  Term get() { return M.scalar(Cell); }
  void set(Term Value) { M.Code.write(Cell.Ty, Cell.Value, Value); }
  void bump() { set(M.Terms.plus(get(), 1)); }

private:
  Model &M;
  Operand Cell;
};

void copyIf(Model &M) {
  Algorithm A(M);
  Output Out(M, A.take());
  A.takeTest();
  Tally Written(M);
  A.Input.forEach([&](const Operand &Each) {
    M.when(A.passes(Each), [&] {
      Out.requireRoom(M.Terms.plus(Written.get(), 1));
      Out.put(Written.get(), Each);
      Written.bump();
    });
  });
  Out.finish(Written.get());
}

void transform(Model &M) {
  Algorithm A(M);
  std::optional<View> Second;
  if (!M.Ranges && A.Rest.size() == 3)
    Second = viewFrom(M, A.take(), A.Input.Count);
  Output Out(M, A.take());
  std::optional<Operand> Map = A.takeOptional();
  if (!M.accept(Map && A.Rest.empty()))
    return;
  Out.requireRoom(A.Input.Count);
  M.loop(M.number(0), A.Input.Count, [&](Term Offset) {
    withValue(
        M,
        [&] {
          llvm::SmallVector<Operand, 2> Given{A.yielded(A.Input[Offset])};
          if (Second)
            Given.push_back((*Second)[Offset]);
          return invoke(M, *Map, Given);
        },
        [&](const Operand &Mapped) { Out.put(Offset, Mapped); });
  });
  Out.finish(A.Input.Count);
}

void generate(Model &M) {
  Algorithm A(M);
  exposeRange(M);
  std::optional<Operand> Next = A.takeOptional();
  if (!M.accept(Next.has_value()) || M.rejected())
    return;
  A.Input.forEach([&](const Operand &Each) {
    withValue(
        M, [&] { return invoke(M, *Next, {}); },
        [&](const Operand &Made) { assign(M, Each, Made); });
  });
  giveCursor(M, A.Input.end());
}

void swapRanges(Model &M) {
  Algorithm A(M);
  const View Other = viewFrom(M, A.take(), A.Input.Count);
  if (!M.accept(!M.Ranges) || M.rejected())
    return;
  M.loop(M.number(0), A.Input.Count,
         [&](Term Offset) { swap(M, A.Input[Offset], Other[Offset]); });
  giveCursor(M, Other.end());
}

void replace(Model &M) {
  Algorithm A(M);
  exposeRange(M);
  if (!M.accept(A.Rest.size() == 2))
    return;
  Operand New = constant(A.Rest.back());
  A.Rest = A.Rest.drop_back();
  A.takeTest();
  A.Input.forEach([&](const Operand &Each) {
    M.when(A.passes(Each), [&] { assign(M, Each, New); });
  });
  giveCursor(M, A.Input.end());
}

/// Packs the elements that it does not drop at the front, by a function from
/// each new place to the old one.
Term compactAtOnce(Algorithm &A, AtIndex Drops) {
  Model &M = A.M;
  TermPool &Terms = M.Terms;
  const View &In = A.Input;
  Term Low = In.low(), High = In.high();
  Term Removed =
      M.sum(Low, High, [&](Term Index) { return M.indicator(Drops(Index)); });
  M.Code.assume(Terms.between(M.number(0), Removed, Terms.plus(In.Count, 1)));
  Term Kept = M.Code.keep(Terms.sub(In.Count, Removed));
  Term End = Terms.add(Low, Kept);
  IndexMap Source(M), Destination(M);
  M.Code.assume(M.all(Low, End, [&](Term New) {
    Term Old = M.Code.keep(Source(New));
    M.Code.assume(Terms.between(New, Old, High));
    Term Rises = M.all(Low, New, [&](Term Earlier) {
      return Terms.less(Source(Earlier), Old);
    });
    return Terms.all({Terms.negation(Drops(Old)), Rises,
                      Terms.equal(Destination(Old), New)});
  }));
  M.Code.assume(M.all(Low, High, [&](Term Old) {
    return Terms.ite(Drops(Old), Terms.less(Kept, In.Count),
                     Terms.both(Terms.between(Low, Destination(Old), End),
                                Terms.equal(Source(Destination(Old)), Old)));
  }));
  rearrange(M, In.slice(M.number(0), In.Count), [&](Term New) {
    return Terms.ite(Terms.less(New, End), Source(New), New);
  });
  // The rest is valid but unspecified.
  M.Code.emit(
      stmt::Havoc{In.slice(Kept, Removed).region(),
                  isUserClass(In.Begin.Element) ? havoc::MovedFrom : ""});
  return Kept;
}

/// The number of elements that stay.
Term compact(Algorithm &A) {
  Model &M = A.M;
  const View &In = A.Input;
  Tally Kept(M);
  auto OneByOne = [&] {
    M.loop(M.number(0), In.Count, [&](Term Offset) {
      M.when(M.Terms.negation(A.passes(In[Offset])), [&] {
        M.when(M.Terms.differ(Kept.get(), Offset),
               [&] { assign(M, In[Kept.get()], moved(In[Offset])); });
        Kept.bump();
      });
    });
  };
  auto AtOnce = [&] {
    // A value that is sought among its own elements is overwritten on the way.
    Term Unsteady = M.Code.keep(A.seeksOwnElement());
    Operand Fate = M.temporary(M.Unit.arrayOf(M.Unit.boolType(), std::nullopt));
    M.when(Unsteady, [&] {
      M.Code.emit(stmt::Havoc{
          M.Code.object(Fate.Value, Fate.Ty),
          "the value to remove may be an element, which is overwritten"});
    });
    Kept.set(compactAtOnce(A, [&](Term Index) {
      return M.Terms.ite(
          Unsteady,
          M.Terms.load(Fate.Ty->Element, M.Terms.element(Fate.Value, Index)),
          A.passes(In.at(Index)));
    }));
  };
  // The library may copy the predicate on the way, with the state it has then.
  M.accept(!A.predicateHasState());
  if (!canRearrange(M, In) || !overwritesPlainly(M, In))
    OneByOne();
  else
    M.ifPure(
        In.low(), In.high(), [&](Term Index) { A.passes(In.at(Index)); },
        AtOnce, OneByOne);
  return Kept.get();
}

void remove(Model &M) {
  Algorithm A(M);
  exposeRange(M);
  A.takeTest();
  if (!M.rejected())
    A.givePosition(M.Terms.add(A.Input.low(), compact(A)));
}

void unique(Model &M) {
  Algorithm A(M);
  exposeRange(M);
  A.takeOrdering();
  const View &In = A.Input;
  Tally Kept(M);
  M.loop(M.number(0), In.Count, [&](Term Offset) {
    Term Repeats = M.select(
        M.Terms.equal(Kept.get(), M.number(0)),
        [&] { return M.Terms.boolean(false); },
        [&] {
          return A.related("==", A.project(In[M.Terms.plus(Kept.get(), -1)]),
                           A.project(In[Offset]));
        });
    M.when(M.Terms.negation(Repeats), [&] {
      M.when(M.Terms.differ(Kept.get(), Offset),
             [&] { assign(M, In[Kept.get()], moved(In[Offset])); });
      Kept.bump();
    });
  });
  A.givePosition(M.Terms.add(In.low(), Kept.get()));
}

void eraseMatching(Model &M) {
  const Operand &Container = M.Arguments[0];
  if (!M.accept(isRange(Container.Ty) && changesWhenMoved(Container.Ty)))
    return;
  Algorithm A(M);
  A.takeTest();
  Term Size = A.Input.Count;
  if (!hasNodes(Container.Ty)) {
    Term Kept = compact(A);
    erase(M, Container, Kept, M.Terms.sub(Size, Kept));
    return M.give(M.Terms.sub(Size, Kept));
  }
  Tally Kept(M);
  M.loop(M.number(0), Size, [&](Term) {
    View Now = viewOf(M, Container);
    M.Code.assume(M.Terms.less(Kept.get(), Now.Count));
    M.when(
        A.passes(Now[Kept.get()]),
        [&] { erase(M, Container, Kept.get(), M.number(1)); },
        [&] { Kept.bump(); });
  });
  M.Code.assume(M.Terms.equal(Kept.get(), M.get(Container, slot::Size)));
  M.give(M.Terms.sub(Size, Kept.get()));
}

void constructRange(Model &M) {
  Algorithm A(M);
  View In = A.Input;
  if (M.Name.starts_with("destroy")) {
    if (M.accept(In.Begin.isContiguous()))
      destroyAll(M, In.region());
    return giveCursor(M, In.end());
  }
  Supply From{In.Count};
  Cursor To = In.Begin;
  if (M.Name.contains("fill")) {
    From.Arguments.push_back(constant(A.take()));
  } else if (!M.Name.contains("value")) {
    In.Begin.Moving |= M.Name.contains("move");
    From.Range = In;
    To = cursorOf(M, A.take());
  }
  if (M.accept(To.isContiguous()) && !M.rejected())
    constructAll(M, To.Position, To.Element, From);
  giveOutput(M, shifted(M, To, In.Count));
}

const Entry Functions[] = {
    {"fill fill_n", 2, 3, fill},
    {"iota", 2, 3, iota},
    {"copy copy_n move copy_backward move_backward", 2, 3, copy},
    {"copy_if", 3, 5, copyIf},
    {"transform", 3, 5, transform},
    {"generate generate_n", 2, 3, generate},
    {"swap_ranges", 3, 3, swapRanges},
    {"replace replace_if", 3, 4, replace},
    {"remove remove_if", 2, 4, remove},
    {"unique", 1, 4, unique},
    {"erase erase_if", 2, 2, eraseMatching},
    {"destroy destroy_n uninitialized_copy uninitialized_copy_n "
     "uninitialized_move uninitialized_fill uninitialized_fill_n "
     "uninitialized_value_construct uninitialized_value_construct_n",
     2, 3, constructRange},
};

} // namespace

Table mutationFunctions() { return Functions; }

} // namespace invar::library
