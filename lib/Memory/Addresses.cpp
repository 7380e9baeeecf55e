#include "invar/Memory/Addresses.h"

#include "OwnerSearch.h"
#include "invar/Support/LimitReached.h"

namespace invar {

/// The search among addresses that one statement of --routine-size pays for.
constexpr unsigned StepsPerStatement = 100;
/// So many take about as long as one step of the solver.
constexpr unsigned StepsPerSolverStep = 4;

namespace {

std::optional<unsigned> rootWithTag(std::optional<std::int64_t> Tag) {
  return Tag && *Tag < 0 ? std::optional<unsigned>(-*Tag - 1) : std::nullopt;
}

/// A view's tag lies above those of fields, and has the numbers of two types.
constexpr unsigned TypeBits = 24;
constexpr std::int64_t FirstViewTag = std::int64_t{1} << (2 * TypeBits);

/// The addresses among which a pointer chooses.
llvm::SmallVector<Term> sidesOf(Term Pointer) {
  llvm::SmallVector<Term> Sides;
  walk(Pointer, [&](Term Side) {
    if (Side->Result == Sort::Address && !Side->is(Op::Ite))
      Sides.push_back(Side);
    return Side->Result == Sort::Address && Side->is(Op::Ite);
  });
  return Sides;
}

/// The tag of the outermost view on the way to an address; 0 if there is none.
std::int64_t outermostView(Term Address) {
  std::int64_t Found = 0;
  for (; Address->is(Op::At); Address = Address->operand(0))
    if (std::int64_t Tag = plainTag(Address).value_or(0); isViewTag(Tag))
      Found = Tag;
  return Found;
}

} // namespace

std::optional<std::int64_t> plainTag(Term Address) {
  if (!Address->is(Op::At) || !Address->operand(1)->isConstant())
    return std::nullopt;
  return static_cast<std::int64_t>(Address->operand(1)->Value);
}

bool isOwned(Term Pointer) {
  return Pointer->is(Op::Apply) && Pointer->Sym->Kind == Symbol::Role::Memory &&
         Pointer->Sym->Ty->Kind == TypeKind::Owner;
}

bool isUnmodelled(Term Value) {
  return Value->is(Op::Apply) && !Value->Sym->Approximation.empty() &&
         (Value->Operands.empty() || Value->Sym->Kind == Symbol::Role::Memory);
}

Term Addresses::allocate(Root Object) {
  Roots.push_back(std::move(Object));
  return addressOf(Roots.size() - 1);
}

Term Addresses::addressOf(unsigned Number) {
  return Terms.at(Terms.top(), Terms.integer(-std::int64_t{Number} - 1),
                  Terms.integer(0));
}

std::optional<unsigned> Addresses::rootOf(Term Address) {
  while (Address->is(Op::At) && !Address->operand(0)->is(Op::Top))
    Address = Address->operand(0);
  return rootWithTag(plainTag(Address));
}

RootSet Addresses::rootsIn(Term Address) const {
  RootSet Found;
  llvm::SetVector<Term> Parts;
  Parts.insert(Address);
  for (std::size_t I = 0; I < Parts.size(); ++I) {
    Term Part = Parts[I];
    if (std::optional<unsigned> Number = rootOf(Part))
      Found.set(*Number);
    else if (Part->is(Op::Ite))
      Parts.insert_range(llvm::drop_begin(Part->Operands));
    else if (Part->is(Op::At) || Part->is(Op::Parent))
      Parts.insert(Part->operand(0));
    else if (const Birth *Born = birthOf(Part))
      Found |= Born->From.Roots | Born->From.Lenders;
  }
  return Found;
}

const Symbol *Addresses::declare(Symbol Sym, Provenance From, Moment Born) {
  const Symbol *Declared = Terms.declare(std::move(Sym));
  Births[Declared] = {std::move(From), Born.Symbols};
  return Declared;
}

const Addresses::Birth *Addresses::birthOf(Term Opaque) const {
  while (Opaque->is(Op::Parent))
    Opaque = Opaque->operand(0);
  auto Found = Births.find(Opaque->Sym);
  return Found == Births.end() ? nullptr : &Found->second;
}

bool Addresses::newer(Term Value, Moment Then) const {
  bool Found = false;
  walk(Value, [&](Term T) {
    if (const Birth *Born = T->is(Op::Apply) ? birthOf(T) : nullptr)
      Found |= Born->Time > Then.Symbols;
    if (std::optional<unsigned> Number = rootWithTag(plainTag(T)))
      Found |= *Number >= Then.Roots;
    return !Found;
  });
  return Found;
}

bool Addresses::mayHaveTag(Term Opaque, std::int64_t Tag) const {
  const Birth *Born = birthOf(Opaque);
  if (!Born || Tag == ElementTag || isViewTag(Tag))
    return true;
  if (Tag == 0)
    return !Born->From.NonNull;
  if (std::optional<unsigned> Number = rootWithTag(Tag))
    return Born->From.Roots.test(*Number) || Born->From.Lenders.test(*Number);
  const Field &Member = *Known.Unit.fieldWithTag(Tag);
  while (Opaque->is(Op::Parent))
    Opaque = Opaque->operand(0);
  return !isOwned(Opaque) && (!Member.Owner || Known.Effects.exposed(Member) ||
                              Born->From.Fields.contains(Tag));
}

Term Addresses::hasTag(Term Address, Term Tag) {
  if (Address->is(Op::Top))
    return Terms.boolean(false);
  return sameTag(Terms.tag(Address), Tag);
}

Term Addresses::sameTag(Term A, Term B) {
  if (A->isConstant())
    std::swap(A, B);
  if (A->isConstant() || !B->isConstant())
    return Terms.equal(A, B);
  if (Term Result = Comparisons.lookup({A, B}))
    return Result;
  std::optional<Fork> Choice;
  if (A->is(Op::Ite))
    Choice = {A->operand(0), A->operand(1), A->operand(2)};
  else if (A->is(Op::Tag) && (Choice = forkIn(A->operand(0))))
    Choice = {Choice->When, Terms.tag(Choice->Then), Terms.tag(Choice->Else)};
  Term Result = Terms.equal(A, B);
  if (Choice) {
    Term Then = sameTag(Choice->Then, B);
    Result = Terms.ite(Choice->When, Then, sameTag(Choice->Else, B));
  } else if (A->is(Op::Tag) &&
             !mayHaveTag(A->operand(0), static_cast<std::int64_t>(B->Value))) {
    Result = Terms.boolean(false);
  }
  return Comparisons[{A, B}] = Result;
}

void Addresses::admit(Provenance &Unknown, Term Pointer) {
  Unknown.Roots |= rootsIn(Pointer);
  for (const Enclosing &Outer : enclosing(Pointer))
    Unknown.Fields.insert(Outer.Path.front());
}

const Puns &Addresses::puns() const { return Known.Effects.puns(); }

Term Addresses::nonNull(Term A) {
  return Terms.negation(same(A, Terms.null()));
}

bool Addresses::plainlyInside(Term Part, Term Whole) {
  while (Part->is(Op::At) || isOwned(Part)) {
    Part = Part->operand(0);
    if (Part == Whole)
      return true;
  }
  return false;
}

bool Addresses::mayBePartOf(Term Part, Term Whole) {
  return plainlyInside(Part, Whole) ||
         llvm::any_of(enclosing(Part), [&](const Enclosing &Outer) {
           return Outer.Object == Whole ||
                  (!Outer.Object->is(Op::Ite) &&
                   Outer.Path.front() > ElementTag &&
                   !same(Outer.Object, Whole)->isFalse() &&
                   Known.Hierarchy.guarded(*Outer.Of) &&
                   !(Known.Unit.fieldWithTag(Outer.Path.front())->Ty->Record));
         });
}

bool Addresses::mayOverlap(Term Part, Term Whole) const {
  if (mayDifferOnlyInView(Part, Whole))
    return true;
  while (Part->is(Op::At)) {
    const Field *Member = fieldAt(Part);
    if (Member ? !Member->Owner || Member->Owner->Library
               : plainTag(Part) != ElementTag)
      return false;
    Part = Part->operand(0);
    if (Part == Whole && Member)
      return true;
  }
  return false;
}

Term Addresses::same(Term A, Term B) {
  if (A == B)
    return Terms.boolean(true);
  if (B->Id < A->Id)
    std::swap(A, B);
  if (Term Result = Comparisons.lookup({A, B}))
    return Result;
  Term Result = compare(A, B);
  return Comparisons[{A, B}] = Result;
}

/// The value of an owner from which only arithmetic has led to a pointer.
static Term ownerBehind(Term Pointer) {
  if (Pointer->is(Op::At) && Pointer->operand(0)->is(Op::Parent) &&
      Pointer->operand(1)->is(Op::Tag))
    Pointer = Pointer->operand(1)->operand(0);
  return isOwned(Pointer) ? Pointer : nullptr;
}

Term Addresses::compare(Term A, Term B) {
  Term Never = Terms.boolean(false);
  if (B->is(Op::Ite) || (A->is(Op::At) && !B->is(Op::At)))
    std::swap(A, B);
  if (A->is(Op::Ite))
    return Terms.ite(A->operand(0), same(A->operand(1), B),
                     same(A->operand(2), B));
  if (A->is(Op::Top) || B->is(Op::Top))
    return Terms.equal(A, B);
  // Arithmetic never leads to null, but null plus zero is null.
  for (auto [Moved, Null] : {std::pair(A, B), std::pair(B, A)})
    if (Null == Terms.null() && Moved->is(Op::At) &&
        Moved->operand(1)->is(Op::Tag)) {
      Term Start = Moved->operand(1)->operand(0);
      return Terms.both(same(Start, Null),
                        Terms.equal(Moved->operand(2), Terms.integer(0)));
    } else if (const std::optional<Fork> Choice =
                   Null == Terms.null() && Moved->is(Op::At) &&
                           Moved->operand(1)->is(Op::Ite)
                       ? forkIn(Moved)
                       : std::nullopt) {
      Term Then = same(Choice->Then, Null);
      return Terms.ite(Choice->When, Then, same(Choice->Else, Null));
    }
  if (isOwned(A) && isOwned(B) && A->Sym == B->Sym)
    return Terms.either(
        same(A->operand(0), B->operand(0)),
        Terms.both(same(A, Terms.null()), same(B, Terms.null())));
  // Nor do the elements of two owners' arrays meet.
  if (Term First = ownerBehind(A), Second = ownerBehind(B);
      First && Second && First != Second && First->Sym == Second->Sym)
    return Terms.both(same(First, Second),
                      Terms.equal(Terms.index(A), Terms.index(B)));
  // Nothing is part of itself, and a null pointer has no parts.
  if (plainlyInside(A, B) || plainlyInside(B, A))
    return Never;
  if (!B->is(Op::At))
    return Terms.equal(A, B);

  Term Tags = hasTag(A, B->operand(1));
  if (Tags->isFalse())
    return Never;
  Term Parents = same(Terms.parent(A), B->operand(0));
  if (!A->is(Op::At))
    return Parents->isFalse() ? Never : Terms.equal(A, B);
  return Terms.all({Tags, Parents, Terms.equal(A->operand(2), B->operand(2))});
}

const Field *Addresses::fieldAt(Term Address) const {
  return Known.Unit.fieldWithTag(plainTag(Address).value_or(0));
}

const Type *Addresses::typeAt(Term Address) const {
  if (const Field *Member = fieldAt(Address))
    return Member->Ty;
  if (std::optional<unsigned> Number = rootWithTag(plainTag(Address)))
    return Roots[*Number].Ty;
  if (plainTag(Address) != ElementTag)
    return nullptr;
  if (const std::optional<View> Seen = viewAt(Address->operand(0)))
    return Seen->Seen;
  const Type *Array = typeAt(Address->operand(0));
  return Array && Array->Kind == TypeKind::Array ? Array->Element : nullptr;
}

void Addresses::spend(Term Subject) {
  const std::uint64_t Paid = Spent / StepsPerSolverStep;
  Spent += 1 + Subject->Operands.size();
  if (File)
    File->charge(Spent / StepsPerSolverStep - Paid);
  if (Spent / StepsPerStatement > Allowance)
    throw LimitReached{"its pointers may alias in too many ways; "
                       "--routine-size raises the limit"};
}

bool isViewTag(std::int64_t Tag) { return Tag >= FirstViewTag; }

std::int64_t View::tag() const {
  return FirstViewTag + (std::int64_t{Storage->Number} << TypeBits) +
         Seen->Number;
}

std::optional<View> Addresses::viewWithTag(std::int64_t Tag) const {
  if (!isViewTag(Tag))
    return std::nullopt;
  Tag -= FirstViewTag;
  return View{Known.Unit.typeWithNumber(Tag >> TypeBits),
              Known.Unit.typeWithNumber(Tag % (1 << TypeBits))};
}

std::optional<View> Addresses::viewAt(Term Address) const {
  return viewWithTag(plainTag(Address).value_or(0));
}

std::optional<Fork> Addresses::forkIn(Term Address) {
  if (Address->is(Op::Ite))
    return Fork{Address->operand(0), Address->operand(1), Address->operand(2)};
  auto Map = [](std::optional<Fork> Found, auto Extend) {
    if (Found)
      Found = {Found->When, Extend(Found->Then), Extend(Found->Else)};
    return Found;
  };
  if (Address->is(Op::Parent))
    return Map(forkIn(Address->operand(0)),
               [&](Term Side) { return Terms.parent(Side); });
  if (!Address->is(Op::At))
    return std::nullopt;
  Term Parent = Address->operand(0), Tag = Address->operand(1),
       Index = Address->operand(2);
  if (Tag->is(Op::Ite)) {
    auto Side = [&](unsigned Taken) {
      auto Pick = [&](Term Part) {
        return Part->is(Op::Ite) && Part->operand(0) == Tag->operand(0)
                   ? Part->operand(Taken)
                   : Part;
      };
      return Terms.at(Pick(Parent), Pick(Tag), Pick(Index));
    };
    return Fork{Tag->operand(0), Side(1), Side(2)};
  }
  if (Tag->is(Op::Tag) && Parent == Terms.parent(Tag->operand(0))) {
    Term Base = Tag->operand(0), Steps = Terms.sub(Index, Terms.index(Base));
    return Map(forkIn(Base),
               [&](Term Side) { return Terms.advance(Side, Steps); });
  }
  return Map(forkIn(Parent),
             [&](Term Side) { return Terms.at(Side, Tag, Index); });
}

bool Addresses::sharesBytes(Term Address) {
  if (auto Answer = Sharing.find(Address); Answer != Sharing.end())
    return Answer->second;
  bool Found = false;
  if (Address->is(Op::Ite)) {
    Found =
        sharesBytes(Address->operand(1)) || sharesBytes(Address->operand(2));
  } else if (Address->is(Op::At) || Address->is(Op::Parent)) {
    const Field *Member = fieldAt(Address);
    Found = viewAt(Address) ||
            (Member && Member->Owner && Member->Owner->Union) ||
            sharesBytes(Address->operand(0));
  }
  return Sharing[Address] = Found;
}

bool Addresses::mayDifferOnlyInView(Term A, Term B) const {
  for (Term Viewed : sidesOf(A))
    if (const std::int64_t Tag = outermostView(Viewed))
      for (Term Other : sidesOf(B))
        if (plainTag(Other).value_or(0) != 0 && outermostView(Other) != Tag &&
            (!(rootOf(Viewed) || rootOf(Other)) ||
             rootsIn(Viewed).intersects(rootsIn(Other))))
          return true;
  return false;
}

Term Addresses::anyElement(Term First) {
  Term &Index = AnyIndex[First];
  if (!Index)
    Index = Terms.fresh("i", Sort::Int);
  return Terms.advance(First, Index);
}

std::vector<Enclosing> Addresses::enclosing(Term Address, bool FollowOwnedBy) {
  return OwnerSearch(*this).run(Address, FollowOwnedBy);
}

} // namespace invar
