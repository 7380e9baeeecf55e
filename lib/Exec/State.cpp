#include "invar/Exec/State.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallVectorExtras.h"

namespace invar {

/// What tells path A from path B, given that one of them is taken.
static Term distinguish(TermPool &Terms, Term A, Term B) {
  llvm::DenseSet<Term> Shared(llvm::from_range, conjuncts(B));
  return Terms.all(llvm::filter_to_vector(
      conjuncts(A), [&](Term Part) { return !Shared.contains(Part); }));
}

void State::join(State Other, TermPool &Terms, History &Heaps) {
  if (!Other.reachable())
    return;
  if (!reachable()) {
    *this = std::move(Other);
    return;
  }
  Term Theirs = distinguish(Terms, Other.Path, Path);
  Path = Terms.either(Path, Other.Path);
  Memory = Heaps.choose(Theirs, Other.Memory, Memory);
  Baseline = Heaps.choose(Theirs, Other.Baseline, Baseline);
  Escaped |= Other.Escaped;
  for (auto [Variable, Value] : Other.Variables)
    if (auto [Entry, New] = Variables.try_emplace(Variable, Value); !New)
      Entry->second = Terms.ite(Theirs, Value, Entry->second);

  Term Never = Terms.boolean(false);
  auto Merge = [&](auto &Ours, auto &Others, auto Same, auto Absorb) {
    for (auto &Mine : Ours) {
      auto Match =
          llvm::find_if(Others, [&](auto &E) { return Same(Mine, E); });
      Mine.When = Terms.ite(Theirs, Match == Others.end() ? Never : Match->When,
                            Mine.When);
      if (Match != Others.end()) {
        Absorb(Mine, *Match);
        Others.erase(Match);
      }
    }
    for (auto &Entry : Others) {
      Entry.When = Terms.both(Theirs, Entry.When);
      Ours.push_back(std::move(Entry));
    }
  };
  Merge(Open, Other.Open, std::mem_fn(&Watched::sameAs),
        [](Watched &A, const Watched &B) {
          A.Since = A.Since ? A.Since : B.Since;
        });
  Merge(
      Dead, Other.Dead,
      [](const Ended &A, const Ended &B) {
        return Area{A.Objects} == Area{B.Objects};
      },
      [](Ended &, const Ended &) {});
}

} // namespace invar
