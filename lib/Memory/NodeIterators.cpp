#include "NodeIterators.h"

#include "invar/Library/Layout.h"

namespace invar {

using namespace library;

bool NodeIterators::concerns(const Damage &What, const Type &Ty,
                             const Classes &Hierarchy) {
  if (Ty.Kind != TypeKind::Pointer || !isNodeId(Ty.Element))
    return false;
  // A change to single positions comes with the moves of their iterators.
  const Type *Changed = What.Within ? What.Within->Objects.Ty : nullptr;
  return !Changed || Changed->Kind == TypeKind::Void ||
         llvm::any_of(Hierarchy.partsOf(*Changed), [](const Type *Part) {
           return Part->Kind == TypeKind::Array && isNodeId(Part->Element);
         });
}

bool NodeIterators::onlyReorders() const {
  const Type *Changed = What.Within ? What.Within->Objects.Ty : nullptr;
  return isKind(Changed, TypeKind::Array) && isNodeId(Changed->Element);
}

/// A change to all of memory that spares the iterators which an object keeps
/// into itself spares their containers too.
bool NodeIterators::staysWithItsContainer() const {
  return !What.Within &&
         llvm::any_of(Addresses.enclosing(Holder), [&](const Enclosing &Outer) {
           return llvm::any_of(Outer.Of->Fields, [&](const Field *Member) {
             return !Outer.Of->Library && Known.Effects.selfKept(*Member);
           });
         });
}

Term NodeIterators::followIn(Term Order, Term Index) {
  const Type *Class = Addresses.fieldAt(Order)->Owner->Ty;
  Term Container = Terms.parent(Order), Zero = Terms.integer(0);
  auto SizeIn = [&](Heap When) {
    const Field &Size = fieldOf(Class, slot::Size);
    return Memory.read(When, Size.Ty, Terms.member(Container, Size));
  };
  Term Cell = Terms.element(Order, Index);
  Term Id = Memory.read(State->Before, Ty->Element, Cell);
  if (Id == Memory.read(State, Ty->Element, Cell))
    return Cell;
  const Field &Positions = fieldOf(Class, slot::Position);
  Term New = Memory.read(State, Positions.Ty->Element,
                         Terms.element(Terms.member(Container, Positions), Id));
  if (!onlyReorders()) {
    Term There = Memory.read(State, Ty->Element, Terms.element(Order, New));
    New = Terms.ite(Terms.both(Terms.between(Zero, New, SizeIn(State)),
                               Terms.equal(There, Id)),
                    New, Terms.integer(ErasedPosition));
  }
  New = Terms.ite(Terms.equal(Index, SizeIn(State->Before)), SizeIn(State),
                  Terms.ite(Terms.less(Index, Zero), Index, New));
  return Terms.element(Order, New);
}

Term NodeIterators::follow(Term Cell) {
  if (Term Done = Followed.lookup(Cell))
    return Done;
  Addresses.spend(Cell);
  if (Cell->is(Op::Ite)) {
    Term Then = follow(Cell->operand(1)), Else = follow(Cell->operand(2));
    return Followed[Cell] = Terms.ite(Cell->operand(0), Then, Else);
  }
  Term Hit = What.Within ? Memory.inside(Cell, Ty->Element, *What.Within)
                         : Terms.boolean(true);
  if (Hit->isFalse() || Cell == Terms.null())
    return Cell;
  Term Order = Terms.parent(Cell);
  if (!Addresses.fieldAt(Order) && onlyReorders() && What.Within->Objects.Begin)
    Order = What.Within->Objects.Begin;
  if (const Field *Member = Addresses.fieldAt(Order);
      Member && Member->Owner && hasNodes(Member->Owner->Ty))
    return Followed[Cell] =
               Terms.ite(Hit, followIn(Order, Terms.index(Cell)), Cell);
  if (staysWithItsContainer())
    return Cell;
  // No cell has the type void, so the epoch has room for this function.
  Epoch &Contents = *std::get<HeapNode::Havoc>(State->Change).Contents;
  const Symbol *&Lost = Contents.Cells[{TypeKind::Void, 0, false}];
  if (!Lost)
    Lost = Addresses.declare(
        {.Name = "position",
         .Approximation = "invar does not know the container of an iterator "
                          "that is held while nodes may move",
         .Where = Contents.Where},
        {}, Contents.Born);
  return Followed[Cell] = Terms.ite(
             Hit, Terms.at(Order, Terms.tag(Cell), Terms.apply(Lost, Cell)),
             Cell);
}

} // namespace invar
