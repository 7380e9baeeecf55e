#include "invar/Rule/Footprint.h"

#include "invar/Exec/ClauseReader.h"
#include "invar/Support/LimitReached.h"
#include "invar/Support/Safeguards.h"

namespace invar {

namespace {

Footprint measure(const Clause &Conjunct, const Analysis &Known,
                  const RuleOptions &Options, bool Anchored) {
  Problem Scratch;
  NoChoices Choices;
  Context Shared(Known, Options, Scratch, Choices);
  Machine M(Shared);
  Term Self =
      M.unknown({.Name = "this", .Result = Sort::Address}, {.NonNull = true});
  Heap Any = Shared.Memory.after(nullptr,
                                 HeapNode::Havoc{{}, Shared.Memory.epoch({})});
  const Evaluation Done = ClauseReader(M).read(Conjunct, Self, Any, Anchored);
  Footprint Reads{.Tautology = Done.Holds->isTrue(), .Anchored = Anchored};
  auto Remote = [&](std::string Because) {
    if (Reads.local())
      Reads.RemoteBecause = std::move(Because);
  };
  if (Done.Failure) {
    Reads.Unknown = true;
    Remote(Done.Failure->Text);
  }

  auto CheckOwned = [&](const std::vector<std::int64_t> &Path) {
    const Field *Top = Known.Unit.fieldWithTag(Path.front());
    const Type *Ty = nullptr;
    for (const std::int64_t Step : Path) {
      if (const Field *Member = Known.Unit.fieldWithTag(Step))
        Ty = Member->Ty;
      else if (Ty)
        Ty = Ty->Element;
      if (Step != OwnedStep || !Top || isSwitchedOff(Safeguard::HandedOut))
        continue;
      if (const Location *Where = Known.Effects.whereHandedOut(*Top, Ty);
          Where && Reads.local()) {
        Remote("what '" + Top->Name + "' owns is handed out");
        Reads.Culprit = {*Where, Reads.RemoteBecause + " here"};
      }
    }
  };
  // Each side of a choice may be local or not by itself.
  std::function<void(Term, std::vector<std::int64_t>, const Field *)> Trace =
      [&](Term At, std::vector<std::int64_t> Path, const Field *Read) {
        if (At == Self) {
          if (!Path.empty())
            CheckOwned(Path);
          Reads.Paths.insert(std::move(Path));
          return;
        }
        if (At->is(Op::Ite)) {
          Trace(At->operand(1), Path, Read);
          return Trace(At->operand(2), Path, Read);
        }
        if (At->is(Op::At) && At->operand(0)->is(Op::Parent))
          return Trace(At->operand(0)->operand(0), Path, Read);
        // What is seen in a view may be any part of its storage.
        if (const std::optional<View> Seen = Shared.Addresses.viewAt(At)) {
          for (const Type *Part : Known.Hierarchy.partsOf(*Seen->Storage))
            if (Part->Record)
              for (const Field *Inner : Part->Record->Fields)
                Reads.Fields.insert(Inner->Tag);
          return Trace(At->operand(0), {}, Read);
        }
        const Field *Member = Shared.Addresses.fieldAt(At);
        if (Member)
          Reads.Fields.insert(Member->Tag);
        if (Member && !Member->Owner && !Member->Constant)
          return Remote("it reads the global '" + Member->Name + "'");
        if (At->is(Op::Top))
          return;
        Reads.BareScalars |= !At->is(Op::At) && !isOwned(At) && !Read;
        if (!At->is(Op::At) && !isOwned(At))
          return Remote(Read ? "it reads '" + Read->Name + "' of another object"
                             : "it reads through a pointer");
        Path.insert(Path.begin(), isOwned(At)
                                      ? OwnedStep
                                      : plainTag(At).value_or(ElementTag));
        Trace(At->operand(0), std::move(Path), Member ? Member : Read);
      };
  walk(Done.Holds, [&](Term T) {
    if (T->is(Op::Apply) && T->Sym->Kind == Symbol::Role::Memory)
      Trace(T->operand(0), {}, nullptr);
    // An iterator is equal to 'begin()' only until that container changes.
    if (const Field *Storage = Shared.Addresses.fieldAt(T);
        Storage && Storage->Owner && Storage->Owner->Library &&
        Storage->Ty->Kind == TypeKind::Array && !Storage->Ty->Length)
      Trace(Shared.Terms.member(T->operand(0), *Storage->Owner->Fields.front()),
            {}, nullptr);
    // What has no model may depend on anything.
    if (isUnmodelled(T)) {
      Reads.Unknown = true;
      Remote(T->Sym->Approximation);
    }
    return true;
  });
  for (const auto &[Tag, Why] : Known.Disowned)
    if (!Reads.local() && !Reads.Culprit && Reads.Fields.contains(Tag))
      Reads.Culprit = Why;
  return Reads;
}

} // namespace

Footprints measureClauses(const Analysis &Known, const RuleOptions &Options) {
  Footprints All;
  for (const Clause &Conjunct : Known.Unit.clauses()) {
    try {
      Footprint Reads = measure(Conjunct, Known, Options, /*Anchored=*/false);
      if (!Reads.local() && !Reads.Unknown)
        if (Footprint Own =
                measure(Conjunct, Known, Options, /*Anchored=*/true);
            Own.local())
          Reads = std::move(Own);
      All[&Conjunct] = std::move(Reads);
    } catch (const LimitReached &Limit) {
      All[&Conjunct] = {Limit.Reason, {}, {}, /*Unknown=*/true};
    }
  }
  return All;
}

} // namespace invar
