// The vocabulary that models are written in.

#include "Model.h"

#include "Objects.h"

namespace invar::library {
namespace {

/// A loop with a constant number of rounds, up to this, is written out.
constexpr std::int64_t MaxUnrolled = 16;

void markRepeated(Statements &Body) {
  forEachStatement(Body, [](const Statement &S) {
    if (const auto *Found = S.as<stmt::Call>())
      const_cast<stmt::Call *>(Found)->Repeated = true;
  });
}

bool isOperator(llvm::StringRef Name) { return Name.starts_with("operator"); }

} // namespace

Model::Model(LibraryCall &Call, Builder &Code, Language &Host)
    : Call(Call), Code(Code), Host(Host), Unit(Code.Unit), Terms(Code.Terms),
      Name(Call.Name), Self(Call.Target) {
  for (const Operand &Each : Call.Arguments)
    if (!Each.Defaulted && libraryName(Each.Ty) != "allocator")
      Arguments.push_back(Each);
  if (Call.Kind == FunctionKind::Constructor) {
    Name = Construct;
    Self.How = Category::LValue;
  } else if (Call.Kind == FunctionKind::Destructor) {
    Name = Destroy;
    Self.How = Category::LValue;
  } else if (Call.Kind != FunctionKind::Method) {
    Self = {};
    Name.consume_front("std::");
    Ranges = Name.consume_front("ranges::");
    Name.consume_front("__builtin_");
    Name.consume_front("__math::");
    if (Name.consume_front("operator "))
      Name.consume_back("[]");
    // Operators are found by their operands, whichever namespace has them.
    if (std::size_t At = Name.find("::operator"); At != Name.npos)
      Name = Name.drop_front(At + 2);
    if (isOperator(Name) && !Name.starts_with("operator\"") &&
        !Arguments.empty()) {
      Self = Arguments.front();
      Arguments.erase(Arguments.begin());
    }
  }
  // A conversion is known by its result.
  if (Self.Ty && Name.starts_with("operator "))
    Name = "convert";
}

Term Model::zero(const Type *Ty) {
  if (Ty->isAddress())
    return Terms.null();
  if (Ty->Kind == TypeKind::Float)
    return Terms.floating(0, Ty->sort());
  return Ty->Kind == TypeKind::Bool ? Terms.boolean(false) : number(0);
}

Term Model::scalar(const Operand &Source) {
  if (!accept(Source.Ty && Source.Ty->isScalar()))
    return number(0);
  return Source.How == Category::Value ? Source.Value
                                       : Code.read(Source.Ty, Source.Value);
}

Term Model::convert(const Operand &Source, const Type *To) {
  if (!accept(Source.Ty && Source.Ty->Kind != TypeKind::Void))
    return zero(To);
  if (Source.Ty == To || (Source.Ty->isAddress() && To->isAddress()))
    return scalar(Source);
  if (isInteger(Source) && To->Kind == TypeKind::Integer)
    return Terms.wrap(scalar(Source), To->Bits, To->Signed);
  if (Source.Ty->Kind == TypeKind::Array && To->isAddress())
    return Terms.element(Source.Value, number(0));
  if (Operand Result = value(nullptr, To);
      familyOf(Source.Ty) != Family::None &&
      tryCall(Source, "convert", {}, Result))
    return Result.Value;
  return Host.convert(Source, To);
}

Term Model::integer(unsigned Index) {
  if (!accept(Index < Arguments.size() && isInteger(Arguments[Index])))
    return number(0);
  return scalar(Arguments[Index]);
}

Operand Model::inMemory(const Operand &Source) {
  if (Source.How != Category::Value)
    return Source;
  Operand Place = temporary(Source.Ty);
  Code.write(Source.Ty, Place.Value, Source.Value);
  return moved(Place);
}

Operand Model::part(const Operand &Object, unsigned Slot) {
  const Field &Member = fieldOf(Object.Ty, Slot);
  if (!Member.Reference)
    return {Terms.member(Object.Value, Member), Member.Ty, Object.How};
  Operand Referent =
      lvalue(get(Object, Slot), Member.Ty->Element, Member.Ty->Writable);
  return Object.How == Category::RValue && Object.Ty->Record->Library &&
                 memberType(Object.Ty, forwardedName(Slot))
             ? moved(Referent)
             : Referent;
}

Term Model::get(const Operand &Object, unsigned Slot) {
  return Code.read(Object.Value, fieldOf(Object.Ty, Slot));
}

void Model::set(const Operand &Object, unsigned Slot, Term Value) {
  Code.write(Object.Value, fieldOf(Object.Ty, Slot), Value);
}

Term Model::function(const std::string &Called, Sort Result,
                     llvm::ArrayRef<Term> Inputs) {
  const Symbol *&Known = Unit.LibrarySymbols[Called];
  if (!Known)
    Known = Terms.declare({Called, Result, Symbol::Role::Value});
  return Terms.apply(Known, Inputs);
}

std::string Model::inexact(llvm::StringRef What) const {
  std::string Called = Name.str();
  if (is("() ~"))
    Called = Self.Ty->Record->Name;
  return "invar does not model " + What.str() + " of '" + Called + "' exactly";
}

void Model::give(Term ScalarOrAddress) {
  if (!returnsNothing() && accept(!Call.Result.Value))
    Call.Result.Value = Code.keep(ScalarOrAddress);
}

void Model::give(const Operand &Source) {
  const Operand &Wanted = Call.Result;
  if (returnsNothing())
    return;
  if (Wanted.How == Category::Value)
    give(convert(Source, Wanted.Ty));
  else if (!Wanted.Value)
    give(inMemory(Source).Value);
  else if (returns(Family::BitReference))
    set(result(), slot::Only, Source.Value);
  else
    construct(*this, result(), Source);
}

bool Model::returnsNothing() const {
  return !Call.Result.Ty || Call.Result.Ty->Kind == TypeKind::Void;
}

void Model::giveArbitrary(std::string Approximation) {
  const Operand &Wanted = Call.Result;
  if (returnsNothing())
    return;
  if (Wanted.How == Category::Value)
    give(Code.choose(Wanted.Ty, std::move(Approximation)));
  else if (accept(Wanted.Value))
    Code.emit(stmt::Havoc{Code.object(Wanted.Value, Wanted.Ty),
                          std::move(Approximation)});
}

Term Model::giveBetween(Term Least, Term Most, std::string Approximation) {
  if (!accept(isInteger(Call.Result)))
    return Least;
  Term Any = Code.choose(Call.Result.Ty, std::move(Approximation));
  Code.assume(Terms.between(Least, Any, Terms.plus(Most, 1)));
  give(Any);
  return Any;
}

void Model::onThrow(Emitter Body, Emitter Undo) {
  Statements Done = Code.collect(Body);
  Code.emit(stmt::Cleanup{std::move(Done), Code.collect(Undo),
                          /*OnlyOnThrow=*/true});
}

void Model::require(Term Condition, std::string Text) {
  Code.require(Hazard::Bounds, Condition, std::move(Text));
}

void Model::requireNoOverflow(Term Condition, std::string Text) {
  if (!Host.wrapsSigned())
    return Code.require(Hazard::Overflow, Condition, std::move(Text));
  when(Terms.negation(Condition), [&] {
    Code.emit(stmt::Unmodelled{"overflow in the library under -fwrapv"});
  });
}

void Model::throwIf(Term Condition, llvm::StringRef Exception) {
  when(Condition, [&] { Code.emit(stmt::Throw{Host.exception(Exception)}); });
}

void Model::when(Term Condition, Emitter Then, Emitter Else) {
  if (Condition->isTrue())
    Then();
  else if (!Condition->isFalse())
    Code.branch(Condition, Then, Else);
  else if (Else)
    Else();
}

Term Model::select(Term Condition, llvm::function_ref<Term()> Then,
                   llvm::function_ref<Term()> Else) {
  Term Result = nullptr;
  auto Side = [&](llvm::function_ref<Term()> Compute) {
    Term Value = Compute();
    if (!Result)
      Result = Terms.variable("", Value->Result);
    Code.emit(stmt::Assign{Result, Value});
  };
  when(Condition, [&] { Side(Then); }, [&] { Side(Else); });
  return Result;
}

void Model::loop(Term Low, Term High, ForIndex Body) {
  Term Rounds = Terms.sub(High, Low);
  if (Rounds->isConstant() && Rounds->Value <= MaxUnrolled) {
    for (std::int64_t Round = 0; Round < Rounds->Value; ++Round)
      Body(Terms.plus(Low, Round));
    return;
  }
  const Type *CounterTy = Unit.integerType(66, true);
  Term Counter = Code.allocate(CounterTy);
  Code.write(CounterTy, Counter, Low);
  High = Code.keep(High);
  Label Done = Unit.newLabel();
  Statements Round = Code.collect([&] {
    Term Index = Code.read(CounterTy, Counter);
    Code.branch(
        Terms.less(Index, High), [] {}, [&] { Code.emit(stmt::Jump{Done}); });
    Body(Index);
    Code.write(CounterTy, Counter, Terms.plus(Index, 1));
  });
  Code.emit(stmt::Block{
      Done, Code.collect([&] { Code.emit(stmt::Loop{std::move(Round)}); })});
}

Term Model::fold(stmt::Fold Kind, Term Low, Term High, AtIndex Body,
                 llvm::function_ref<Term()> Otherwise) {
  stmt::Quantify Fold{Kind, Terms.variable("", Sort::Int),
                      Terms.variable("i", Sort::Int), Low, High};
  Fold.Body = Code.collect([&] { Fold.Value = Body(Fold.Index); });
  bool RunsCode = false;
  forEachStatement(Fold.Body, [&](const Statement &S) {
    RunsCode |= S.as<stmt::Call>() || S.as<stmt::Unmodelled>();
  });
  Fold.Otherwise = Code.collect([&] {
    if (RunsCode)
      Code.emit(stmt::Assign{Fold.Variable, Otherwise()});
    else
      Code.emit(stmt::Choose{Fold.Variable, Unit.integerType(128, true),
                             inexact("the result")});
  });
  Term Result = Fold.Variable;
  Code.emit(std::move(Fold));
  return Result;
}

Term Model::first(Term Low, Term High, AtIndex Test) {
  return fold(stmt::Fold::First, Low, High, Test, [&] {
    Operand Found = temporary(Unit.integerType(66, true));
    Code.write(Found.Ty, Found.Value, High);
    Label Done = Unit.newLabel();
    Code.emit(stmt::Block{Done, Code.collect([&] {
                            loop(Low, High, [&](Term Index) {
                              when(Test(Index), [&] {
                                Code.write(Found.Ty, Found.Value, Index);
                                Code.emit(stmt::Jump{Done});
                              });
                            });
                          })});
    return scalar(Found);
  });
}

Term Model::sum(Term Low, Term High, AtIndex Addend) {
  return fold(stmt::Fold::Sum, Low, High, Addend, [&] {
    Operand Total = temporary(Unit.integerType(130, true));
    Code.write(Total.Ty, Total.Value, number(0));
    loop(Low, High, [&](Term Index) {
      Term Next = Addend(Index);
      Code.write(Total.Ty, Total.Value, Terms.add(scalar(Total), Next));
    });
    return scalar(Total);
  });
}

Term Model::all(Term Low, Term High, AtIndex Test) {
  Term Failure =
      first(Low, High, [&](Term Index) { return Terms.negation(Test(Index)); });
  return Terms.lessEqual(High, Failure);
}

void Model::ifPure(Term Low, Term High, ForIndex Probe, Emitter Pure,
                   Emitter Impure) {
  // The sum of zeros is zero; only the other way gives one.
  Term Effect = fold(
      stmt::Fold::Sum, Low, High,
      [&](Term Index) {
        Probe(Index);
        return number(0);
      },
      [&] { return number(1); });
  when(Terms.equal(Effect, number(0)), Pure, Impure);
}

void Model::repeated(Emitter Body) {
  Statements Calls = Code.collect(Body);
  markRepeated(Calls);
  Code.emit(stmt::Block{Unit.newLabel(), std::move(Calls)});
}

bool Model::tryCall(const Operand &Target, llvm::StringRef Member,
                    Operands With, Operand &Result) {
  LibraryCall Inner{Member == Construct ? FunctionKind::Constructor
                    : Member == Destroy ? FunctionKind::Destructor
                    : Target.Ty         ? FunctionKind::Method
                                        : FunctionKind::Free,
                    Member.str(), Target, With.vec()};
  Inner.Result = Result;
  Inner.Spelling = Call.Spelling;
  Inner.AsStandard = Call.AsStandard;
  if (!emitLibraryCall(Inner, Code, Host))
    return false;
  Result = Inner.Result;
  return true;
}

Operand Model::call(const Operand &Target, llvm::StringRef Member,
                    Operands With, Operand Result) {
  if (!accept(tryCall(Target, Member, With, Result)) && !Result.Value &&
      Result.Ty)
    Result.Value =
        Result.How == Category::Value ? zero(Result.Ty) : Terms.null();
  return Result;
}

} // namespace invar::library
