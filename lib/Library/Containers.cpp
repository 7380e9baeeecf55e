// What all containers do alike, and the storage of vector, deque and string.

#include "Containers.h"

#include "Nodes.h"
#include "Text.h"

namespace invar::library {
namespace {

bool isDeque(const Operand &Container) {
  return familyOf(Container.Ty) == Family::Deque;
}

bool isString(const Operand &Container) {
  return familyOf(Container.Ty) == Family::String;
}

Region slice(Model &M, const Operand &Container, Term Offset, Term Count) {
  return viewOf(M, Container).slice(Offset, Count).region();
}

void setSize(Model &M, const Operand &Container, Term Size) {
  M.set(Container, slot::Size, Size);
  if (!isString(Container))
    return;
  construct(M, viewOf(M, Container)[Size], {});
  setContentId(M, Container, Size == M.number(0) ? Size : nullptr);
}

/// Leaves every pointer to an element dangling.
void abandonStorage(Model &M, const Operand &Container) {
  retargetStorage(M, Container,
                  M.Code.allocate(Container.Ty, "", /*Dynamic=*/true));
}

/// Leaves the iterators of a deque invalid, but not the pointers into it.
void startGeneration(Model &M, const Operand &Container) {
  if (isDeque(Container))
    M.set(Container, slot::Generation, M.Code.choose(sizeType(M.Unit)));
}

/// The elements of a container inside an element stay where they are when that
/// element moves.
bool isNested(const Operand &Container) {
  return holdsAny(elementType(Container.Ty), [](const Type *Part) {
    return familyOf(Part) != Family::String && isRange(Part) &&
           changesWhenMoved(Part);
  });
}

void reallocate(Model &M, const Operand &Container, Term Size) {
  moveByHand(M, slice(M, Container, M.number(0), Size));
  M.when(isNested(Container)
             ? M.Code.choose(M.Unit.boolType(),
                             "invar does not track pointers into nested "
                             "containers when the outer one grows")
             : M.Terms.boolean(true),
         [&] { abandonStorage(M, Container); });
}

/// Makes room for Needed elements, of which Size exist so far.
void grow(Model &M, const Operand &Container, Term Size, Term Needed) {
  if (isDeque(Container))
    return M.when(M.Terms.less(Size, Needed),
                  [&] { startGeneration(M, Container); });
  Term Capacity = M.get(Container, slot::Capacity);
  M.Code.assume(M.Terms.lessEqual(Size, Capacity));
  M.when(M.Terms.less(Capacity, Needed), [&] {
    Term Larger = M.Code.choose(sizeType(M.Unit));
    M.Code.assume(M.Terms.lessEqual(Needed, Larger));
    M.set(Container, slot::Capacity, Larger);
    reallocate(M, Container, Size);
  });
}

/// The size after Count more elements.
Term enlarged(Model &M, Term Size, Term Count) {
  Term Result = M.Terms.add(Size, Count);
  M.Code.assume(M.Terms.inRange(Result, sizeType(M.Unit)->range()));
  return Result;
}

void moveFront(Model &M, const Operand &Deque, Term By) {
  Term Front = M.Terms.add(M.get(Deque, slot::Front), By);
  M.Code.assume(
      M.Terms.inRange(Front, fieldOf(Deque.Ty, slot::Front).Ty->range()));
  M.set(Deque, slot::Front, Front);
}

/// Moves the elements from From on so that they start at To.
void shift(Model &M, const Operand &Container, Term From, Term To, Term Size) {
  Term Count = M.Terms.sub(Size, From);
  if (Count == M.number(0))
    return;
  Region Target = slice(M, Container, To, Count);
  Region Source = slice(M, Container, From, Count);
  M.Code.emit(stmt::Copy{Target, Source.Begin});
  moveByHand(M, Target);
  // A deque may move the elements before them instead.
  if (isDeque(Container))
    M.when(M.Terms.both(M.Terms.less(M.number(0), Count),
                        M.Terms.differ(From, To)),
           [&] { abandonStorage(M, Container); });
  if (isNested(Container))
    M.when(M.Code.choose(M.Unit.boolType(),
                         "invar does not track pointers into nested "
                         "containers when the outer one shifts them"),
           [&] { M.Code.emit(stmt::Retarget{Source, Target.Begin}); });
}

void insertNodes(Model &M, const Operand &List, Term Offset,
                 const Supply &From) {
  NodeStore Store(M, List);
  auto Insert = [&] {
    From.forEach(M, [&](Term Index, Operands Arguments) {
      Term Id = Store.freshId();
      construct(M, Store.node(Id), Arguments);
      Store.link(Id, Offset ? M.Terms.add(Offset, Index) : Store.size());
    });
  };
  if (From.Count == M.number(1) || elementType(List.Ty)->isScalar())
    return Insert();
  // If one constructor throws, none of the elements stays.
  Term Before = Store.size();
  Statements Undo = M.Code.collect([&] {
    Store.erase(Offset ? Offset : Before,
                M.Terms.max(M.Terms.sub(Store.size(), Before), M.number(0)));
  });
  M.Code.emit(stmt::Cleanup{M.Code.collect(Insert), std::move(Undo),
                            /*OnlyOnThrow=*/true});
}

void prepend(Model &M, const Operand &Deque, const Supply &From) {
  Term Back = M.Terms.minus(From.Count);
  Region Room = slice(M, Deque, Back, From.Count);
  constructAll(M, Room.Begin, Room.Ty, From);
  moveFront(M, Deque, Back);
  Term Size = M.get(Deque, slot::Size), NewSize = enlarged(M, Size, From.Count);
  setSize(M, Deque, NewSize);
  grow(M, Deque, Size, NewSize);
}

void insertWithin(Model &M, const Operand &Container, Term Offset,
                  const Supply &From) {
  // The new elements may be made from old ones, so they are made first.
  const Type *Element = elementType(Container.Ty);
  Region Staged{M.Terms.element(
                    M.temporary(fieldOf(Container.Ty, slot::Elements).Ty).Value,
                    M.number(0)),
                From.Count, Element};
  constructAll(M, Staged.Begin, Element, From);
  Term Size = M.get(Container, slot::Size);
  Term NewSize = enlarged(M, Size, From.Count);
  shift(M, Container, Offset, M.Terms.add(Offset, From.Count), Size);
  Region Gap = slice(M, Container, Offset, From.Count);
  M.Code.emit(stmt::Copy{Gap, Staged.Begin});
  moveByHand(M, Gap);
  if (!Element->isScalar())
    M.Code.emit(stmt::Release{Staged});
  setSize(M, Container, NewSize);
  grow(M, Container, Size, NewSize);
}

void copyWhole(Model &M, const Operand &To, const Operand &From) {
  M.Code.emit(stmt::Copy{M.Code.object(To.Value, To.Ty), From.Value});
}

/// Hands the storage of From over to To, which has none.
void steal(Model &M, const Operand &To, const Operand &From) {
  copyWhole(M, To, From);
  // The end of a list or a tree is part of the object itself.
  if (isAmong(libraryName(From.Ty), "list map set multimap multiset"))
    NodeStore(M, From).invalidate(M.get(From, slot::Size), M.number(1));
  // A short string lives in the object itself.
  M.when(isString(From) ? M.Code.choose(M.Unit.boolType())
                        : M.Terms.boolean(true),
         [&] { retargetStorage(M, From, To.Value); });
}

/// The container had Size elements before the move.
void leaveMovedFrom(Model &M, const Operand &Container, Term Size) {
  if (!isString(Container))
    return initialize(M, Container);
  M.Code.emit(stmt::Havoc{M.Code.object(Container.Value, Container.Ty)});
  M.Code.assume(M.Terms.implies(
      M.Terms.equal(Size, M.number(0)),
      M.Terms.equal(M.get(Container, slot::Size), M.number(0))));
}

void moveAssign(Model &M, const Operand &Self, const Operand &Source) {
  // The source may be inside an element, which must outlive the move.
  Operand Taken = M.temporary(Self.Ty);
  const Type *Element = elementType(Self.Ty);
  Term Size = isString(Self) ? M.get(Source, slot::Size) : nullptr;
  bool Early =
      runsOnDestroy(M, Element) ||
      holdsAny(Element, [&](const Type *Part) { return Part == Self.Ty; });
  if (Early)
    M.when(
        M.Terms.differ(Self.Value, Source.Value),
        [&] { construct(M, Taken, Source); }, [&] { initialize(M, Taken); });
  clear(M, Self);
  abandonStorage(M, Self);
  steal(M, Self, Early ? Taken : Source);
  if (!Early)
    leaveMovedFrom(M, lvalue(Source.Value, Source.Ty), Size);
}

void copyContainer(Model &M, const Operand &To, const Operand &From) {
  M.allocates();
  copyWhole(M, To, From);
  if (familyOf(To.Ty) == Family::Vector || isString(To))
    M.set(To, slot::Capacity, M.Code.choose(sizeType(M.Unit)));
  const Type *Element = elementType(To.Ty);
  if (copiesExactly(M, Element))
    return;
  View Copies = viewOf(M, To), Originals = viewOf(M, constant(From));
  M.loop(Copies.low(), Copies.high(), [&](Term Index) {
    auto Copy = [&] { construct(M, Copies.at(Index), Originals.at(Index)); };
    if (!runsOnDestroy(M, Element))
      return Copy();
    M.onThrow(Copy, [&] {
      Term Done = M.Terms.sub(Index, Copies.low());
      if (hasNodes(To.Ty))
        NodeStore(M, To).erase(M.number(0), Done);
      else
        destroyAll(M, Copies.slice(M.number(0), Done).region());
    });
  });
}

bool assignsByHand(Model &M, const Type *Element) {
  return holdsAny(Element, [&](const Type *Part) {
    return isUserClass(Part) &&
           llvm::any_of(M.Host.handWritten(Part), [](const Function *Special) {
             return Special->Kind == FunctionKind::Method;
           });
  });
}

/// Accounts for hand-written assignments to the first Count elements.
void assignByHand(Model &M, const Operand &Container, Term Count) {
  if (!hasNodes(Container.Ty))
    return moveByHand(M, slice(M, Container, M.number(0), Count));
  const Type *Element = elementType(Container.Ty);
  Term Nodes = NodeStore(M, Container).node(M.number(0)).Value;
  moveByHand(M, {Nodes, Count, Element});
  M.Code.emit(stmt::Havoc{{Nodes, nullptr, Element}, M.inexact("the effect")});
}

/// Leaves a container in any valid state. Its elements are then some of the old
/// and the new ones, which is approximated.
void scramble(Model &M, const Operand &Container) {
  M.Code.emit(stmt::Havoc{M.Code.object(Container.Value, Container.Ty),
                          M.inexact("the effect")});
  M.set(Container, slot::Size, M.Code.choose(sizeType(M.Unit)));
}

} // namespace

void append(Model &M, const Operand &Container, const Supply &From) {
  if (From.Count == M.number(0))
    return;
  M.allocates();
  if (hasNodes(Container.Ty))
    return insertNodes(M, Container, nullptr, From);
  Term Size = M.get(Container, slot::Size);
  Term NewSize = enlarged(M, Size, From.Count);
  Region Room = slice(M, Container, Size, From.Count);
  // libc++ keeps the elements that it has made before one throws.
  constructAll(M, Room.Begin, Room.Ty, From, [&](Term Made) {
    setSize(M, Container, M.Terms.add(Size, Made));
  });
  setSize(M, Container, NewSize);
  grow(M, Container, Size, NewSize);
}

void insert(Model &M, const Operand &Container, Term Offset,
            const Supply &From) {
  M.allocates();
  if (hasNodes(Container.Ty))
    return insertNodes(M, Container, Offset, From);
  M.when(
      isDeque(Container) ? M.Terms.equal(Offset, M.number(0))
                         : M.Terms.boolean(false),
      [&] { prepend(M, Container, From); },
      [&] { insertWithin(M, Container, Offset, From); });
}

void reserve(Model &M, const Operand &Container, Term Capacity) {
  M.allocates();
  grow(M, Container, M.get(Container, slot::Size), Capacity);
}

void erase(Model &M, const Operand &Container, Term Offset, Term Count) {
  if (hasNodes(Container.Ty))
    return NodeStore(M, Container).erase(Offset, Count);
  auto Close = [&] {
    Term Size = M.get(Container, slot::Size), End = M.Terms.add(Offset, Count);
    // A destructor must not change the container that runs it.
    M.Code.assume(M.Terms.lessEqual(End, Size));
    M.when(
        isDeque(Container) ? M.Terms.equal(Offset, M.number(0))
                           : M.Terms.boolean(false),
        [&] { moveFront(M, Container, Count); },
        [&] { shift(M, Container, End, Offset, Size); });
    setSize(M, Container, M.Terms.sub(Size, Count));
  };
  const Region Erased = slice(M, Container, Offset, Count);
  // The destructor of a single element may already see the new size.
  M.when(
      Count == M.number(1) && runsOnDestroy(M, Erased.Ty)
          ? M.Code.choose(M.Unit.boolType())
          : M.Terms.boolean(false),
      [&] {
        const Operand Last = M.temporary(Erased.Ty);
        M.Code.emit(
            stmt::Copy{M.Code.object(Last.Value, Last.Ty), Erased.Begin});
        Close();
        destroy(M, Last);
      },
      [&] {
        destroyAll(M, Erased);
        Close();
      });
}

void clear(Model &M, const Operand &Container) {
  if (hasNodes(Container.Ty))
    return NodeStore(M, Container).clear();
  // Where nothing runs, the old size is not read: this can mend any state.
  const Type *Element = elementType(Container.Ty);
  if (runsOnDestroy(M, Element))
    destroyAll(M, viewOf(M, Container).region());
  else if (!Element->isScalar())
    M.Code.emit(stmt::Release{
        {M.Terms.element(M.part(Container, slot::Elements).Value, M.number(0)),
         nullptr, Element}});
  setSize(M, Container, M.number(0));
  startGeneration(M, Container);
}

void initialize(Model &M, const Operand &Container) {
  if (hasNodes(Container.Ty))
    return NodeStore(M, Container).initialize();
  setSize(M, Container, M.number(0));
  startGeneration(M, Container);
  if (isDeque(Container))
    M.set(Container, slot::Front, M.number(0));
  else
    M.set(Container, slot::Capacity, M.Code.choose(sizeType(M.Unit)));
}

Term offsetOf(Model &M, const Operand &Container, const Operand &Iterator,
              std::int64_t Room) {
  return offsetOf(M, Container, cursorOf(M, Iterator), Room);
}

Supply insertedAtIterator(Model &M) {
  Operands Rest = Operands(M.Arguments).drop_front();
  if (M.is("insert_range") && M.accept(Rest.size() == 1))
    return Supply::of(viewOf(M, Rest[0]));
  bool One =
      M.Name.starts_with("emplace") ||
      (Rest.size() == 1 && libraryName(Rest[0].Ty) != "initializer_list");
  return One ? Supply::one(M, Rest) : parseSupply(M, Rest);
}

Term offsetOf(Model &M, const Operand &Container, const Cursor &At,
              std::int64_t Room) {
  View All = viewOf(M, Container);
  Term Offset = M.Code.keep(distance(M, All.Begin, At));
  M.require(M.Terms.both(M.Terms.equal(At.Position,
                                       shifted(M, All.Begin, Offset).Position),
                         M.Terms.between(M.number(0), Offset,
                                         M.Terms.plus(All.Count, 1 - Room))),
            Room ? "the iterator may not refer to an element of this container"
                 : "the iterator may not belong to this container");
  return Offset;
}

void replaceElements(Model &M, const Operand &Container, Term Count,
                     Emitter Refill) {
  TermPool &Terms = M.Terms;
  const Type *Element = elementType(Container.Ty);
  auto Replace = [&] {
    clear(M, Container);
    Refill();
  };
  if (!assignsByHand(M, Element)) {
    // These make the new storage before they give up the old.
    if (copiesExactly(M, Element) && !hasNodes(Container.Ty) &&
        !isDeque(Container) && !changesWhenMoved(Element))
      return Replace();
    return M.onThrow(Replace, [&] { scramble(M, Container); });
  }
  Term Size = M.get(Container, slot::Size),
       Reused = Terms.less(M.number(0), Size);
  auto Assign = [&] {
    // Where there are elements enough, none need be constructed.
    M.when(
        Terms.all({Reused,
                   Terms.between(M.number(1), Count, Terms.plus(Size, 1)),
                   M.Code.choose(M.Unit.boolType())}),
        [&] {
          scramble(M, Container);
          setSize(M, Container, Count);
        },
        Replace);
    M.when(Reused,
           [&] { assignByHand(M, Container, M.get(Container, slot::Size)); });
  };
  M.onThrow(Assign, [&] {
    scramble(M, Container);
    M.when(Reused, [&] { assignByHand(M, Container, Size); });
  });
}

void constructFromSame(Model &M) {
  const Operand &Source = M.Arguments[0];
  if (!M.accept(Source.Ty == M.Self.Ty))
    return;
  if (Source.How != Category::RValue)
    return copyContainer(M, M.Self, Source);
  // Even the empty deque that is left behind may have storage.
  if (familyOf(M.Self.Ty) == Family::Deque)
    M.allocates();
  steal(M, M.Self, Source);
  leaveMovedFrom(M, lvalue(Source.Value, Source.Ty), M.get(M.Self, slot::Size));
}

void assignFromSame(Model &M) {
  const Operand &Source = M.Arguments[0];
  if (!M.accept(Source.Ty == M.Self.Ty))
    return;
  Operand Self = lvalue(M.Self.Value, M.Self.Ty);
  Term Distinct = M.Terms.differ(Self.Value, Source.Value);
  if (Source.How == Category::RValue) {
    // With unequal allocators the elements move one by one.
    if (!M.accept(isString(Self) ||
                  libraryName(Self.Ty->Record->Library->TypeArguments.back()) ==
                      "allocator"))
      return;
    // Moved onto itself, a vector is left empty and a string arbitrary. Any
    // other container is left empty or as it was.
    Term Changes =
        familyOf(Self.Ty) == Family::Vector || isString(Self)
            ? M.Terms.boolean(true)
            : M.Terms.either(Distinct, M.Code.choose(M.Unit.boolType()));
    M.when(Changes, [&] { moveAssign(M, Self, Source); });
  } else {
    M.when(Distinct, [&] {
      M.allocates();
      replaceElements(M, Self, M.get(Source, slot::Size), [&] {
        M.when(M.Code.choose(M.Unit.boolType()),
               [&] { abandonStorage(M, Self); });
        copyContainer(M, Self, Source);
      });
    });
  }
  M.giveSelf();
}

void swapContainers(Model &M) {
  const Operand &Other = M.Arguments[0];
  if (!M.accept(Other.Ty == M.Self.Ty))
    return;
  Operand Spare = M.temporary(M.Self.Ty);
  steal(M, Spare, M.Self);
  steal(M, M.Self, Other);
  steal(M, Other, Spare);
}

void eraseAtIterators(Model &M) {
  if (!M.accept(llvm::all_of(M.Arguments, [&](const Operand &Each) {
        return isIterator(Each.Ty) &&
               (!Each.Ty->isScalar() || !hasNodes(M.Self.Ty));
      })))
    return;
  bool Single = M.Arguments.size() == 1;
  Term Offset = offsetOf(M, M.Self, M.Arguments[0], Single);
  Term Count = M.number(1);
  if (!Single) {
    Count = M.Terms.sub(offsetOf(M, M.Self, M.Arguments[1], 0), Offset);
    M.require(M.Terms.lessEqual(M.number(0), Count),
              "the iterators may not form a range");
  }
  erase(M, M.Self, Offset, Count);
  giveCursor(M, shifted(M, viewOf(M, M.Self).Begin, Offset));
}

} // namespace invar::library
