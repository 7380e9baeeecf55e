// The storage of lists, maps and sets.

#include "Nodes.h"

#include "Text.h"

namespace invar::library {
namespace {

bool hasOrderedCode(const Type *Key) {
  if (familyOf(Key) == Family::Duration || familyOf(Key) == Family::TimePoint)
    return hasOrderedCode(fieldOf(Key, slot::Only).Ty);
  return Key->Kind == TypeKind::Integer || Key->Kind == TypeKind::Bool ||
         isText(Key);
}

bool isPointerLike(const Type *Key) {
  return Key->isAddress() || familyOf(Key) == Family::SharedPtr;
}

bool hasCode(const Type *Key) {
  if (familyOf(Key) == Family::Tuple)
    return !Key->Record->Fields.empty() &&
           llvm::all_of(Key->Record->Fields, [](const Field *Part) {
             return !Part->Reference && hasCode(Part->Ty);
           });
  return hasOrderedCode(Key) || isPointerLike(Key);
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
  Coded = hasCode(Key) && isAmong(Compare, "less greater equal_to") &&
          (Transparent || Compared == Key ||
           (Compared->isAddress() && Key->isAddress()));
  if (Coded && !Hashed && hasOrderedCode(Key))
    Direction = Compare == "less" ? 1 : -1;
}

NodeStore::NodeStore(Model &M, Operand Container)
    : Keys(Container.Ty), M(M), Terms(M.Terms), Self(Container) {
  if (Keys.Coded && holdsAny(Keys.Key, [&](const Type *Part) {
        return hasOwnComparison(M, Part);
      })) {
    Keys.Coded = false;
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

Term NodeStore::idAt(Term Position) {
  Term Id = rawId(Position), Size = size();
  llvm::SmallVector<Term> Facts{Terms.equal(positionOf(Id), Position)};
  if (Keys.idIsCode())
    Facts.push_back(Terms.equal(codeOf(keyOf(node(Id))), Id));
  if (Keys.Direction) {
    Term Code = codeAt(Position);
    Facts.push_back(Terms.negation(before(Code, codeAt(M.number(0)))));
    Facts.push_back(Terms.negation(before(codeAt(Terms.plus(Size, -1)), Code)));
  }
  M.Code.assume(Terms.implies(Terms.between(M.number(0), Position, Size),
                              Terms.all(Facts)));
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
  if (isInteger(Key))
    return M.scalar(Key);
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
  return Terms.both(Terms.between(M.number(0), Position, size()),
                    Terms.equal(idAt(Position), Id));
}

Cursor NodeStore::cursor(Term Position) {
  return viewOf(M, Self).cursor(Position);
}

Term NodeStore::before(Term Left, Term Right) {
  return Keys.Direction < 0 ? Terms.less(Right, Left) : Terms.less(Left, Right);
}

void NodeStore::assumeSorted() {
  Term Size = size();
  M.Code.assume(M.all(M.number(0), Size, [&](Term Later) {
    idAt(Later);
    return M.all(M.number(0), Later, [&](Term Earlier) {
      return Keys.Unique
                 ? before(codeAt(Earlier), codeAt(Later))
                 : Terms.negation(before(codeAt(Later), codeAt(Earlier)));
    });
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
  M.Code.emit(
      stmt::Retarget{cells(End, Terms.plus(Behind, 1)), cell(Position)});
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
  if (Count != M.number(1)) {
    destroyNodes(Position, Count);
    M.Code.assume(Terms.lessEqual(Terms.add(Position, Count), size()));
    return unlink(Position, Count);
  }
  // A neighbour may become the first or the last, and is in order with those.
  if (Keys.Direction)
    for (std::int64_t Side : {-1, 1})
      idAt(Terms.plus(Position, Side));
  Operand Node = node(idAt(Position));
  unlink(Position, Count);
  destroy(M, Node);
}

void NodeStore::clear() {
  if (runsOnDestroy(M, elementType(Self.Ty)))
    destroyNodes(M.number(0), size());
  if (!elementType(Self.Ty)->isScalar())
    M.Code.emit(stmt::Release{
        {node(M.number(0)).Value, nullptr, elementType(Self.Ty)}});
  Term Size = size();
  M.set(Self, slot::Size, M.number(0));
  M.Code.emit(stmt::Retarget{cells(Size, M.number(1)), cell(M.number(0))});
}

void NodeStore::rotate(Term From, Term Count, Term To) {
  // The moved block changes places with the one that it passes over.
  Term Forward = Terms.less(From, To);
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
  M.Code.emit(stmt::Retarget{Block, Spare.Begin});
  M.Code.emit(stmt::Retarget{cells(Passed, Length), cell(Landing)});
  M.Code.emit(stmt::Retarget{Spare, cell(To)});
}

Term nodeAt(Model &M, const Cursor &At) {
  Term Id = M.Code.read(nodeIdType(M.Unit), At.Position);
  Term Address = M.Terms.advance(At.Nodes, Id);
  forEachContainer(M, At, [&](Operand Container, Term IsIt) {
    NodeStore Store(M, Container);
    M.when(IsIt, [&] { Store.idAt(M.Terms.index(At.Position)); });
    Address = M.Terms.ite(IsIt, Store.node(Id).Value, Address);
  });
  return Address;
}

void assumeOrderAround(Model &M, const Cursor &At) {
  forEachContainer(M, At, [&](Operand Container, Term IsIt) {
    NodeStore Store(M, Container);
    if (!Store.Keys.Direction)
      return;
    M.when(IsIt, [&] {
      Term Later = M.Terms.index(At.Position);
      auto Code = [&](Term Position) {
        return Store.codeOf(Store.keyOf(Store.node(Store.idAt(Position))));
      };
      Term Disorder = Store.before(Code(Later), Code(M.Terms.plus(Later, -1)));
      M.Code.assume(
          M.Terms.implies(M.Terms.between(M.number(1), Later, Store.size()),
                          M.Terms.negation(Disorder)));
    });
  });
}

} // namespace invar::library
