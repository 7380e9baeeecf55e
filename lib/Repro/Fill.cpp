// Gives scalars, pointers, arrays and the members of classes their values.

#include "Literals.h"
#include "State.h"

#include "invar/Library/Fields.h"

namespace invar::repro {

namespace {

/// Up to this length, each element gets its callbacks and references.
constexpr std::int64_t FewElements = 8;

} // namespace

std::string enumerator(const std::string &Spelled, const Type *Ty, Term Value) {
  for (const auto &[Number, Name] : Ty->Enumerators)
    if (Number == Value->Value)
      return Spelled + "::" + Name;
  return Spelled + "(" + literal(Value) + ")";
}

void StateWriter::assign(const Place &At, Term Value) {
  if (!Value)
    return;
  const bool BitField = At.Ty->Kind == TypeKind::Integer &&
                        (At.Ty->Bits < 8 || !llvm::isPowerOf2_32(At.Ty->Bits));
  const std::string Spelled = At.Text.ends_with(']') ||
                                      At.Text.ends_with(')') ||
                                      !llvm::is_contained(At.Text, '.')
                                  ? "std::decay_t<decltype(" + At.Text + ")>"
                                  : "decltype(" + At.Text + ")";
  say(At.Text + " = " +
      (BitField || library::isEnumeration(Listing.Unit, At.Ty)
           ? enumerator(Spelled, At.Ty, Value)
           : literal(Value)) +
      ";");
}

void StateWriter::fillPointer(const Place &At) {
  const Term Target = Now->at(At.Address, *At.Ty);
  if (Target && isNull(Target))
    return say(At.Text + " = nullptr;");
  if (At.Ty->Code) {
    const Field *Named = Target ? fieldAt(Listing.Unit, Target) : nullptr;
    if (Named && !Named->Owner && Named->Ty->Kind == TypeKind::Void)
      return say(At.Text + " = &" + Named->Name + ";");
    return say("repro::call_back(" + At.Text + ");");
  }
  // A routine may copy from a buffer of which no clause knows.
  if (!Target && !At.Ty->Element->isScalar())
    return;
  Links.emplace_back([=, this] {
    const std::string Value =
        pointer(Target ? Target : newAddress(), At.Ty->Element,
                hintFor(At.Text, At.Ty->Element));
    say(At.Text + " = " + Value + ";");
  });
}

void StateWriter::fillReference(const Place &Whole, const Field &Member) {
  const Place At = memberOf(Listing, Whole, Member);
  Term Target = Now->at(At.Address, *At.Ty);
  if (Changing || At.Ty->Code)
    return;
  const Type *Pointee = At.Ty->Element;
  // One spare object of each type ends a cycle of references.
  if (!Target || isNull(Target))
    Target = Spares.try_emplace(Pointee, newAddress()).first->second;
  const std::string Owner = Listing.typeName(*Member.Owner);
  if (Owner.empty())
    throw Obstacle("it needs a '" + Member.Owner->DisplayName +
                   "' that holds a reference");
  Links.emplace_back([=, this, &Member] {
    Hint About = hintFor(At.Text, Pointee);
    if (Member.Name == "this")
      return say(At.Text + " = " + pointer(Target, Pointee, About) + ";");
    About.Type = "decltype(" + At.Text + ")";
    About.Count = 0;
    std::string Value = pointer(Target, Pointee, About);
    Value = Value.starts_with('&') ? Value.substr(1) : "*" + Value;
    say("repro::bind<" + Owner + ", std::remove_reference_t<" + About.Type +
        ">>(" + Whole.Text + ", __builtin_offsetof(" + Owner + ", " +
        Member.Name + "), " + Value + ");");
  });
}

void StateWriter::fillArray(const Place &At, const Sequence &Shape) {
  Sequences[At.Address] = Shape;
  std::vector<Term> Elements = Now->elementsOf(At.Address);
  if (Shape.Size <= FewElements && !At.Ty->Element->isScalar()) {
    Elements.clear();
    for (std::int64_t Index = 0; Index < Shape.Size; ++Index)
      Elements.push_back(
          Terms.element(At.Address, Terms.integer(Shape.Origin + Index)));
  }
  for (Term Element : Elements)
    if (const Integer Index = indexOf(Element) - Shape.Origin;
        Index >= 0 && Index < Shape.Size)
      fill({At.Text + "[" + toString(Index) + "]", Element, At.Ty->Element});
}

void StateWriter::fillRecord(const Place &At) {
  const Class &Of = *At.Ty->Record;
  if (Of.Closure && !Listing.Mirrors.contains(&Of))
    return;
  for (const Class *Base : Of.Bases)
    if (!isUserClass(Base->Ty))
      fill({At.Text, At.Address, Base->Ty});
  for (const Field *Member : allFields(Of))
    if (Member->Reference)
      fillReference(At, *Member);
    else
      fill(memberOf(Listing, At, *Member));
}

void StateWriter::fill(const Place &At) {
  if (!At || (Changing && !Now->covers(At.Address)))
    return;
  switch (At.Ty->Kind) {
  case TypeKind::Void:
    return;
  case TypeKind::Bool:
  case TypeKind::Integer:
  case TypeKind::Float:
    return assign(At, Now->at(At.Address, *At.Ty));
  case TypeKind::Pointer:
  case TypeKind::Owner:
    return fillPointer(At);
  case TypeKind::Array:
    return fillArray(At, {At.Text, Integer(0),
                          static_cast<std::int64_t>(At.Ty->Length.value_or(0)),
                          false});
  case TypeKind::Record:
    // A model file does not say how to bring an object into a state.
    if (isDescribed(*At.Ty->Record) && Now->covers(At.Address))
      throw Obstacle("invar cannot build a " + At.Ty->Record->Name);
    if (isDescribed(*At.Ty->Record))
      return;
    return isUserClass(At.Ty) ? fillRecord(At) : fillLibrary(At);
  }
}

void StateWriter::fillStorage(const Place &At) {
  if (!At || !Now->covers(At.Address))
    return;
  if (At.Ty->isScalar())
    return fill(At);
  if (At.Ty->Kind == TypeKind::Array) {
    for (Term Element : Now->elementsOf(At.Address))
      if (indexOf(Element) >= 0 &&
          indexOf(Element) < std::int64_t(At.Ty->Length.value_or(0)))
        fillStorage({At.Text + "[" + toString(indexOf(Element)) + "]", Element,
                     At.Ty->Element});
  } else if (isUserClass(At.Ty) ||
             library::familyOf(At.Ty) == library::Family::Array) {
    for (const Field *Member : allFields(*At.Ty->Record))
      if (!Member->Reference)
        fillStorage(memberOf(Listing, At, *Member));
  }
}

} // namespace invar::repro
