#include "OwnerSearch.h"

#include "Layout.h"

namespace invar {

void OwnerSearch::encloseParts(const Enclosing &Whole, const Type &Ty) {
  const TypeSet &Parts = Known.Hierarchy.partsOf(Ty);
  if (llvm::none_of(Parts, [&](const Type *Part) {
        return Part->Record && Known.Hierarchy.guarded(*Part->Record);
      }))
    return;
  Enclosing Part = Whole;
  if (!Ty.Record) {
    Part.Object =
        Addresses.anyElement(Terms.element(Whole.Object, Terms.integer(0)));
    return encloseParts(Part, *Ty.Element);
  }
  for (const Field *Member : allFields(*Ty.Record)) {
    Addresses.spend(Whole.When);
    Part.Object = Terms.member(Whole.Object, *Member);
    Pending.push_back(Part);
    // A class that contains its own kind has been covered.
    if (!Known.Hierarchy.partsOf(*Member->Ty).contains(&Ty))
      encloseParts(Part, *Member->Ty);
  }
}

void OwnerSearch::encloseOtherViews(const Enclosing &Step) {
  Enclosing Other = Step;
  Other.Path.clear();
  if (const std::optional<View> Seen = Addresses.viewAt(Step.Object)) {
    Other.Object = Step.Object->operand(0);
    Pending.push_back(Other);
    if (plainTag(Other.Object).value_or(ElementTag) == ElementTag)
      Other.Object = Addresses.anyElement(Other.Object);
    Other.When =
        Terms.both(Other.When, Addresses.nonNull(Step.Object->operand(0)));
    return encloseParts(Other, *Seen->Storage);
  }
  const Field *Member = Addresses.fieldAt(Step.Object);
  if (!Member || !Member->Owner || !Member->Owner->Union)
    return;
  Other.Object = Step.Object->operand(0);
  Other.Of = Member->Owner;
  for (const Field *Sibling : Member->Owner->Fields)
    if (Sibling != Member) {
      Other.Path = {Sibling->Tag};
      Found.push_back(Other);
      Pending.push_back(Other);
    }
}

std::vector<Enclosing> OwnerSearch::run(Term Address, bool FollowOwnedBy) && {
  Pending = {{Terms.boolean(true), Address, nullptr, {}}};
  RootSet Followed;
  while (!Pending.empty()) {
    Enclosing Next = std::move(Pending.back());
    Pending.pop_back();
    Addresses.spend(Next.When);
    encloseOtherViews(Next);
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
    } else if (std::optional<unsigned> Number = plainTag(At).value_or(0) < 0
                                                    ? Addresses::rootOf(At)
                                                    : std::nullopt) {
      if (FollowOwnedBy && Addresses.root(*Number).OwnedBy &&
          Followed.test_and_set(*Number))
        Climb(Addresses.root(*Number).OwnedBy, OwnedStep);
    } else if (const auto *Born =
                   At->is(Op::Apply) ? Addresses.birthOf(At) : nullptr) {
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
        for (Term Target : Addresses.Targets) {
          // A target behind another unknown pointer was made after that one.
          if (Next.Guessed && Target->Id >= Next.Guessed->Id)
            continue;
          if (const Type *Ty = Addresses.typeAt(Target);
              Pointee && Ty && Pointee->Kind != TypeKind::Void &&
              (Ty->Record ? !Pointee->Record ||
                                !Ty->Record->derivesFrom(*Pointee->Record)
                          : !Addresses.puns().shareCells(*Ty, *Pointee)))
            continue;
          // An element stands for all those of its array.
          Term Same = plainTag(Target) == ElementTag
                          ? Addresses.same(Terms.parent(At), Target->operand(0))
                          : Addresses.same(At, Target);
          if (Term When = Terms.both(Next.When, Same); !When->isFalse())
            Pending.push_back({When, Target, nullptr, Next.Path, Target});
        }
    } else if (At->is(Op::At) && At->operand(0)->is(Op::Parent)) {
      // Arithmetic stays within what the pointer pointed into.
      Next.Object = At->operand(0)->operand(0);
      Pending.push_back(Next);
    } else if (At->is(Op::At)) {
      Climb(At->operand(0), plainTag(At).value_or(ElementTag));
      if (const Field *Member = Addresses.fieldAt(At); Member && Member->Owner)
        Found.push_back(
            {Next.When, Next.Object, Member->Owner, Next.Path, Next.Guessed});
    }
  }
  return std::move(Found);
}

} // namespace invar
