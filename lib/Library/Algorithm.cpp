// Reads the arguments of an algorithm, in its iterator or its ranges form.

#include "Algorithm.h"

#include "Nodes.h"
#include "Text.h"

namespace invar::library {
namespace {

/// The class that stands for a bit of this range or iterator, if there is one.
const Type *bitProxy(const Type *Ty) {
  if (familyOf(Ty) == Family::None)
    return nullptr;
  if (familyOf(Ty) == Family::Adapted || familyOf(Ty) == Family::Subrange)
    return bitProxy(typeArgument(Ty, 0));
  const Type *Reference = memberType(Ty, "reference");
  return familyOf(Reference) == Family::BitReference ? Reference : nullptr;
}

} // namespace

Algorithm::Algorithm(Model &M) : M(M), Rest(M.Arguments), Input(takeRange()) {}

Operand Algorithm::take() {
  if (!M.accept(!Rest.empty()))
    return M.temporary(M.Unit.integerType(32, true));
  Operand Next = Rest.front();
  Rest = Rest.drop_front();
  return Next;
}

std::optional<Operand> Algorithm::takeOptional() {
  if (Rest.empty())
    return std::nullopt;
  // An algorithm calls its own copy, as an lvalue.
  Operand Next = take();
  if (Next.How == Category::RValue)
    Next.How = Category::LValue;
  return Next;
}

View Algorithm::takeRange() {
  Operand First = take();
  if (M.Name.ends_with("_n")) {
    Operand Count = take();
    M.accept(isInteger(Count));
    return viewFrom(M, First,
                    M.rejected() ? M.number(0)
                                 : M.Terms.max(M.scalar(Count), M.number(0)));
  }
  if (isIterator(First.Ty) || !isRange(First.Ty))
    return viewOf(M, First, take());
  View Whole = viewOf(M, First);
  assumeOrderOfAll(M, Whole.Begin);
  return Whole;
}

void Algorithm::takeTest() {
  if (M.Name.contains("_if") || M.Name.ends_with("_of") ||
      M.Name.contains("partition"))
    M.accept((Callable = takeOptional()).has_value());
  else
    Sought = constant(take());
  Projection = takeOptional();
}

void Algorithm::takeOrdering() {
  Callable = takeOptional();
  Projection = takeOptional();
}

Operand Algorithm::yielded(const Operand &Element) {
  const Type *Proxy = bitProxy(M.Arguments[0].Ty);
  if (!Proxy || Element.How == Category::ConstLValue)
    return Element;
  Operand Bit = M.temporary(Proxy);
  M.set(Bit, slot::Only, Element.Value);
  return moved(Bit);
}

Operand Algorithm::project(const Operand &Element) {
  Operand Projected = Element;
  if (Projection && !M.rejected())
    M.accept(!needsDestroying(
        M, [&] { return invoke(M, *Projection, Element); }, Projected));
  return Projected;
}

Term Algorithm::passes(const Operand &Element) {
  if (M.rejected())
    return M.Terms.boolean(false);
  return Sought ? compare(M, "==", project(Element), *Sought)
                : M.truth(invoke(M, *Callable, project(Element)));
}

Term Algorithm::related(llvm::StringRef Default, const Operand &Left,
                        const Operand &Right) {
  if (M.rejected())
    return M.Terms.boolean(false);
  return Callable ? M.truth(invoke(M, *Callable, {Left, Right}))
                  : compare(M, Default, Left, Right);
}

Term Algorithm::precedes(const Operand &Left, const Operand &Right) {
  Operand First = project(Left);
  return related("<", First, project(Right));
}

Term Algorithm::isSorted(const View &Elements) {
  // The comparison is transitive, so this is the same as comparing neighbours,
  // and it needs no induction to use. A NaN would break that.
  bool Neighbours = holdsAny(Elements.Begin.Element, [](const Type *Part) {
    return Part->Kind == TypeKind::Float;
  });
  auto InOrder = [&](Term Earlier, Term Later) {
    return M.Terms.negation(precedes(Elements.at(Later), Elements.at(Earlier)));
  };
  return M.all(
      M.Terms.plus(Elements.low(), 1), Elements.high(), [&](Term Later) {
        return Neighbours ? InOrder(M.Terms.plus(Later, -1), Later)
                          : M.all(Elements.low(), Later, [&](Term Earlier) {
                              return InOrder(Earlier, Later);
                            });
      });
}

void Algorithm::forgetEffects(ForIndex Compare) {
  if (M.rejected() || callsIn(M, [&] { Compare(Input.low()); }).empty())
    return;
  M.ifPure(
      Input.low(), Input.high(), Compare, [] {},
      [&] {
        M.when(M.Terms.negation(Input.empty()), [&] {
          Term Any = M.Code.choose(M.Unit.integerType(66, true));
          M.Code.assume(M.Terms.between(Input.low(), Any, Input.high()));
          M.repeated([&] { Compare(Any); });
        });
      });
}

void Algorithm::forgetOrderingEffects() {
  forgetEffects(
      [&](Term Index) { precedes(Input.at(Index), Input.at(Index)); });
}

Term Algorithm::seeksOwnElement() {
  if (!Sought || Sought->How == Category::Value ||
      !holdsAny(Input.Begin.Element,
                [&](const Type *Part) { return Part == Sought->Ty; }))
    return M.Terms.boolean(false);
  Cursor At = Input.Begin;
  At.Position =
      Sought->Ty == At.Element ? Sought->Value : M.Terms.parent(Sought->Value);
  Term Offset = distance(M, Input.Begin, At);
  return M.Terms.both(
      M.Terms.equal(At.Position, shifted(M, Input.Begin, Offset).Position),
      M.Terms.between(M.number(0), Offset, Input.Count));
}

bool Algorithm::predicateHasState() {
  if (!Callable || !holdsAny(Callable->Ty, [&](const Type *Part) {
        return Part != Callable->Ty && Part->isScalar() && !Part->isAddress();
      }))
    return false;
  return llvm::any_of(callsIn(M, [&] { passes(Input.at(Input.low())); }),
                      [&](const stmt::Call &Each) {
                        return Each.Callee &&
                               Each.Callee->Owner == Callable->Ty->Record &&
                               !Each.Callee->Const;
                      });
}

Term Algorithm::anyIndex(const View &Elements, bool OrEnd) {
  Term Any =
      M.Code.choose(M.Unit.integerType(66, true), M.inexact("the result"));
  Term Last = M.Terms.plus(Elements.high(), OrEnd ? 0 : -1);
  return M.Code.keep(M.Terms.max(Elements.low(), M.Terms.min(Any, Last)));
}

void Algorithm::givePosition(Term Index) {
  if (!M.returns(Family::Subrange))
    return giveCursor(M, Input.cursor(Index));
  store(M, M.part(M.result(), 0), Input.cursor(Index));
  store(M, M.part(M.result(), 1), Input.end());
}

} // namespace invar::library
