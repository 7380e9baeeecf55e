#include "invar/Memory/Addresses.h"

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
      Found |= Born->From.Roots;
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
    return Born->From.Roots.test(*Number);
  const Field &Member = *Known.Unit.fieldWithTag(Tag);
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
    }
  if (isOwned(A) && isOwned(B) && A->Sym == B->Sym)
    return Terms.either(
        same(A->operand(0), B->operand(0)),
        Terms.both(same(A, Terms.null()), same(B, Terms.null())));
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

std::vector<Enclosing> Addresses::enclosing(Term Address, bool FollowOwnedBy) {
  std::vector<Enclosing> Found;
  std::vector<Enclosing> Pending{{Terms.boolean(true), Address, nullptr, {}}};
  RootSet Followed;
  while (!Pending.empty()) {
    Enclosing Next = std::move(Pending.back());
    Pending.pop_back();
    spend(Next.When);
    encloseOtherViews(Next, Pending, Found);
    Term At = Next.Object;
    auto Climb = [&](Term To, std::int64_t Tag) {
      Next.Object = To;
      Next.Path.insert(Next.Path.begin(), Tag);
      Pending.push_back(Next);
    };
    if (At->is(Op::Ite)) {
      Term Then = At->operand(0);
      for (Term Side : {At->operand(1), At->operand(2)}) {
        Pending.push_back(
            {Terms.both(Next.When, Then), Side, {}, Next.Path, Next.Guessed});
        Then = Terms.negation(Then);
      }
    } else if (isOwned(At)) {
      Climb(At->operand(0), OwnedStep);
    } else if (std::optional<unsigned> Number = rootWithTag(plainTag(At))) {
      if (FollowOwnedBy && Roots[*Number].OwnedBy &&
          Followed.test_and_set(*Number))
        Climb(Roots[*Number].OwnedBy, OwnedStep);
    } else if (const Birth *Born = At->is(Op::Apply) ? birthOf(At) : nullptr) {
      // Memory does not know what type its pointers point to.
      const Type *Pointee = At->Sym->Kind == Symbol::Role::Value && At->Sym->Ty
                                ? At->Sym->Ty->Element
                                : nullptr;
      const Field *Within = Next.Path.empty()
                                ? nullptr
                                : Known.Unit.fieldWithTag(Next.Path.front());
      if (Within && Within->Owner)
        Pointee = Within->Owner->Ty;
      if (Born->From.InHand)
        for (Term Target : Targets) {
          // A target behind another unknown pointer was made after that one.
          if (Next.Guessed && Target->Id >= Next.Guessed->Id)
            continue;
          if (const Type *Ty = typeAt(Target);
              Pointee && Ty && Pointee->Kind != TypeKind::Void &&
              (Ty->Record ? !Pointee->Record ||
                                !Ty->Record->derivesFrom(*Pointee->Record)
                          : !puns().shareCells(*Ty, *Pointee)))
            continue;
          // An element stands for all those of its array.
          Term Same = plainTag(Target) == ElementTag
                          ? same(Terms.parent(At), Target->operand(0))
                          : same(At, Target);
          if (Term When = Terms.both(Next.When, Same); !When->isFalse())
            Pending.push_back({When, Target, nullptr, Next.Path, Target});
        }
    } else if (At->is(Op::At) && At->operand(0)->is(Op::Parent)) {
      // Arithmetic stays within what the pointer pointed into.
      Next.Object = At->operand(0)->operand(0);
      Pending.push_back(Next);
    } else if (At->is(Op::At)) {
      Climb(At->operand(0), plainTag(At).value_or(ElementTag));
      if (const Field *Member = fieldAt(At); Member && Member->Owner)
        Found.push_back(
            {Next.When, Next.Object, Member->Owner, Next.Path, Next.Guessed});
    }
  }
  return Found;
}

} // namespace invar
