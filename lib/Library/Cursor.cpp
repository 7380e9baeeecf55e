// One view of every iterator and of every range.

#include "Cursor.h"

#include "Nodes.h"

#include "invar/Library/Leniency.h"

namespace invar::library {
namespace {

/// Stands in for what is no iterator, in a call that is rejected anyway.
Cursor rejectedCursor(Model &M) {
  M.reject();
  return {M.Terms.null(), M.Unit.integerType(32, true)};
}

Term firstElement(Model &M, const Operand &Object, unsigned Slot) {
  return M.Terms.element(M.part(Object, Slot).Value, M.number(0));
}

/// What an adaptor of class Ty shows of a container.
View adapt(Model &M, const Type *Ty, const Operand &Container) {
  if (libraryName(Ty) == "ranges::ref_view")
    return viewOf(M, Container);
  View Base = adapt(M, typeArgument(Ty, 0), Container);
  if (std::optional<unsigned> Part = selectedPart(Ty)) {
    Base.Begin.Part = Part;
    return Base;
  }
  Cursor Last = Base.end();
  Last.Reversed = !Last.Reversed;
  return {M, Last, Base.Count};
}

bool hasGeneration(const Type *Ty) {
  return familyOf(Ty) == Family::Iterator &&
         Ty->Record->Fields.size() > slot::MadeIn;
}

void requireOneGeneration(Model &M, const Cursor &From, const Cursor &To) {
  if (From.Generation && To.Generation)
    M.require(orLenient(M.Terms.equal(From.Generation, To.Generation), M.Unit),
              "an insertion into the deque may have made an iterator invalid");
}

} // namespace

Cursor shifted(Model &M, Cursor From, Term Steps) {
  From.Position = M.Terms.advance(From.Position,
                                  From.Reversed ? M.Terms.minus(Steps) : Steps);
  return From;
}

Term distance(Model &M, const Cursor &From, const Cursor &To) {
  Term Ahead =
      M.Terms.sub(M.Terms.index(To.Position), M.Terms.index(From.Position));
  return From.Reversed ? M.Terms.minus(Ahead) : Ahead;
}

Term checkedDistance(Model &M, const Operand &First, const Operand &Last) {
  Cursor From = cursorOf(M, First), To = cursorOf(M, Last);
  M.require(orLenient(M.Terms.both(M.Terms.equal(M.Terms.parent(From.Position),
                                                 M.Terms.parent(To.Position)),
                                   M.Terms.equal(M.Terms.tag(From.Position),
                                                 M.Terms.tag(To.Position))),
                      M.Unit),
            "the iterators may not belong to one container");
  requireOneGeneration(M, From, To);
  if (From.Nodes || !First.Ty->Record)
    return distance(M, From, To);
  // Arrays lie at any distance from each other, also one that has been freed.
  auto Origin = [&](const Cursor &At) {
    return M.function("array.origin", Sort::Int, M.Terms.parent(At.Position));
  };
  Term Apart = M.Terms.sub(Origin(To), Origin(From));
  return M.Terms.add(distance(M, From, To),
                     From.Reversed ? M.Terms.minus(Apart) : Apart);
}

Operand dereference(Model &M, const Cursor &At) {
  Cursor Exact = At;
  if (At.Reversed)
    Exact.Position = M.Terms.advance(At.Position, M.number(-1));
  Operand Element = lvalue(At.Nodes ? nodeAt(M, Exact) : Exact.Position,
                           At.Element, At.Writable);
  if (At.Part)
    Element = M.part(*At.Part ? Element : constant(Element), *At.Part);
  return At.Moving ? moved(Element) : Element;
}

void requireDereferenceable(Model &M, const Cursor &At) {
  Term Index = M.Terms.plus(M.Terms.index(At.Position), -At.Reversed);
  forEachContainer(M, At, [&](Operand Container, Term IsIt) {
    View All = viewOf(M, Container);
    M.require(
        M.Terms.implies(IsIt, M.Terms.between(All.low(), Index, All.high())),
        "the iterator may not refer to an element");
  });
}

void forEachContainer(Model &M, const Cursor &At, ContainerVisitor Visit) {
  Term Storage = M.Terms.parent(At.Position);
  Term Object = M.Terms.parent(Storage);
  if (At.Container)
    return Visit(lvalue(Object, At.Container), M.Terms.boolean(true));
  llvm::SmallVector<const Type *> Candidates;
  for (const Class &Each : M.Unit.classes())
    if (Family Kind = familyOf(Each.Ty);
        (At.Nodes ? hasNodes(Each.Ty)
                  : Kind == Family::Vector || Kind == Family::Deque) &&
        elementType(Each.Ty) == At.Element)
      Candidates.push_back(Each.Ty);
  for (const Type *Ty : Candidates) {
    const Field &Array = fieldOf(Ty, At.Nodes ? slot::Order : slot::Elements);
    Visit(lvalue(Object, Ty),
          M.Terms.equal(M.Terms.tag(Storage), M.number(Array.Tag)));
  }
}

bool isIterator(const Type *Ty) {
  switch (familyOf(Ty)) {
  case Family::Iterator:
  case Family::NodeIterator:
    return true;
  case Family::ReverseIterator:
  case Family::MoveIterator:
    return isIterator(fieldOf(Ty, slot::Only).Ty);
  default:
    return isKind(Ty, TypeKind::Pointer) && Ty->Element->Kind != TypeKind::Void;
  }
}

Cursor cursorOf(Model &M, const Operand &Source) {
  const Type *Ty = Source.Ty;
  if (isKind(Ty, TypeKind::Array))
    return viewOf(M, Source).Begin;
  if (!isIterator(Ty))
    return rejectedCursor(M);
  if (Ty->isScalar())
    return {M.scalar(Source), Ty->Element, Ty->Writable};
  if (familyOf(Ty) == Family::NodeIterator) {
    const Type *Pointer = fieldOf(Ty, slot::Nodes).Ty;
    Cursor At{M.get(Source, slot::Cell), Pointer->Element, Pointer->Writable,
              M.get(Source, slot::Nodes)};
    At.Part = selectedPart(Ty);
    return At;
  }
  Cursor Base = cursorOf(M, M.part(Source, slot::Only));
  Base.Reversed ^= familyOf(Ty) == Family::ReverseIterator;
  Base.Moving |= familyOf(Ty) == Family::MoveIterator;
  if (hasGeneration(Ty))
    Base.Generation = M.get(Source, slot::MadeIn);
  return Base;
}

void store(Model &M, const Operand &Place, const Cursor &At) {
  if (!M.accept(isIterator(Place.Ty)))
    return;
  if (Place.Ty->isScalar()) {
    if (M.accept(!At.Nodes))
      M.Code.write(Place.Ty, Place.Value, At.Position);
  } else if (familyOf(Place.Ty) != Family::NodeIterator) {
    store(M, M.part(Place, slot::Only), At);
    if (hasGeneration(Place.Ty) && M.accept(At.Generation))
      M.set(Place, slot::MadeIn, At.Generation);
  } else if (M.accept(At.Nodes)) {
    M.set(Place, slot::Cell, At.Position);
    M.set(Place, slot::Nodes, At.Nodes);
  }
}

void giveCursor(Model &M, const Cursor &At) {
  if (M.returnsNothing())
    return;
  if (M.Call.Result.Value)
    store(M, M.result(), At);
  else if (M.accept(M.Call.Result.How == Category::Value &&
                    M.Call.Result.Ty->isAddress() && !At.Nodes))
    M.give(At.Position);
}

View::View(Model &M, Cursor Begin, Term Count)
    : Begin(Begin), Count(Count), M(&M),
      Low(Begin.Reversed ? M.number(0) : M.Terms.index(Begin.Position)),
      High(M.Terms.add(Low, Count)) {}

Cursor View::cursor(Term Index) const {
  if (Begin.Reversed)
    return shifted(*M, Begin, Index);
  Cursor Result = Begin;
  Result.Position = M->Terms.at(M->Terms.parent(Begin.Position),
                                M->Terms.tag(Begin.Position), Index);
  return Result;
}

Operand View::operator[](Term Offset) const {
  return at(M->Terms.add(Low, Offset));
}

Term View::matching(const View &Other, Term Index) const {
  return M->Terms.add(Low, M->Terms.sub(Index, Other.Low));
}

View View::slice(Term Offset, Term Length) const {
  return {*M, shifted(*M, Begin, Offset), Length};
}

Term View::empty() const { return M->Terms.equal(Count, M->number(0)); }

Term View::find(Visitor Test) const {
  return M->first(Low, High, [&](Term Index) { return Test(at(Index)); });
}

Term View::any(Visitor Test) const { return M->Terms.less(find(Test), High); }

Term View::count(Visitor Test) const {
  return M->sum(Low, High,
                [&](Term Index) { return M->indicator(Test(at(Index))); });
}

void View::forEach(llvm::function_ref<void(const Operand &)> Body) const {
  M->loop(Low, High, [&](Term Index) { Body(at(Index)); });
}

bool isRange(const Type *Ty) {
  switch (familyOf(Ty)) {
  case Family::Vector:
  case Family::Deque:
  case Family::String:
  case Family::List:
  case Family::Table:
  case Family::Array:
  case Family::Span:
  case Family::StringView:
  case Family::Subrange:
  case Family::Adapted:
    return true;
  default:
    return isKind(Ty, TypeKind::Array) && Ty->Length;
  }
}

View viewOf(Model &M, const Operand &Source) {
  const Type *Ty = Source.Ty;
  if (!isRange(Ty))
    return {M, rejectedCursor(M), M.number(0)};
  bool Writable = Source.How != Category::ConstLValue;
  switch (familyOf(Ty)) {
  case Family::None:
    return {M,
            {M.Terms.element(Source.Value, M.number(0)), Ty->Element, Writable},
            M.number(*Ty->Length)};
  case Family::Array:
    return viewOf(M, M.part(Source, slot::Only));
  case Family::Adapted: {
    const Type *Pointer = fieldOf(Ty, slot::Only).Ty;
    return adapt(
        M, Ty,
        lvalue(M.get(Source, slot::Only), Pointer->Element, Pointer->Writable));
  }
  case Family::Subrange:
    return viewOf(M, M.part(Source, 0), M.part(Source, 1));
  case Family::Span:
  case Family::StringView:
    return {M, cursorOf(M, M.part(Source, slot::Elements)),
            M.get(Source, slot::Size)};
  case Family::List:
  case Family::Table:
    return {M,
            {firstElement(M, Source, slot::Order), elementType(Ty),
             Writable && !libraryName(Ty).ends_with("set"),
             firstElement(M, Source, slot::Elements), Ty},
            M.get(Source, slot::Size)};
  default: {
    Cursor Begin{firstElement(M, Source, slot::Elements), elementType(Ty),
                 Writable};
    if (familyOf(Ty) == Family::Deque) {
      Begin = shifted(M, Begin, M.get(Source, slot::Front));
      Begin.Generation = M.get(Source, slot::Generation);
    }
    return {M, Begin, M.get(Source, slot::Size)};
  }
  }
}

View viewOf(Model &M, const Operand &First, const Operand &Last) {
  Cursor Begin = cursorOf(M, First), End = cursorOf(M, Last);
  Term Count = distance(M, Begin, End);
  M.require(M.Terms.both(M.Terms.equal(M.Terms.parent(Begin.Position),
                                       M.Terms.parent(End.Position)),
                         M.Terms.lessEqual(M.number(0), Count)),
            "the iterators may not form a range");
  requireOneGeneration(M, Begin, End);
  assumeOrderOfAll(M, Begin);
  return viewFrom(M, First, Count);
}

View viewFrom(Model &M, const Operand &First, Term Count) {
  View Elements(M, cursorOf(M, First), Count);
  requireElements(M, First, Elements);
  return Elements;
}

void requireElements(Model &M, const Operand &Iterator, const View &Elements) {
  // A raw pointer does not tell what it points into.
  if (M.rejected() || Iterator.Ty->Kind != TypeKind::Record)
    return;
  Term Low = M.Terms.index(Elements.Begin.Position);
  Term High = M.Terms.index(Elements.end().Position);
  if (Elements.Begin.Reversed)
    std::swap(Low, High);
  forEachContainer(M, Elements.Begin, [&](Operand Container, Term IsIt) {
    View All = viewOf(M, Container);
    M.require(M.Terms.implies(
                  IsIt, M.Terms.both(M.Terms.lessEqual(All.low(), Low),
                                     M.Terms.lessEqual(High, All.high()))),
              "the range may go past its container");
  });
}

} // namespace invar::library
