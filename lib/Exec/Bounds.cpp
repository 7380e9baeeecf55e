#include "invar/Exec/Bounds.h"

#include "invar/Exec/Machine.h"

namespace invar {

constexpr unsigned CounterBits = 62;
/// A failure that needs a larger container is blamed on the size.
constexpr unsigned UsualSize = 30000;

/// The unknown contents of memory that a loaded value may be.
static llvm::SmallVector<Term> unknownsIn(Term Value) {
  llvm::SmallVector<Term> Found;
  walk(Value, [&](Term T) {
    if (T->Result == Sort::Int && T->is(Op::Apply) &&
        T->Sym->Kind == Symbol::Role::Memory)
      Found.push_back(T);
    return T->Result == Sort::Int && T->is(Op::Ite);
  });
  return Found;
}

static bool isSize(const Field *Member) {
  return Member && Member->Owner && Member->Owner->Library &&
         Member->Name == "size()";
}

void Bounds::remember(TermPool &Terms, const Field *Subject, Term Bound,
                      const Note &Says) {
  Term &All =
      Missing.try_emplace(Subject, Remark{Bound, Says}).first->second.When;
  All = Terms.both(All, Bound);
}

void Bounds::onSize(Machine &M, Term Size) {
  TermPool &Terms = M.Shared.Terms;
  const unsigned Most = M.Shared.Options.MaxSize;
  auto IsFrom = [&](const Epoch *CallOut) {
    return llvm::is_contained(llvm::make_second_range(CallOut->Cells),
                              Size->Sym);
  };
  if (Size->Sym->Initial ? !AtEntry : llvm::none_of(CallOuts, IsFrom))
    return;
  if (Most == 0)
    return remember(Terms, nullptr,
                    Terms.lessEqual(Size, Terms.integer(UsualSize)),
                    {M.Stack.front().Site,
                     "this takes a very large container; --max-size=N assumes "
                     "that one of unknown size has at most N elements"});
  M.assume(Terms.lessEqual(Size, Terms.integer(Most)));
  M.Shared.disclose("a container of unknown size has at most " +
                    std::to_string(Most) + " elements (--max-size)");
}

void Bounds::onLoad(Machine &M, const Field &Member, Term Value) {
  TermPool &Terms = M.Shared.Terms;
  if (isSize(&Member)) {
    // A size may have been set from another unknown.
    for (Term Size : unknownsIn(Value))
      if (!Size->Operands.empty() &&
          isSize(M.Shared.Addresses.fieldAt(Size->operand(0))))
        onSize(M, Size);
    return;
  }
  const Counters &Known = M.Shared.Known.Counters;
  const Note *Obstacle = Known.obstacleTo(Member);
  if (!Obstacle && !Known.contains(Member))
    return;
  for (Term Count : unknownsIn(Value)) {
    Term Bound = Terms.less(Count, Terms.integer(powerOfTwo(CounterBits)));
    const std::string Name = "'" + Member.Name + "'";
    if (Obstacle) {
      remember(
          Terms, &Member, Bound,
          {Obstacle->Where, "this takes a huge " + Name +
                                ", which is no counter: " + Obstacle->Text});
    } else if (!M.Shared.Options.BoundsCounters) {
      remember(Terms, &Member, Bound,
               {Member.Where,
                "this takes a huge " + Name +
                    "; --counters=bounded assumes that it stays below 2^62"});
    } else {
      M.assume(Bound);
      M.Shared.disclose(
          "a 64-bit field that only counts by one stays below 2^62");
    }
  }
}

void Bounds::onCallOut(Heap After) {
  CallOuts.push_back(std::get<HeapNode::Havoc>(After->Change).Contents);
}

std::vector<Remark> Bounds::remedies() const {
  const auto All = llvm::make_second_range(Missing);
  return {All.begin(), All.end()};
}

} // namespace invar
