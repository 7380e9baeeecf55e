// The storage of lists, maps and sets.

#include "Nodes.h"

#include "Text.h"

namespace invar::library {
namespace {

/// Whether it is a tuple of values that all pass a test.
bool isTupleOf(const Type *Key, bool (*Test)(const Type *)) {
  return familyOf(Key) == Family::Tuple && !Key->Record->Fields.empty() &&
         llvm::all_of(Key->Record->Fields, [&](const Field *Part) {
           return !Part->Reference && Test(Part->Ty);
         });
}

bool hasOrderedCode(const Type *Key) {
  if (familyOf(Key) == Family::Duration || familyOf(Key) == Family::TimePoint)
    return hasOrderedCode(fieldOf(Key, slot::Only).Ty);
  return Key->Kind == TypeKind::Integer || Key->Kind == TypeKind::Bool ||
         isText(Key) || isTupleOf(Key, hasOrderedCode);
}

bool isPointerLike(const Type *Key) {
  return Key->isAddress() || familyOf(Key) == Family::SharedPtr;
}

bool hasCode(const Type *Key) {
  return hasOrderedCode(Key) || isPointerLike(Key) || isTupleOf(Key, hasCode);
}

/// The type whose values the keys are compared as.
const Type *comparedType(const Type *Key) {
  return familyOf(Key) == Family::ReferenceWrapper
             ? fieldOf(Key, slot::Only).Ty->Element
             : Key;
}

/// Whether the key with the code Left is less than that with Right. The code of
/// a tuple pairs that of its last member with that of the others.
Term isLess(Model &M, const Type *Key, Term Left, Term Right,
            std::optional<unsigned> Members = std::nullopt) {
  TermPool &Terms = M.Terms;
  if (Key->Kind == TypeKind::Float)
    return Terms.floatOp(Op::FloatLess, {Left, Right});
  if (familyOf(Key) != Family::Tuple)
    return Terms.less(Left, Right);
  unsigned Last = Members.value_or(Key->Record->Fields.size()) - 1;
  if (Last == 0)
    return isLess(M, fieldOf(Key, 0).Ty, Left, Right);
  auto Head = [&](Term Code) {
    return M.function("pair.code0", Sort::Int, Code);
  };
  auto Tail = [&](Term Code) {
    return M.function("pair.code1", Sort::Int, Code);
  };
  return Terms.ite(Terms.equal(Head(Left), Head(Right)),
                   isLess(M, fieldOf(Key, Last).Ty, Tail(Left), Tail(Right)),
                   isLess(M, Key, Head(Left), Head(Right), Last));
}

/// Runs Assume on each container with ordered keys that At may belong to.
void forOrdered(Model &M, const Cursor &At,
                llvm::function_ref<void(NodeStore &)> Assume) {
  forEachContainer(M, At, [&](Operand Container, Term IsIt) {
    NodeStore Store(M, Container);
    if (Store.Keys.Direction)
      M.when(IsIt, [&] { Assume(Store); });
  });
}

} // namespace

Keying::Keying(const Type *Table) {
  if (familyOf(Table) != Family::Table)
    return;
  llvm::StringRef Name = libraryName(Table);
  llvm::StringRef Compare = libraryName(fieldOf(Table, slot::Compare).Ty);
  Compare.consume_front("ranges::");
  Key = typeArgument(Table, 0);
  Map = Name.ends_with("map");
  Unique = !Name.contains("multi");
  Hashed = Name.starts_with("unordered");
  // A comparator of another type converts the keys.
  const Type *Compared =
      Compare.empty() ? nullptr
                      : typeArgument(fieldOf(Table, slot::Compare).Ty, 0);
  Transparent = !Compared || Compared->Kind == TypeKind::Void;
  const Type *Value = comparedType(Key);
  const bool Real = !Hashed && Key->Kind == TypeKind::Float;
  Coded = (Real || hasCode(Value)) &&
          isAmong(Compare, Hashed ? "equal_to" : "less greater") &&
          ((Transparent && Value == Key) || Compared == Value ||
           (!Transparent && Compared->isAddress() && Key->isAddress()));
  Indirect = Coded && Value != Key;
  if (Coded && !Hashed && (Real || hasOrderedCode(Value)))
    Direction = Compare == "less" ? 1 : -1;
}

NodeStore::NodeStore(Model &M, Operand Container)
    : Keys(Container.Ty), M(M), Terms(M.Terms), Self(Container) {
  if (Keys.Coded && holdsAny(comparedType(Keys.Key), [&](const Type *Part) {
        return hasOwnComparison(M, Part);
      })) {
    Keys.Coded = Keys.Indirect = false;
    Keys.Direction = 0;
  }
}

Term NodeStore::cell(Term Position) {
  return Terms.element(M.part(Self, slot::Order).Value, Position);
}

Region NodeStore::cells(Term Position, Term Count) {
  return {cell(Position), Count, fieldOf(Self.Ty, slot::Order).Ty->Element};
}

Term NodeStore::rawId(Term Position) {
  return M.Code.read(fieldOf(Self.Ty, slot::Order).Ty->Element, cell(Position));
}

Term NodeStore::codeAt(Term Position) {
  Term Id = rawId(Position);
  return Keys.idIsCode() ? Id : codeOf(keyOf(node(Id)));
}

void NodeStore::assumeOfNode(Term Id, Term Present) {
  if (Keys.idIsCode() && !Keys.Indirect)
    M.Code.assume(
        Terms.implies(Present, Terms.equal(codeOf(keyOf(node(Id))), Id)));
  if (!Keys.Direction)
    return;
  Term Code = Keys.idIsCode() ? Id : codeOf(keyOf(node(Id)));
  Term Outside = Terms.either(before(Code, codeAt(M.number(0))),
                              before(codeAt(Terms.plus(size(), -1)), Code));
  M.Code.assume(Terms.implies(Present, Terms.negation(Outside)));
}

Term NodeStore::idAt(Term Position) {
  Term Id = rawId(Position);
  Term Present = Terms.between(M.number(0), Position, size());
  M.Code.assume(Terms.implies(Present, Terms.equal(positionOf(Id), Position)));
  assumeOfNode(Id, Present);
  return Id;
}

Operand NodeStore::node(Term Id) {
  return lvalue(Terms.element(M.part(Self, slot::Elements).Value, Id),
                elementType(Self.Ty), Self.How != Category::ConstLValue);
}

Operand NodeStore::keyOf(const Operand &Node) {
  return constant(Keys.Map ? M.part(Node, 0) : Node);
}

Term NodeStore::codeOf(const Operand &Key) {
  if (Key.Ty->Kind == TypeKind::Bool)
    return M.indicator(M.scalar(Key));
  if (isInteger(Key) || Key.Ty->Kind == TypeKind::Float)
    return M.scalar(Key);
  if (familyOf(Key.Ty) == Family::ReferenceWrapper)
    return codeOf(lvalue(M.get(Key, slot::Only), comparedType(Key.Ty), false));
  if (isText(Key.Ty))
    return contentId(M, Key);
  // Any other code is an injective function: one that has an inverse.
  auto Inject = [&](const std::string &Name, llvm::ArrayRef<Term> Parts) {
    Term Code = M.function(Name, Sort::Int, Parts);
    for (auto [Index, Part] : llvm::enumerate(Parts))
      M.Code.assume(Terms.equal(
          M.function(Name + std::to_string(Index), Part->Result, Code), Part));
    M.Code.assume(
        Terms.inRange(Code, Range::ofBits(ContentIdBits, /*Signed=*/false)));
    return Code;
  };
  if (Key.Ty->isAddress())
    return Inject("pointer.code", M.scalar(Key));
  Term Code = codeOf(M.part(Key, 0));
  for (unsigned Slot = 1; Slot < Key.Ty->Record->Fields.size(); ++Slot)
    Code = Inject("pair.code", {Code, codeOf(M.part(Key, Slot))});
  return Code;
}

Term NodeStore::positionOf(Term Id) {
  Operand Positions = M.part(Self, slot::Position);
  return M.Code.read(Positions.Ty->Element, Terms.element(Positions.Value, Id));
}

Term NodeStore::contains(Term Id) {
  Term Position = positionOf(Id);
  Term Found = Terms.between(M.number(0), Position, size());
  M.Code.assume(Terms.implies(Found, Terms.equal(rawId(Position), Id)));
  assumeOfNode(Id, Found);
  return Found;
}

void NodeStore::requireSteadyKey(Term Id) {
  if (!Keys.Indirect || !Keys.idIsCode())
    return;
  M.Code.emit(stmt::Disclose{
      "what a key refers to does not change while the key is in a map or set"});
  M.require(Terms.equal(codeOf(keyOf(node(Id))), Id),
            "what a key refers to may have changed");
}

View NodeStore::snapshot() {
  Operand Order = M.part(Self, slot::Order), Copy = M.temporary(Order.Ty);
  M.Code.emit(stmt::Copy{M.Code.object(Copy.Value, Copy.Ty), Order.Value});
  return {
      M, {Terms.element(Copy.Value, M.number(0)), Copy.Ty->Element}, size()};
}

Cursor NodeStore::cursor(Term Position) {
  return viewOf(M, Self).cursor(Position);
}

Term NodeStore::before(Term Left, Term Right) {
  if (Keys.Direction < 0)
    std::swap(Left, Right);
  return isLess(M, comparedType(Keys.Key), Left, Right);
}

Term NodeStore::inOrder(Term Earlier, Term Later) {
  return Keys.Unique ? before(codeAt(Earlier), codeAt(Later))
                     : Terms.negation(before(codeAt(Later), codeAt(Earlier)));
}

void NodeStore::assumeInOrder(Term Earlier, Term Later) {
  Term Both = Terms.both(Terms.between(M.number(0), Earlier, Later),
                         Terms.less(Later, size()));
  M.Code.assume(Terms.implies(Both, inOrder(Earlier, Later)));
}

void NodeStore::assumeSorted() {
  Term Size = size();
  M.Code.assume(M.all(M.number(0), Size, [&](Term Later) {
    idAt(Later);
    return M.all(M.number(0), Later,
                 [&](Term Earlier) { return inOrder(Earlier, Later); });
  }));
}

Term NodeStore::freshId() {
  // Constructing the node must not change an address that is in use.
  Term Id = M.Code.choose(fieldOf(Self.Ty, slot::Order).Ty->Element);
  M.Code.assume(
      Terms.negation(Terms.between(M.number(0), positionOf(Id), size())));
  return Id;
}

void NodeStore::renumber(llvm::function_ref<Term(Term Id, Term Old)> Update) {
  Operand Positions = M.part(Self, slot::Position);
  Term Id = Terms.variable("id", Sort::Int);
  Term Old =
      Terms.load(Positions.Ty->Element, Terms.element(Positions.Value, Id));
  M.Code.emit(stmt::Fill{{Terms.element(Positions.Value, M.number(0)), nullptr,
                          Positions.Ty->Element},
                         Id,
                         Update(Id, Old)});
}

void NodeStore::link(Term Id, Term Position) {
  Term Size = size(), Next = Terms.plus(Position, 1);
  Term Behind = Terms.sub(Size, Position);
  M.Code.assume(Terms.inRange(Terms.plus(Size, 1), sizeType(M.Unit)->range()));
  M.Code.emit(stmt::Copy{cells(Next, Behind), cell(Position)});
  M.Code.write(cells(Next, Behind).Ty, cell(Position), Id);
  renumber([&](Term Each, Term Old) {
    return Terms.ite(
        Terms.equal(Each, Id), Position,
        Terms.ite(Terms.less(Old, Position), Old, Terms.plus(Old, 1)));
  });
  M.set(Self, slot::Size, Terms.plus(Size, 1));
  M.Code.emit(
      stmt::Retarget{cells(Position, Terms.plus(Behind, 1)), cell(Next)});
}

void NodeStore::unlink(Term Position, Term Count) {
  Term Size = size(), End = Terms.add(Position, Count);
  Term Behind = Terms.sub(Size, End);
  M.Code.emit(stmt::Copy{cells(Position, Behind), cell(End)});
  renumber([&](Term, Term Old) {
    return Terms.ite(
        Terms.less(Old, Position), Old,
        Terms.ite(Terms.less(Old, End), M.number(-1), Terms.sub(Old, Count)));
  });
  M.set(Self, slot::Size, Terms.sub(Size, Count));
  invalidate(Position, Count);
  M.Code.emit(
      stmt::Retarget{cells(End, Terms.plus(Behind, 1)), cell(Position)});
}

void NodeStore::invalidate(Term Position, Term Count) {
  M.Code.emit(
      stmt::Retarget{cells(Position, Count),
                     cell(Terms.sub(M.number(ErasedPosition + 1), Count))});
}

void NodeStore::destroyNodes(Term Position, Term Count) {
  if (!runsOnDestroy(M, elementType(Self.Ty)))
    return;
  M.when(Terms.less(M.number(0), Count), [&] {
    Term Any = M.Code.choose(sizeType(M.Unit));
    M.Code.assume(Terms.between(Position, Any, Terms.add(Position, Count)));
    Operand Node = node(idAt(Any));
    M.repeated([&] { destroy(M, Node); });
  });
}

void NodeStore::erase(Term Position, Term Count) {
  auto DestroyFirst = [&] {
    destroyNodes(Position, Count);
    M.Code.assume(Terms.lessEqual(Terms.add(Position, Count), size()));
    unlink(Position, Count);
  };
  if (Count != M.number(1))
    return DestroyFirst();
  // A neighbour may become the first or the last, and is in order with those.
  if (Keys.Direction)
    for (std::int64_t Side : {-1, 1})
      idAt(Terms.plus(Position, Side));
  // In a map or set of libstdc++, the element's destructor sees the old size.
  M.when(Keys.Key && runsOnDestroy(M, elementType(Self.Ty))
             ? M.Code.choose(M.Unit.boolType())
             : Terms.boolean(false),
         DestroyFirst, [&] {
           Operand Node = node(idAt(Position));
           unlink(Position, Count);
           destroy(M, Node);
         });
}

void NodeStore::initialize() {
  M.set(Self, slot::Size, M.number(0));
  if (Keys.idIsCode())
    renumber([&](Term, Term) { return M.number(-1); });
}

void NodeStore::clear() {
  if (runsOnDestroy(M, elementType(Self.Ty)))
    destroyNodes(M.number(0), size());
  if (!elementType(Self.Ty)->isScalar())
    M.Code.emit(stmt::Release{
        {node(M.number(0)).Value, nullptr, elementType(Self.Ty)}});
  Term Size = size();
  initialize();
  invalidate(M.number(0), Size);
  M.Code.emit(stmt::Retarget{cells(Size, M.number(1)), cell(M.number(0))});
}

void NodeStore::rotate(Term From, Term Count, Term To) {
  // The moved block changes places with the one that it passes over.
  Term Forward = Terms.both(Terms.less(M.number(0), To), Terms.less(From, To));
  Term Passed = Terms.ite(Forward, Terms.add(From, Count), To);
  Term Length = Terms.ite(Forward, Terms.sub(To, From), Terms.sub(From, To));
  Term Landing = Terms.ite(Forward, From, Terms.add(To, Count));
  Region Block = cells(From, Count);
  Region Spare{
      Terms.element(M.temporary(fieldOf(Self.Ty, slot::Order).Ty).Value,
                    M.number(0)),
      Count, Block.Ty};
  M.Code.emit(stmt::Copy{Spare, Block.Begin});
  M.Code.emit(stmt::Copy{cells(Landing, Length), cell(Passed)});
  M.Code.emit(stmt::Copy{cells(To, Count), Spare.Begin});
  renumber([&](Term, Term Old) {
    return Terms.ite(
        Terms.between(From, Old, Terms.add(From, Count)),
        Terms.add(Old, Terms.sub(To, From)),
        Terms.ite(Terms.between(Passed, Old, Terms.add(Passed, Length)),
                  Terms.add(Old, Terms.sub(Landing, Passed)), Old));
  });
  // Its iterators wait beyond the end meanwhile.
  Region Waiting = cells(Terms.plus(size(), 1), Count);
  M.Code.emit(stmt::Retarget{Block, Waiting.Begin});
  M.Code.emit(stmt::Retarget{cells(Passed, Length), cell(Landing)});
  M.Code.emit(stmt::Retarget{Waiting, cell(To)});
}

void NodeStore::reorder(AtIndex Source, AtIndex Destination) {
  Term Zero = M.number(0), Size = size();
  M.Code.assume(M.all(Zero, Size, [&](Term Position) {
    return Terms.equal(positionOf(rawId(Position)), Position);
  }));
  View Old = snapshot();
  renumber([&](Term, Term Was) {
    return Terms.ite(Terms.between(Zero, Was, Size), Destination(Was), Was);
  });
  // With this change, iterators go to the new positions of their nodes.
  Operand Order = M.part(Self, slot::Order);
  M.Code.emit(stmt::Havoc{M.Code.object(Order.Value, Order.Ty)});
  Term New = Terms.variable("i", Sort::Int);
  M.Code.emit(
      stmt::Fill{cells(Zero, Size), New,
                 Terms.load(Old.Begin.Element, Old[Source(New)].Value)});
}

void NodeStore::take(NodeStore &Other, Term From, Term Id, Term To) {
  Operand Old = Other.node(Other.idAt(From));
  Term New = node(Id).Value;
  M.Code.emit(stmt::Copy{M.Code.object(New, Old.Ty), Old.Value});
  link(Id, To);
  M.Code.emit(stmt::Retarget{M.Code.object(Old.Value, Old.Ty), New});
  M.Code.emit(stmt::Retarget{Other.cells(From, M.number(1)), cell(To)});
  Other.unlink(From, M.number(1));
}

void NodeStore::takeAll(NodeStore &Other, Term To) {
  Term Zero = M.number(0), Size = size(), Count = Other.size();
  Term Total = Terms.add(Size, Count), Behind = Terms.sub(Size, To);
  M.Code.assume(Terms.inRange(Total, sizeType(M.Unit)->range()));
  // The ids of a list are arbitrary, so the other's lie in one stretch, and a
  // stretch as long is free here.
  const Type *IdType = nodeIdType(M.Unit);
  Term Theirs = M.Code.choose(IdType), Mine = M.Code.choose(IdType);
  Term Length = M.Code.choose(sizeType(M.Unit)),
       Shift = Terms.sub(Mine, Theirs);
  auto Among = [&](Term Id, Term First) {
    return Terms.between(First, Id, Terms.add(First, Length));
  };
  M.Code.assume(Terms.inRange(Terms.add(Mine, Length), IdType->range()));
  M.Code.assume(M.all(Zero, Count, [&](Term Position) {
    return Among(Other.rawId(Position), Theirs);
  }));
  M.Code.assume(M.all(Zero, Size, [&](Term Position) {
    return Terms.negation(Among(rawId(Position), Mine));
  }));
  Region Nodes{Other.node(Theirs).Value, Length, elementType(Self.Ty)};
  M.Code.emit(stmt::Copy{{node(Mine).Value, Length, Nodes.Ty}, Nodes.Begin});
  Term After = Terms.add(To, Count), Offset = Terms.variable("i", Sort::Int);
  M.Code.emit(stmt::Copy{cells(After, Behind), cell(To)});
  M.Code.emit(
      stmt::Fill{cells(To, Count), Offset,
                 Terms.add(Terms.load(IdType, Other.cell(Offset)), Shift)});
  Operand Positions = M.part(Other.Self, slot::Position);
  renumber([&](Term Id, Term Old) {
    Term There =
        Terms.load(Positions.Ty->Element,
                   Terms.element(Positions.Value, Terms.sub(Id, Shift)));
    return Terms.ite(
        Among(Id, Mine), Terms.add(To, There),
        Terms.ite(Terms.less(Old, To), Old, Terms.add(Old, Count)));
  });
  M.set(Self, slot::Size, Total);
  M.set(Other.Self, slot::Size, Zero);
  M.Code.emit(stmt::Retarget{Nodes, node(Mine).Value});
  M.Code.emit(stmt::Retarget{cells(To, Terms.plus(Behind, 1)), cell(After)});
  M.Code.emit(stmt::Retarget{Other.cells(Zero, Count), cell(To)});
  M.Code.emit(
      stmt::Retarget{Other.cells(Count, M.number(1)), Other.cell(Zero)});
}

Term nodeAt(Model &M, const Cursor &At) {
  Term Id = M.Code.read(nodeIdType(M.Unit), At.Position);
  Term Address = M.Terms.advance(At.Nodes, Id);
  forEachContainer(M, At, [&](Operand Container, Term IsIt) {
    NodeStore Store(M, Container);
    M.when(IsIt, [&] {
      Store.requireSteadyKey(Store.idAt(M.Terms.index(At.Position)));
    });
    Address = M.Terms.ite(IsIt, Store.node(Id).Value, Address);
  });
  return Address;
}

void assumeOrderAround(Model &M, const Cursor &At) {
  Term Later = M.Terms.index(At.Position);
  forOrdered(M, At, [&](NodeStore &Store) {
    Store.assumeInOrder(M.Terms.plus(Later, -1), Later);
  });
}

void assumeOrderOfAll(Model &M, const Cursor &At) {
  if (At.Nodes &&
      !M.is("all_of any_of none_of count count_if accumulate reduce "
            "for_each erase erase_if contains"))
    forOrdered(M, At, [](NodeStore &Store) { Store.assumeSorted(); });
}

} // namespace invar::library
