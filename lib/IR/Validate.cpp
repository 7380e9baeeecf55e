// Walks each body once, with the variables that are set on every path so far.

#include "invar/IR/Validate.h"

#include "ValidateSorts.h"
#include "invar/IR/Printer.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <utility>

namespace invar {
namespace {

/// The variables that are set, by number; missing where no path leads.
using Paths = std::optional<llvm::BitVector>;

/// Stands for a throw among the labels that paths leave by.
constexpr Label Thrown = ~0U;

void join(Paths &Into, const Paths &Other) {
  if (Into && Other)
    *Into &= *Other;
  else if (Other)
    Into = Other;
}

bool isVariable(Term T) {
  return T && T->is(Op::Apply) && T->Sym->Kind == Symbol::Role::Variable;
}

/// Checks one function or clause.
class Validator {
public:
  explicit Validator(const Program &Unit) : Unit(Unit) {}

  void check(const Function &Routine);
  void check(const Clause &Conjunct);

  /// The first fault, or empty.
  std::string Fault;

private:
  bool expect(bool Holds, const llvm::Twine &Otherwise);
  unsigned numberOf(Term Variable) {
    return Numbers.try_emplace(Variable, Numbers.size()).first->second;
  }
  bool isSet(Term Variable);
  void input(Term Variable, Sort Wanted);
  void set(Term Variable, Sort Wanted);
  void use(Term Value, Sort Wanted);
  void use(const Argument &Value);
  void use(const Region &Objects);
  bool scalar(const Type *Ty) {
    return expect(Ty && Ty->isScalar(), "a scalar type is expected");
  }
  void leave(Label Target) { join(Leaving[Target], Now); }

  void check(const Statements &Body);
  void check(const Predicate &Condition);
  void check(const stmt::Assign &S);
  void check(const stmt::Choose &S);
  void check(const stmt::Allocate &S);
  void check(const stmt::Cast &S);
  void check(const stmt::Store &S);
  void check(const stmt::Fill &S);
  void check(const stmt::Copy &S);
  void check(const stmt::Retarget &S);
  void check(const stmt::Havoc &S) { use(S.Target); }
  void check(const stmt::Release &S) { use(S.Target); }
  void check(const stmt::Open &S);
  void check(const stmt::Publish &S) { use(S.Value); }
  void check(const stmt::If &S);
  void check(const stmt::Block &S);
  void check(const stmt::Jump &S);
  void check(const stmt::Loop &S);
  void check(const stmt::Cleanup &S);
  void check(const stmt::Try &S);
  void check(const stmt::Throw &S);
  void check(const stmt::MayThrow &) { leave(Thrown); }
  void check(const stmt::Stop &) { Now.reset(); }
  void check(const stmt::Call &S);
  void checkFit(const stmt::Call &S, const Function &Callee);
  void check(const stmt::Quantify &S);
  void check(const stmt::Old &S);
  void check(const stmt::Assume &S) { use(S.Condition, Sort::Bool); }
  void check(const stmt::Require &S) { use(S.Condition, Sort::Bool); }
  void check(const stmt::Assert &S) { check(S.Condition); }
  void check(const stmt::Unmodelled &S);
  void check(const stmt::Disclose &) {}
  void check(const stmt::Milestone &) {}

  const Program &Unit;
  const Location *Where = nullptr;
  llvm::DenseMap<Term, unsigned> Numbers;
  llvm::DenseSet<Term> Inputs;
  Paths Now = llvm::BitVector();
  /// The paths that have jumped or thrown, and not yet arrived.
  std::map<Label, Paths> Leaving;
  llvm::SmallVector<Label> Enclosing;
  /// What the statements since the start of the innermost loop have assigned,
  /// and what they have read before assigning it.
  llvm::DenseSet<Term> Assigned, ReadFirst;
};

bool Validator::expect(bool Holds, const llvm::Twine &Otherwise) {
  if (Holds || !Fault.empty())
    return Holds;
  Fault = Otherwise.str();
  if (Where && *Where)
    Fault += " (" + *Where->File + ":" + std::to_string(Where->Line) + ")";
  return false;
}

bool Validator::isSet(Term Variable) {
  const unsigned Number = numberOf(Variable);
  return !Now || (Number < Now->size() && Now->test(Number));
}

void Validator::input(Term Variable, Sort Wanted) {
  set(Variable, Wanted);
  Inputs.insert(Variable);
}

void Validator::set(Term Variable, Sort Wanted) {
  if (!expect(isVariable(Variable), "what is assigned is no variable"))
    return;
  expect(Variable->Result == Wanted, "a variable gets a value of another sort");
  expect(!Inputs.contains(Variable), "a parameter is assigned");
  if (!Now)
    return;
  Assigned.insert(Variable);
  const unsigned Number = numberOf(Variable);
  if (Number >= Now->size())
    Now->resize(Number + 1);
  Now->set(Number);
}

void Validator::use(Term Value, Sort Wanted) {
  if (!expect(Value, "a term is missing"))
    return;
  auto Reject = [&](Term Part, const char *Why) {
    if (Fault.empty())
      expect(false, "'" + toString(Part, Unit) + "' " + Why);
  };
  if (Value->Result != Wanted)
    Reject(Value, "is of the wrong sort");
  if (Value->FreeBound != 0)
    Reject(Value, "has a bound variable outside its binder");
  walk(Value, [&](Term Part) {
    if (!isWellSorted(*Part))
      Reject(Part, "has operands of the wrong sort");
    else if (isVariable(Part) && !isSet(Part))
      Reject(Part, "may be used before it is set");
    else if (isVariable(Part) && Now && !Assigned.contains(Part))
      ReadFirst.insert(Part);
    return true;
  });
}

void Validator::use(const Argument &Value) {
  if (expect(Value.Ty, "a value has no type"))
    use(Value.Value, Value.Ty->sort());
}

void Validator::use(const Region &Objects) {
  expect(Objects.Ty, "a region has no type");
  use(Objects.Begin, Sort::Address);
  if (Objects.Count)
    use(Objects.Count, Sort::Int);
}

void Validator::check(const Function &Routine) {
  Where = &Routine.Where;
  if (Routine.This)
    input(Routine.This, Sort::Address);
  for (const Parameter &Input : Routine.Parameters)
    if (expect(Input.Ty, "a parameter has no type"))
      input(Input.Variable, Input.Ty->sort());
  const auto &[Result, ResultTy] = Routine.Result;
  if (!expect(ResultTy, "the result has no type"))
    return;
  if (Result && !ResultTy->isScalar())
    input(Result, Sort::Address);

  const Paths Entry = Now;
  auto CheckEach = [&](const std::vector<Predicate> &Conditions) {
    for (const Predicate &Condition : Conditions)
      check(Condition);
  };
  CheckEach(Routine.Pre);
  llvm::for_each(Routine.InheritedPre, CheckEach);
  if (Routine.Body)
    check(*Routine.Body);
  Now = Entry;
  if (Result && ResultTy->isScalar())
    input(Result, ResultTy->sort());
  CheckEach(Routine.Post);
}

void Validator::check(const Clause &Conjunct) {
  Where = &Conjunct.Condition.Where;
  input(Conjunct.Self, Sort::Address);
  check(Conjunct.Condition);
}

void Validator::check(const Statements &Body) {
  const Location *Outer = Where;
  for (const Statement &S : Body) {
    Where = S.Where ? &S.Where : Where;
    std::visit([this](const auto &Action) { check(Action); }, S.Action);
  }
  Where = Outer;
}

void Validator::check(const Predicate &Condition) {
  Paths Before = Now;
  check(Condition.Body);
  use(Condition.Value, Sort::Bool);
  Now = std::move(Before);
}

void Validator::check(const stmt::Assign &S) {
  const Sort Kind = S.Value ? S.Value->Result : Sort::Bool;
  use(S.Value, Kind);
  set(S.Variable, Kind);
}

void Validator::check(const stmt::Choose &S) {
  if (scalar(S.Ty))
    set(S.Variable, S.Ty->sort());
}

void Validator::check(const stmt::Allocate &S) {
  expect(S.Ty, "an allocation has no type");
  set(S.Variable, Sort::Address);
}

void Validator::check(const stmt::Cast &S) {
  use(S.From);
  if (S.Beside)
    use(S.Beside, Sort::Address);
  if (scalar(S.To))
    set(S.Variable, S.To->sort());
}

void Validator::check(const stmt::Store &S) {
  use(S.Address, Sort::Address);
  if (scalar(S.Ty))
    use(S.Value, S.Ty->sort());
}

void Validator::check(const stmt::Fill &S) {
  use(S.Target);
  Paths Before = Now;
  set(S.Offset, Sort::Int);
  if (scalar(S.Target.Ty))
    use(S.Value, S.Target.Ty->sort());
  Now = std::move(Before);
}

void Validator::check(const stmt::Copy &S) {
  use(S.Target);
  use(S.Source, Sort::Address);
}

void Validator::check(const stmt::Retarget &S) {
  use(S.From);
  use(S.To, Sort::Address);
}

void Validator::check(const stmt::Open &S) {
  expect(S.Of, "an opened object has no class");
  use(S.Address, Sort::Address);
}

void Validator::check(const stmt::If &S) {
  use(S.Condition, Sort::Bool);
  // Lowering leaves out what only a branch that is never taken would set.
  auto Enter = [&](bool Side) {
    const bool Never =
        S.Condition && (Side ? S.Condition->isFalse() : S.Condition->isTrue());
    return Never ? std::nullopt : Now;
  };
  Paths Other = Enter(false);
  Now = Enter(true);
  check(S.Then);
  std::swap(Now, Other);
  check(S.Else);
  join(Now, Other);
}

void Validator::check(const stmt::Block &S) {
  expect(!llvm::is_contained(Enclosing, S.Exit),
         "a block has the label of one around it");
  // A jump from before the block does not arrive at its end.
  Leaving.erase(S.Exit);
  Enclosing.push_back(S.Exit);
  check(S.Body);
  Enclosing.pop_back();
  if (auto Arriving = Leaving.extract(S.Exit))
    join(Now, Arriving.mapped());
}

void Validator::check(const stmt::Jump &S) {
  expect((S.Target & NamedInSource) != 0 ||
             llvm::is_contained(Enclosing, S.Target),
         "a jump has no enclosing block");
  leave(S.Target);
  Now.reset();
}

void Validator::check(const stmt::Loop &S) {
  llvm::DenseSet<Term> AssignedOutside = std::exchange(Assigned, {});
  llvm::DenseSet<Term> ReadOutside = std::exchange(ReadFirst, {});
  for (const Predicate &Invariant : S.Invariants)
    check(Invariant);
  check(S.Body);
  for (Term Variable : ReadFirst) {
    expect(!Assigned.contains(Variable),
           "a variable carries a value from one round of a loop to the next");
    if (!AssignedOutside.contains(Variable))
      ReadOutside.insert(Variable);
  }
  AssignedOutside.insert_range(Assigned);
  Assigned = std::move(AssignedOutside);
  ReadFirst = std::move(ReadOutside);
  Now.reset();
}

void Validator::check(const stmt::Cleanup &S) {
  std::map<Label, Paths> Outer = std::exchange(Leaving, {});
  check(S.Body);
  std::map<Label, Paths> Ways = std::exchange(Leaving, std::move(Outer));
  Paths Normal = std::exchange(Now, std::nullopt);

  llvm::SmallVector<Paths *> Through;
  if (!S.OnlyOnThrow)
    Through.push_back(&Normal);
  for (auto &[Target, Way] : Ways)
    if (!S.OnlyOnThrow || Target == Thrown)
      Through.push_back(&Way);
  for (const Paths *Way : Through)
    join(Now, *Way);
  check(S.Exit);
  for (Paths *Way : Through)
    if (*Way && Now)
      **Way |= *Now;
    else
      Way->reset();

  for (const auto &[Target, Way] : Ways)
    join(Leaving[Target], Way);
  Now = std::move(Normal);
}

void Validator::check(const stmt::Try &S) {
  const Paths Earlier = std::exchange(Leaving[Thrown], std::nullopt);
  check(S.Body);
  const Paths Caught = Leaving[Thrown];
  if (llvm::any_of(S.Handlers, [](const auto &H) { return !H.Catches; }))
    Leaving.erase(Thrown);
  join(Leaving[Thrown], Earlier);
  for (const stmt::Handler &Handler : S.Handlers) {
    const Paths Others = std::exchange(Now, Caught);
    if (Handler.Object)
      set(Handler.Object, Sort::Address);
    check(Handler.Body);
    join(Now, Others);
  }
}

void Validator::check(const stmt::Throw &S) {
  if (S.Object)
    use(S.Object, Sort::Address);
  leave(Thrown);
  Now.reset();
}

void Validator::checkFit(const stmt::Call &S, const Function &Callee) {
  auto Expect = [&](bool Holds, const char *Otherwise) {
    expect(Holds, llvm::Twine("a call of '") + Callee.Name + "' " + Otherwise);
  };
  auto Alike = [](const Type *A, const Type *B) {
    return A && B && A->sort() == B->sort() && A->isScalar() == B->isScalar();
  };
  Expect(S.Target || !Callee.This, "has no object");
  Expect(S.How != stmt::Dispatch::Virtual || Callee.Virtual,
         "dispatches, but the function is not virtual");
  Expect(S.Arguments.size() >= Callee.Parameters.size(),
         "has too few arguments");
  for (auto [Input, Given] : llvm::zip(Callee.Parameters, S.Arguments))
    Expect(Alike(Input.Ty, Given.Ty), "has an argument of the wrong type");
  Expect(!S.Result.Value || Alike(S.Result.Ty, Callee.Result.Ty),
         "takes a result of the wrong type");
}

void Validator::check(const stmt::Call &S) {
  expect((S.How == stmt::Dispatch::Indirect) == !S.Callee,
         "a call must have a callee unless it is indirect");
  if (S.Callee)
    checkFit(S, *S.Callee);
  if (S.Target)
    use(S.Target, Sort::Address);
  if (S.Pointer)
    use(S.Pointer, Sort::Address);
  for (const Argument &Given : S.Arguments)
    use(Given);
  const bool Assigns = S.Result.Value && S.Result.Ty && S.Result.Ty->isScalar();
  if (S.Result.Value && !Assigns)
    use(S.Result);
  if (!S.Callee || !S.Callee->NoExcept)
    leave(Thrown);
  if (Assigns)
    set(S.Result.Value, S.Result.Ty->sort());
}

void Validator::check(const stmt::Quantify &S) {
  use(S.Low, Sort::Int);
  use(S.High, Sort::Int);
  const Paths Before = Now;
  set(S.Index, Sort::Int);
  check(S.Body);
  use(S.Value, S.Kind == stmt::Fold::First ? Sort::Bool : Sort::Int);
  Now = Before;
  check(S.Otherwise);
  Now = Before;
  set(S.Variable, Sort::Int);
}

void Validator::check(const stmt::Old &S) {
  check(S.Body);
  if (!S.Snapshot.Begin)
    return;
  use(S.Snapshot);
  use(S.Source, Sort::Address);
}

void Validator::check(const stmt::Unmodelled &S) {
  for (const Argument &Touched : S.Touches)
    use(Touched);
  if (!S.Confined)
    leave(Thrown);
}

template <class Part>
llvm::Error validatePart(const Program &Unit, const Part &Subject,
                         const std::string &Name) {
  Validator Checker(Unit);
  Checker.check(Subject);
  if (Checker.Fault.empty())
    return llvm::Error::success();
  return llvm::createStringError("internal error: the IR of '" + Name +
                                 "' is malformed: " + Checker.Fault);
}

} // namespace

llvm::Error validate(const Program &Unit) {
  for (const Clause &Conjunct : Unit.clauses())
    if (llvm::Error Bad = validatePart(Unit, Conjunct, Conjunct.Condition.Text))
      return Bad;
  for (const Function &Routine : Unit.functions())
    if (llvm::Error Bad = validatePart(Unit, Routine, Routine.Name))
      return Bad;
  return llvm::Error::success();
}

} // namespace invar
