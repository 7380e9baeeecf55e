// The values of terms in a model, and the subterms that decide them.

#include "Evaluator.h"

#include "Values.h"

#include "llvm/Support/SaveAndRestore.h"

namespace invar::solver {

namespace {
/// Keeps the recursion well inside a thread's stack.
constexpr unsigned MaxDepth = 4000;
/// For all binders together, and for one.
constexpr unsigned MaxIterations = 40000, MaxLength = 4200;
/// How far to search a range that is too long to finish.
constexpr unsigned Glance = 8;
} // namespace

bool isHardOperation(Term Node) {
  if (Node->is(Op::Mul))
    return !Node->operand(0)->isConstant();
  if (Node->is(Op::Div) || Node->is(Op::Mod))
    return !Node->operand(1)->isConstant();
  return llvm::is_contained({Op::BitAnd, Op::BitOr, Op::BitXor, Op::PopCount,
                             Op::BitWidth, Op::TrailingZeros, Op::FloatAdd,
                             Op::FloatSub, Op::FloatMul, Op::FloatDiv,
                             Op::ToFloat, Op::FloatToInt},
                            Node->Kind);
}

Term Evaluator::value(Term Node) {
  if (Node->isConstant() && !isFloat(Node->Result))
    return Node;
  Memo &Known = Node->FreeBound ? Open : Closed;
  if (auto Found = Known.find(Node); Found != Known.end())
    return Found->second;
  if (Depth == MaxDepth)
    return nullptr;
  ++Depth;
  Term Result = evaluate(Node);
  --Depth;
  return Known[Node] = Result;
}

std::optional<Integer> Evaluator::integer(Term Node) {
  if (Term Result = value(Node))
    return Result->Value;
  return std::nullopt;
}

std::optional<Integer> Evaluator::length(Term Binder) {
  auto Low = integer(Binder->operand(0)), High = integer(Binder->operand(1));
  if (!Low || !High)
    return std::nullopt;
  return std::max(*High - *Low, Integer(0));
}

Term Evaluator::evaluate(Term Node) {
  if (How == Mode::Believing && !Node->FreeBound &&
      (Node->isBinder() || Node->is(Op::Apply) || isHardOperation(Node)))
    if (Term Guess = Source.guess(Node))
      return Guess;
  if (Node->isBinder())
    return How == Mode::Exact ? binder(Node) : nullptr;
  if (Node->is(Op::Bound))
    return Indices[static_cast<std::int64_t>(Node->Value)];
  if (Node->is(Op::And) || Node->is(Op::Or))
    return junction(Node);
  if (!Node->is(Op::Ite))
    return operation(Node);
  Term Condition = value(Node->operand(0));
  return Condition ? value(Node->operand(Condition->isTrue() ? 1 : 2))
                   : nullptr;
}

Term Evaluator::junction(Term Node) {
  Term Decisive = Node->is(Op::Or) ? True : False;
  bool Known = true;
  // Operands with binders come last, as they cost the most.
  for (bool WithBinders : {false, true})
    for (Term Operand : Node->Operands) {
      if ((Operand->Height != 0) != WithBinders)
        continue;
      Term Result = value(Operand);
      if (Result == Decisive)
        return Result;
      Known &= Result != nullptr;
    }
  if (!Known)
    return nullptr;
  return Node->is(Op::And) ? True : False;
}

Term Evaluator::operation(Term Node) {
  llvm::SmallVector<Term, 3> Operands;
  for (Term Operand : Node->Operands) {
    Operands.push_back(value(Operand));
    if (!Operands.back())
      return nullptr;
  }
  if (Term Result = Node->is(Op::Apply) ? Source.lookup(Node->Sym, Operands)
                                        : compute(Terms, Node, Operands))
    return Result;
  // Any value will do for what is unconstrained or unspecified.
  if (!Node->is(Op::Apply) && !Node->FreeBound)
    if (Term Guess = Source.guess(Node))
      return Guess;
  if (How == Mode::Believing)
    return nullptr;
  return plainValue(Terms, Node->Result, Node->Values);
}

Term Evaluator::bodyAt(Term Binder, const Integer &Index) {
  if (++Iterations > MaxIterations)
    return nullptr;
  llvm::SaveAndRestore Variable(
      Indices[static_cast<std::int64_t>(Binder->Value)], Terms.integer(Index));
  Memo Outer = std::exchange(Open, Memo());
  Term Result = value(Binder->operand(2));
  Open = std::move(Outer);
  return Result;
}

Term Evaluator::binder(Term Node) {
  auto Low = integer(Node->operand(0)), High = integer(Node->operand(1));
  if (!Low || !High)
    return nullptr;
  bool TooLong = *High - *Low > MaxLength;
  Integer End = TooLong ? *Low + Glance : *High, Total(0);
  for (Integer Index = *Low; Index < End; ++Index) {
    Term Body = bodyAt(Node, Index);
    if (!Body)
      return nullptr;
    if (Body->isTrue())
      return Terms.integer(Index);
    Total += Body->Value;
  }
  if (TooLong)
    return nullptr;
  return Terms.integer(Node->is(Op::Sum) ? Total : *High);
}

Term Slice::decidingOperand(Term Junction) {
  // One that brings in nothing new is best, then one without binders.
  auto Cost = [&](Term Operand) {
    return contains(Operand) ? 0 : 1 + Operand->Height;
  };
  Term Best = nullptr;
  for (Term Operand : Junction->Operands)
    if ((!Best || Cost(Operand) < Cost(Best)) &&
        (Junction->is(Op::Or) ? Values.isTrue(Operand)
                              : Values.isFalse(Operand)))
      Best = Operand;
  return Best;
}

void Slice::add(Term Root) {
  std::vector<Term> Pending{Root};
  while (!Pending.empty()) {
    Term Node = Pending.back();
    Pending.pop_back();
    if (Node->isConstant() || !Seen.insert(Node).second)
      continue;
    Nodes.push_back(Node);
    llvm::SmallVector<Term, 3> Needed = Node->Operands;
    if (Node->isBinder()) {
      Needed.pop_back();
    } else if (Node->is(Op::Ite)) {
      if (Term Condition = Values.value(Node->operand(0)))
        Needed.erase(Needed.begin() + (Condition->isTrue() ? 2 : 1));
    } else if (Node->is(Op::And) || Node->is(Op::Or)) {
      if (Term Operand = decidingOperand(Node))
        Needed = {Operand};
    }
    Pending.insert(Pending.end(), Needed.rbegin(), Needed.rend());
  }
}

void addThroughBinders(Slice &Into, Term Root, Evaluator &Values,
                       TermPool &Terms) {
  constexpr int FewElements = 4;
  std::size_t Next = Into.nodes().size();
  for (Into.add(Root); Next < Into.nodes().size(); ++Next) {
    Term Node = Into.nodes()[Next];
    if (!Node->isBinder())
      continue;
    auto Low = Values.integer(Node->operand(0));
    auto High = Values.integer(Node->operand(1));
    auto Result = Values.integer(Node);
    if (!Low || !High || !Result)
      continue;
    bool Found = Node->is(Op::First) && *Result < *High;
    Integer Index = Found ? *Result : *Low;
    Integer End = std::min(*High, Index + (Found ? 1 : FewElements));
    for (; Index < End; ++Index)
      Into.add(Terms.instantiate(Node, Terms.integer(Index)));
  }
}

} // namespace invar::solver
