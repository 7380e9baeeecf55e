// Values are terms of a pool of the run's own. A value that the IR leaves open
// is a symbol, and ends the run only if control or an address depends on it.

#include "invar/IR/Interpreter.h"

#include "InterpreterMemory.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace invar {
namespace {

using End = Execution::End;

/// How a statement is left. After Halt the run has its result.
enum class Flow : std::uint8_t { Next, Jump, Throw, Halt };

bool isConcrete(Term T) {
  return T->isConstant() || T->is(Op::Top) ||
         (T->is(Op::At) && llvm::all_of(T->Operands, isConcrete));
}

/// Whether Base is From, or is reached from it through public bases.
bool isPublicBase(const Class &Base, const Class &From) {
  return &From == &Base || llvm::any_of(From.Bases, [&](const Class *Next) {
    return !llvm::is_contained(From.HiddenBases, Next) &&
           isPublicBase(Base, *Next);
  });
}

class Interpreter {
public:
  explicit Interpreter(unsigned MostSteps) : StepsLeft(MostSteps) {}

  Execution start(const Function &Entry, llvm::ArrayRef<Integer> Arguments);

private:
  Flow halt(End How, std::string Detail);
  Flow giveUp(std::string Why) { return halt(End::CannotRun, std::move(Why)); }
  bool spend(const Integer &Steps);

  Term unknown(Sort Kind, std::string Why);
  Term load(const Type &Ty, Term Address);
  Term fold(Term Binder, Term Low, Term High);
  Term evaluate(Term Expression, Substitution &Done);
  Term value(Term Expression);
  /// Gives each open choice in a value the number nearest to zero.
  Term settle(Term Value);
  /// These halt the run, and give null, unless the result is concrete.
  Term concrete(Term Value);
  std::optional<Region> region(const Region &Expression);
  /// Tries to give an open choice a value under which Condition holds.
  void satisfy(Term Condition);
  bool mayChange(Term Address);
  Flow store(Term Address, const Type &Ty, Term Value);
  Term allocate();

  Flow run(const Statements &Body);
  Flow run(const stmt::Assign &S);
  Flow run(const stmt::Choose &S);
  Flow run(const stmt::Allocate &S);
  Flow run(const stmt::Store &S);
  Flow run(const stmt::Fill &S);
  Flow run(const stmt::Copy &S);
  Flow run(const stmt::Retarget &S);
  Flow run(const stmt::Havoc &S);
  Flow run(const stmt::If &S);
  Flow run(const stmt::Block &S);
  Flow run(const stmt::Jump &S);
  Flow run(const stmt::Loop &S);
  Flow run(const stmt::Cleanup &S);
  Flow run(const stmt::Try &S);
  Flow run(const stmt::Throw &S);
  Flow run(const stmt::Call &S);
  Flow run(const stmt::Quantify &S);
  Flow run(const stmt::Assume &S);
  Flow run(const stmt::Require &S);
  Flow run(const stmt::Assert &S);
  Flow run(const stmt::Stop &) { return halt(End::Stops, ""); }
  Flow run(const stmt::Cast &) { return giveUp("a reinterpreted pointer"); }
  Flow run(const stmt::Old &) { return giveUp("'old'"); }
  Flow run(const stmt::Unmodelled &S) { return giveUp(S.What); }
  Flow run(const stmt::MayThrow &) { return Flow::Next; }
  // These speak only to the proof rule.
  Flow run(const stmt::Release &) { return Flow::Next; }
  Flow run(const stmt::Open &) { return Flow::Next; }
  Flow run(const stmt::Publish &) { return Flow::Next; }
  Flow run(const stmt::Disclose &) { return Flow::Next; }
  Flow run(const stmt::Milestone &) { return Flow::Next; }
  /// Runs a body, and sets Returned to its scalar result.
  Flow enter(const Function &Callee, Substitution Inputs, Term &Returned);

  TermPool Terms;
  InterpreterMemory Memory{Terms};
  /// The variables of each running function.
  std::vector<Substitution> Frames;
  /// The values of the enclosing binders' variables, by their numbers.
  std::map<Integer, Term> Bound;
  /// The open choices that have been given a value.
  Substitution Chosen;
  /// Where the pending jump goes, and what the pending throw throws.
  Label Target = 0;
  const Type *Thrown = nullptr;
  std::int64_t Allocations = 0;
  /// In the body of a stmt::Quantify, the allocations that were made before it.
  std::optional<std::int64_t> Lasting;
  Integer StepsLeft;
  std::optional<Execution> Result;
};

Flow Interpreter::halt(End How, std::string Detail) {
  if (!Result)
    Result = {How, std::move(Detail)};
  return Flow::Halt;
}

bool Interpreter::spend(const Integer &Steps) {
  StepsLeft -= std::max(Steps, Integer(1));
  if (StepsLeft < 0)
    giveUp("too many steps");
  return !Result;
}

Term Interpreter::unknown(Sort Kind, std::string Why) {
  return Terms.apply(
      Terms.declare({.Result = Kind, .Approximation = std::move(Why)}));
}

Term Interpreter::load(const Type &Ty, Term Address) {
  const Argument Contents = Memory.read(settle(Address));
  if (!Contents.Value)
    return unknown(Ty.sort(), "a value that is not set");
  if (!Contents.Ty->sharesCellsWith(Ty))
    return unknown(Ty.sort(), "a value that is read as another type");
  return isConcrete(Contents.Value) ? Contents.Value
                                    : Terms.substitute(Contents.Value, Chosen);
}

Term Interpreter::fold(Term Binder, Term Low, Term High) {
  Term Total = Terms.integer(0);
  if (!(Low = concrete(Low)) || !(High = concrete(High)))
    return Total;
  llvm::SaveAndRestore Hide(Bound[Binder->Value]);
  for (Integer Index = Low->Value; Index < High->Value && spend(Integer(1));
       ++Index) {
    Bound[Binder->Value] = Terms.integer(Index);
    Term Body = value(Binder->operand(2));
    if (Binder->is(Op::Sum))
      Total = Terms.add(Total, Body);
    else if (Term Found = concrete(Body); !Found || Found->isTrue())
      return Terms.integer(Index);
  }
  return Binder->is(Op::Sum) ? Total : High;
}

Term Interpreter::evaluate(Term Expression, Substitution &Done) {
  if (Term Known = Done.lookup(Expression))
    return Known;
  llvm::SmallVector<Term, 3> Parts;
  for (Term Operand :
       llvm::drop_end(Expression->Operands, Expression->isBinder() ? 1 : 0))
    Parts.push_back(evaluate(Operand, Done));

  Term Value = nullptr;
  if (Expression->isBinder())
    Value = fold(Expression, Parts[0], Parts[1]);
  else if (Expression->is(Op::Bound))
    Value = Bound[Expression->Value];
  else if (Expression->is(Op::Load))
    Value = load(*Expression->Ty, Parts[0]);
  else if (Expression->is(Op::Equal) && llvm::all_of(Parts, isConcrete))
    Value = Terms.boolean(Parts[0] == Parts[1]);
  else if (!Expression->is(Op::Apply))
    Value = Terms.rebuild(Expression, Parts);
  else if (Expression->Sym->Kind == Symbol::Role::Variable)
    Value = Frames.back().lookup(Expression);
  if (!Value)
    Value = unknown(Expression->Result,
                    "the value of '" + Expression->Sym->Name + "'");
  return Done[Expression] = Value;
}

Term Interpreter::value(Term Expression) {
  Substitution Done;
  return evaluate(Expression, Done);
}

Term Interpreter::settle(Term Value) {
  if (isConcrete(Value))
    return Value;
  walk(Value, [&](Term T) {
    if (T->is(Op::Apply) && T->Sym->Approximation.empty())
      Chosen.try_emplace(T,
                         T->isBool() ? Terms.boolean(false) : Terms.integer(0));
    return true;
  });
  return Terms.substitute(Value, Chosen);
}

Term Interpreter::concrete(Term Value) {
  Value = settle(Value);
  if (isConcrete(Value))
    return Value;
  std::string Why = "an operation with no specified result";
  walk(Value, [&](Term T) {
    if (T->is(Op::Apply))
      Why = T->Sym->Approximation;
    return true;
  });
  giveUp(std::move(Why));
  return nullptr;
}

std::optional<Region> Interpreter::region(const Region &Expression) {
  Term Begin = concrete(value(Expression.Begin));
  Term Count = Expression.Count ? concrete(value(Expression.Count)) : nullptr;
  if (!spend(Count ? Count->Value : Integer(1)))
    return std::nullopt;
  return Region{Begin, Count, Expression.Ty};
}

void Interpreter::satisfy(Term Condition) {
  Condition = Terms.substitute(Condition, Chosen);
  llvm::SmallVector<Term> Open;
  llvm::SmallVector<Term> Candidates{Terms.integer(0), Terms.boolean(false),
                                     Terms.boolean(true)};
  walk(Condition, [&](Term T) {
    if (T->is(Op::Apply) && T->Sym->Approximation.empty())
      Open.push_back(T);
    if (T->isConstant() && T->Result == Sort::Int)
      for (Term Near : {T, Terms.minus(T)})
        Candidates.append({Near, Terms.plus(Near, 1), Terms.plus(Near, -1)});
    return true;
  });
  for (Term Choice : Open)
    for (Term Candidate : Candidates)
      if (Candidate->Result == Choice->Result &&
          Choice->Values.contains(Candidate->Values) &&
          Terms.substitute(Condition, {{Choice, Candidate}})->isTrue()) {
        Chosen[Choice] = Candidate;
        return;
      }
}

bool Interpreter::mayChange(Term Address) {
  while (Address->operand(0)->is(Op::At))
    Address = Address->operand(0);
  if (Lasting && -Address->operand(1)->Value <= *Lasting)
    giveUp("an algorithm whose function has an effect");
  return !Result;
}

Flow Interpreter::store(Term Address, const Type &Ty, Term Value) {
  if (!Address || !mayChange(Address))
    return Flow::Halt;
  if (Value->isConstant() && Ty.Kind == TypeKind::Integer &&
      !Ty.range().contains(Value->Values))
    return halt(End::Contradiction,
                toString(Value->Value) + " does not fit its type");
  Memory.write(Address, {Value, &Ty});
  return Flow::Next;
}

Term Interpreter::allocate() {
  return Terms.at(Terms.top(), Terms.integer(-++Allocations), Terms.integer(0));
}

Flow Interpreter::run(const Statements &Body) {
  for (const Statement &S : Body) {
    const Flow Left = std::visit(
        [this](const auto &Action) { return run(Action); }, S.Action);
    if (!spend(Integer(1)))
      return Flow::Halt;
    if (Left != Flow::Next)
      return Left;
  }
  return Flow::Next;
}

Flow Interpreter::run(const stmt::Assign &S) {
  Term Value = value(S.Value);
  Frames.back()[S.Variable] = Value;
  return Flow::Next;
}

Flow Interpreter::run(const stmt::Choose &S) {
  const Sort Kind = S.Ty->sort();
  Symbol Any{.Result = Kind,
             .Values = S.Ty->range(),
             .Approximation = S.Approximation};
  if (Any.Approximation.empty() && Kind != Sort::Int && Kind != Sort::Bool)
    Any.Approximation = "an arbitrary pointer or floating-point number";
  Frames.back()[S.Variable] = Terms.apply(Terms.declare(std::move(Any)));
  return Flow::Next;
}

Flow Interpreter::run(const stmt::Allocate &S) {
  Frames.back()[S.Variable] = allocate();
  return Flow::Next;
}

Flow Interpreter::run(const stmt::Store &S) {
  Term Address = concrete(value(S.Address));
  return store(Address, *S.Ty, value(S.Value));
}

Flow Interpreter::run(const stmt::Fill &S) {
  const std::optional<Region> Objects = region(S.Target);
  if (!Objects)
    return Flow::Halt;
  if (!Objects->Count)
    return giveUp("filling an array of unknown length");
  std::vector<Term> Values;
  for (std::int64_t Offset = 0; Offset < Objects->Count->Value; ++Offset) {
    Frames.back()[S.Offset] = Terms.integer(Offset);
    Values.push_back(value(S.Value));
  }
  Term Address = Objects->Begin;
  for (Term Value : Values) {
    store(Address, *Objects->Ty, Value);
    Address = Terms.advance(Address, Terms.integer(1));
  }
  return Flow::Next;
}

Flow Interpreter::run(const stmt::Copy &S) {
  Term Source = concrete(value(S.Source));
  const std::optional<Region> Objects = region(S.Target);
  if (!Objects || !mayChange(Objects->Begin))
    return Flow::Halt;
  Memory.copy(*Objects, Source, S.Repeat);
  return Flow::Next;
}

Flow Interpreter::run(const stmt::Retarget &S) {
  Term To = concrete(value(S.To));
  const std::optional<Region> From = region(S.From);
  if (!From)
    return Flow::Halt;
  Memory.retarget(*From, To);
  for (Substitution &Variables : Frames)
    for (Term &Value : llvm::make_second_range(Variables))
      Value = Memory.relocate(Value, *From, To);
  return Flow::Next;
}

Flow Interpreter::run(const stmt::Havoc &S) {
  const std::optional<Region> Objects = region(S.Target);
  if (!Objects || !mayChange(Objects->Begin))
    return Flow::Halt;
  if (Objects->Ty->Kind == TypeKind::Void)
    return giveUp("changing storage of unknown type");
  Memory.forget(*Objects);
  return Flow::Next;
}

Flow Interpreter::run(const stmt::If &S) {
  Term Condition = concrete(value(S.Condition));
  return Condition ? run(Condition->isTrue() ? S.Then : S.Else) : Flow::Halt;
}

Flow Interpreter::run(const stmt::Block &S) {
  const Flow Left = run(S.Body);
  return Left == Flow::Jump && Target == S.Exit ? Flow::Next : Left;
}

Flow Interpreter::run(const stmt::Jump &S) {
  Target = S.Target;
  return Flow::Jump;
}

Flow Interpreter::run(const stmt::Loop &S) {
  while (spend(Integer(1)))
    if (const Flow Left = run(S.Body); Left != Flow::Next)
      return Left;
  return Flow::Halt;
}

Flow Interpreter::run(const stmt::Cleanup &S) {
  const Flow Left = run(S.Body);
  if (Left == Flow::Halt || (S.OnlyOnThrow && Left != Flow::Throw))
    return Left;
  const auto Pending = std::pair(Target, Thrown);
  if (const Flow Instead = run(S.Exit); Instead != Flow::Next)
    return Instead;
  std::tie(Target, Thrown) = Pending;
  return Left;
}

Flow Interpreter::run(const stmt::Try &S) {
  const Flow Left = run(S.Body);
  if (Left != Flow::Throw)
    return Left;
  for (const auto &[Catches, Body, Object] : S.Handlers) {
    if (Object)
      Frames.back()[Object] = Terms.null();
    if (!Catches || Catches == Thrown)
      return run(Body);
    if (!Thrown || (Catches->isAddress() && Thrown->isAddress()))
      return giveUp("whether a handler matches");
    if (Catches->Record && Thrown->Record &&
        isPublicBase(*Catches->Record, *Thrown->Record))
      return run(Body);
  }
  return Flow::Throw;
}

Flow Interpreter::run(const stmt::Throw &S) {
  Thrown = S.Ty;
  return Flow::Throw;
}

Flow Interpreter::enter(const Function &Callee, Substitution Inputs,
                        Term &Returned) {
  constexpr std::size_t DeepestCall = 200;
  if (!Callee.Body)
    return giveUp("a call of '" + Callee.Name + "', which has no body");
  if (Frames.size() == DeepestCall)
    return giveUp("calls that nest too deeply");
  Frames.push_back(std::move(Inputs));
  const Flow Left = run(*Callee.Body);
  if (Callee.Result.Value && Callee.Result.Ty->isScalar())
    Returned = value(Callee.Result.Value);
  Frames.pop_back();
  if (Left == Flow::Jump)
    return giveUp("a jump with no enclosing block");
  return Left == Flow::Throw && Callee.NoExcept ? halt(End::Stops, "") : Left;
}

Flow Interpreter::run(const stmt::Call &S) {
  if (S.How != stmt::Dispatch::Direct)
    return giveUp("a virtual or indirect call");
  if (S.Repeated)
    return giveUp("a call that stands for many");
  const Function &Callee = *S.Callee;
  Substitution Inputs;
  if (Callee.This)
    Inputs[Callee.This] = value(S.Target);
  for (auto [Input, Given] : llvm::zip(Callee.Parameters, S.Arguments))
    Inputs[Input.Variable] = value(Given.Value);
  if (Callee.Result.Value && !Callee.Result.Ty->isScalar())
    Inputs[Callee.Result.Value] =
        S.Result.Value ? value(S.Result.Value) : allocate();
  Term Returned = nullptr;
  const Flow Left = enter(Callee, std::move(Inputs), Returned);
  if (Left == Flow::Next && Returned && S.Result.Value)
    Frames.back()[S.Result.Value] = Returned;
  return Left;
}

Flow Interpreter::run(const stmt::Quantify &S) {
  Term Low = concrete(value(S.Low)), High = concrete(value(S.High));
  if (!Low || !High)
    return Flow::Halt;
  llvm::SaveAndRestore Enter(Lasting, std::optional(Allocations));
  const bool Sums = S.Kind == stmt::Fold::Sum;
  Term Value = Sums ? Terms.integer(0) : High;
  for (Integer Index = Low->Value; Index < High->Value; ++Index) {
    Frames.back()[S.Index] = Terms.integer(Index);
    if (!spend(Integer(1)) || run(S.Body) != Flow::Next)
      return giveUp("an algorithm whose function has an effect");
    Term Body = concrete(value(S.Value));
    if (!Body)
      return Flow::Halt;
    if (Sums) {
      Value = Terms.add(Value, Body);
    } else if (Body->isTrue()) {
      Value = Terms.integer(Index);
      break;
    }
  }
  Frames.back()[S.Variable] = Value;
  return Flow::Next;
}

Flow Interpreter::run(const stmt::Assume &S) {
  const bool Guessed = !Chosen.empty();
  Term Condition = value(S.Condition);
  if (Condition->isFalse() && !Guessed)
    return halt(End::Contradiction, "an assumption is false");
  satisfy(Condition);
  // A fact about an unknown value excludes no run.
  return settle(Condition)->isFalse()
             ? giveUp("an assumption that the values chosen do not meet")
             : Flow::Next;
}

Flow Interpreter::run(const stmt::Require &S) {
  Term Holds = concrete(value(S.Condition));
  return Holds && Holds->isTrue() ? Flow::Next : halt(End::Undefined, S.Text);
}

Flow Interpreter::run(const stmt::Assert &S) {
  if (const Flow Left = run(S.Condition.Body); Left != Flow::Next)
    return Left;
  Term Holds = concrete(value(S.Condition.Value));
  return Holds && Holds->isTrue() ? Flow::Next : halt(End::Stops, "");
}

Execution Interpreter::start(const Function &Entry,
                             llvm::ArrayRef<Integer> Arguments) {
  if (Entry.This || Entry.Parameters.size() != Arguments.size() ||
      (Entry.Result.Value && !Entry.Result.Ty->isScalar()))
    return {End::CannotRun, "a function with other inputs than those given"};
  Substitution Inputs;
  for (auto [Input, Given] : llvm::zip(Entry.Parameters, Arguments)) {
    if (Input.Ty->Kind != TypeKind::Integer ||
        !Input.Ty->range().contains({Given, Given}))
      return {End::CannotRun, "an argument that does not fit its parameter"};
    Inputs[Input.Variable] = Terms.integer(Given);
  }
  Term Returned = nullptr;
  if (enter(Entry, std::move(Inputs), Returned) == Flow::Throw)
    halt(End::Throws, "");
  if (!Result && Returned)
    Returned = concrete(Returned);
  return Result.value_or(
      Execution{End::Returns, Returned ? toString(Returned->Value) : ""});
}

} // namespace

Execution interpret(const Function &Entry, llvm::ArrayRef<Integer> Arguments,
                    unsigned MostSteps) {
  return Interpreter(MostSteps).start(Entry, Arguments);
}

} // namespace invar
