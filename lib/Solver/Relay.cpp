// Proves goals at the end of many branches, a few branches at a time.

#include "Relay.h"

namespace invar::solver {

/// In percent of the resource limit. A step that is not easy is of no use.
constexpr unsigned StepEffort = 10;

void Relay::appendFacts(std::vector<Term> &To, std::size_t From,
                        std::size_t End) {
  for (; From < End; ++From)
    if (const Fact &Given = Space.Task.Facts[From]; Space.grants(Given))
      To.push_back(Given.Holds);
}

Substitution Relay::unknownsFor(llvm::ArrayRef<Term> Roots) {
  Substitution Unknowns;
  walk(Roots, [&](Term Node) {
    if (!Node->is(Op::Ite) || Node->Result != Sort::Int || Node->FreeBound ||
        !Behind.contains(Node))
      return true;
    Unknowns[Node] = Terms.fresh("earlier", Sort::Int, Node->Values);
    return false;
  });
  return Unknowns;
}

void Relay::refute(std::vector<Term> &Failures, std::size_t FactCount,
                   Recall How) {
  std::vector<Term> Roots;
  llvm::append_range(
      Roots, llvm::drop_begin(Proved, How == Recall::All ? 0 : FirstLatest));
  // The facts before the first waypoint include the preconditions.
  appendFacts(Roots, 0,
              std::min(FactsBehind, Space.Task.Waypoints.front().FactCount));
  appendFacts(Roots, FactsBehind, FactCount);
  Term Known = Terms.all(Roots);
  llvm::append_range(Roots, Failures);
  const Substitution Unknowns = unknownsFor(Roots);

  Query Asker(Space, StepEffort);
  Asker.assume(Terms.substitute(Known, Unknowns));
  llvm::erase_if(Failures, [&](Term Failure) {
    return Asker.checkOnce(Terms.substitute(Failure, Unknowns)) ==
           Answer::Unsat;
  });
}

void Relay::refute(std::vector<Term> &Failures, std::size_t FactCount) {
  if (!Failures.empty())
    refute(Failures, FactCount, Recall::Latest);
  // An early return or an 'else' goes on from an earlier waypoint.
  if (!Failures.empty() && FirstLatest != 0)
    refute(Failures, FactCount, Recall::All);
}

void Relay::pass(const Waypoint &Next) {
  std::vector<Term> Failures;
  for (Term Guess : Next.Guesses)
    if (Term Failure = Space.failureOf({Next.Path, Guess}); !Failure->isFalse())
      Failures.push_back(Failure);
  std::vector<Term> Possible = Failures;
  refute(Possible, Next.FactCount);

  FirstLatest = Proved.size();
  for (Term Failure : Failures)
    if (!llvm::is_contained(Possible, Failure))
      Proved.push_back(Terms.negation(Failure));
  appendFacts(Failures, FactsBehind, Next.FactCount);
  walk(Failures, [&](Term Node) { return Behind.insert(Node).second; });
  FactsBehind = Next.FactCount;
  ++Passed;
}

bool Relay::proves(const Goal &Wanted) {
  const std::size_t FactCount = Wanted.Wanted.FactCount;
  auto Broken = [&] { return Passed != 0 && FirstLatest == Proved.size(); };
  for (const Waypoint &Next : llvm::drop_begin(Space.Task.Waypoints, Passed)) {
    if (Next.FactCount > FactCount || Next.WriteCount > Wanted.WriteCount ||
        Broken() || Space.exhausted())
      break;
    pass(Next);
  }
  // What was proved may rest on facts that come after this goal.
  if (Passed == 0 || Broken() || FactsBehind > FactCount)
    return false;
  std::vector<Term> Failures{Space.failureOf(Wanted.Wanted)};
  refute(Failures, FactCount);
  return Failures.empty();
}

} // namespace invar::solver
