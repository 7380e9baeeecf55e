#include "OtherViews.h"

#include "Layout.h"

#include "invar/IR/Overloaded.h"

namespace invar {
namespace {

constexpr const char *AnotherType =
    "invar does not model what an object's bytes mean as another type";

Term zeroOf(TermPool &Terms, const Type &Ty) {
  if (Ty.Kind == TypeKind::Bool)
    return Terms.boolean(false);
  if (Ty.Kind == TypeKind::Float)
    return Terms.floating(0, Ty.sort());
  return Ty.isAddress() ? Terms.null() : Terms.integer(0);
}

/// A scalar within a run of equal ones, after the condition on which it is so.
std::pair<Term, Term> repeated(TermPool &Terms, Term Value, const Type &Each,
                               const Type &Ty) {
  // A null pointer to a data member is not all zeros; it is a 'const void *'.
  auto Plain = [](const Type &Scalar) {
    return !Scalar.isAddress() || Scalar.Writable || Scalar.Code ||
           Scalar.Element->Kind != TypeKind::Void;
  };
  if (Each.isByte() && Ty.Kind == TypeKind::Integer && Ty.size()) {
    Term Ones = Terms.integer((powerOfTwo(Ty.Bits) - 1) / 255);
    return {Terms.boolean(true),
            Terms.wrap(Terms.mul(Ones, Terms.wrap(Value, 8, false)), Ty.Bits,
                       Ty.Signed)};
  }
  return {Plain(Each) && Plain(Ty) ? Terms.equal(Value, zeroOf(Terms, Each))
                                   : Terms.boolean(false),
          zeroOf(Terms, Ty)};
}

} // namespace

Term OtherViews::garbled(const void *Cause, const Type *Ty, Term Address) {
  Epoch *&Contents = Garbled[Cause];
  if (!Contents)
    Contents = Memory.epoch({AnotherType});
  // The bytes may be those of any pointer that has been stored.
  if (Ty->isAddress() && !Contents->Cells.contains({Ty->Kind, 0, false}))
    for (const HeapNode &Node : Memory.Nodes) {
      if (const auto *Store = std::get_if<HeapNode::Write>(&Node.Change);
          Store && Store->Ty->isAddress())
        Addresses.admit(Contents->Pointers, Store->Value);
      if (const auto *Change = std::get_if<HeapNode::Havoc>(&Node.Change))
        Contents->Pointers.Roots |= Change->Contents->Pointers.Roots;
    }
  return Memory.unknown(*Contents, Ty, Address);
}

Term OtherViews::unknownInView(Epoch &Contents, const Type *Ty, Term Address) {
  if (!Contents.Approximation.empty() || !Overlaps.derived(Address, *Ty))
    return Memory.unknown(Contents, Ty, Address);
  Epoch *&Other = Garbled[&Contents];
  if (!Other)
    Other = &Memory.Epochs.emplace_back(
        Epoch{AnotherType, Contents.Where, Contents.Pointers, /*Initial=*/false,
              Contents.Born});
  return Memory.unknown(*Other, Ty, Address);
}

/// The value of a scalar that starts Distance bytes into what a change wrote,
/// after the condition on which it is that.
std::pair<Term, Term> OtherViews::reinterpret(Heap State, const Region &Written,
                                              const Type *Ty, Term Distance) {
  Term Never = Terms.boolean(false), Zero = Terms.integer(0);
  Term Bytes = bytesOf(Terms, Written.Count, *Written.Ty),
       Size = bytesOf(Terms, Terms.integer(1), *Ty);
  if (!Distance || !Bytes || !Size)
    return {Never, nullptr};
  Term Within = Terms.both(Terms.lessEqual(Zero, Distance),
                           Terms.lessEqual(Terms.add(Distance, Size), Bytes));
  if (Within->isFalse())
    return {Never, nullptr};
  const bool Alike = interchangeable(*Written.Ty, *Ty);
  auto Scalars = [&](Term Value, Term Offset) -> std::pair<Term, Term> {
    if (Alike) {
      auto [Index, Rest] = divideOffset(Terms, Distance, Ty->size());
      if (Offset)
        Value = Terms.substitute(Value, {{Offset, Index}});
      return {Terms.both(Within, Terms.equal(Rest, Zero)),
              Views.reload(Value, *Written.Ty, *Ty)};
    }
    if (Offset && mentions(Value, Offset))
      return {Never, nullptr};
    auto [When, Result] = repeated(Terms, Value, *Written.Ty, *Ty);
    return {Terms.both(Within, When), Result};
  };
  if (const auto *Store = std::get_if<HeapNode::Write>(&State->Change))
    return Scalars(Store->Value, nullptr);
  if (const auto *Fill = std::get_if<HeapNode::Fill>(&State->Change))
    return Scalars(Fill->Value, Fill->Offset);
  const auto *Copy = std::get_if<HeapNode::Copy>(&State->Change);
  if (!Copy)
    return {Never, nullptr};
  if (Copy->Repeat) {
    Distance = divideOffset(Terms, Distance, Written.Ty->size()).second;
    Within = Terms.both(
        Within, Terms.lessEqual(Terms.add(Distance, Size),
                                bytesOf(Terms, Terms.integer(1), *Written.Ty)));
  }
  const Type &Byte = *Known.Unit.byteType();
  Term Source =
      Terms.advance(Views.view(Copy->Source, *Written.Ty, Byte), Distance);
  return {Within, Memory.read(Copy->From, Ty, Views.view(Source, Byte, *Ty))};
}

Term OtherViews::seenAs(Term Value, const Type &Ty) {
  return Ty.Kind == TypeKind::Integer && Addresses.puns().mixes(Ty.Bits)
             ? Terms.wrap(Value, Ty.Bits, Ty.Signed)
             : Value;
}

Term OtherViews::readAcross(Heap State, const Type *Ty, Term Address,
                            bool Suspect) {
  Area Scalar;
  const Epoch *Contents = nullptr;
  const Area *Changed = std::visit(
      Overloaded{[&](const HeapNode::Write &C) -> const Area * {
                   Scalar.Objects = {C.Address, Terms.integer(1), C.Ty};
                   return &Scalar;
                 },
                 [&](const HeapNode::Havoc &C) -> const Area * {
                   Contents = C.Contents;
                   return C.What.Within ? &*C.What.Within : nullptr;
                 },
                 [](const HeapNode::Copy &C) { return &C.Target; },
                 [](const HeapNode::Fill &C) { return &C.Target; },
                 [](const auto &) -> const Area * { return nullptr; }},
      State->Change);
  if (!Changed)
    return nullptr;
  auto [Answer, New] = Suspects.try_emplace(State);
  if (New)
    Answer->second = Overlaps.suspect(*Changed);
  if (!Answer->second && !Suspect)
    return nullptr;

  const Region Written = Changed->Objects.Begin
                             ? Changed->Objects
                             : Overlaps.witness(*Changed, *Contents, Address);
  const std::vector<Crossing> Crossings =
      Overlaps.between(Written, Address, *Ty);
  if (Crossings.empty())
    return nullptr;
  Term Any = Terms.boolean(false);
  llvm::SmallVector<std::pair<Term, Term>> Exact;
  for (const Crossing &Case : Crossings) {
    Any = Terms.either(Any, Case.When);
    auto [When, Value] = reinterpret(State, Written, Ty, Case.Distance);
    When = Terms.both(When, Case.When);
    if (When->isTrue())
      return Value;
    if (!When->isFalse())
      Exact.emplace_back(When, Value);
  }
  Term Result = garbled(State, Ty, Address);
  if (!Any->isTrue())
    Result = Terms.ite(Any, Result, Memory.read(State->Before, Ty, Address));
  for (auto [When, Value] : Exact)
    Result = Terms.ite(When, Value, Result);
  return Result;
}

} // namespace invar
