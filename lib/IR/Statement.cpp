#include "invar/IR/Statement.h"
#include "invar/IR/Overloaded.h"

#include "llvm/ADT/STLExtras.h"

namespace invar {
namespace {

llvm::SmallVector<const Statements *> bodiesOf(const Statement &S) {
  llvm::SmallVector<const Statements *> Bodies;
  if (const auto *Choice = S.as<stmt::If>())
    return {&Choice->Then, &Choice->Else};
  if (const auto *Block = S.as<stmt::Block>())
    return {&Block->Body};
  if (const auto *Cleanup = S.as<stmt::Cleanup>())
    return {&Cleanup->Body, &Cleanup->Exit};
  if (const auto *Quantify = S.as<stmt::Quantify>())
    return {&Quantify->Body, &Quantify->Otherwise};
  if (const auto *Old = S.as<stmt::Old>())
    return {&Old->Body};
  if (const auto *Assert = S.as<stmt::Assert>())
    return {&Assert->Condition.Body};
  if (const auto *Loop = S.as<stmt::Loop>()) {
    for (const Predicate &Invariant : Loop->Invariants)
      Bodies.push_back(&Invariant.Body);
    Bodies.push_back(&Loop->Body);
  }
  if (const auto *Try = S.as<stmt::Try>()) {
    Bodies.push_back(&Try->Body);
    for (const stmt::Handler &Handler : Try->Handlers)
      Bodies.push_back(&Handler.Body);
  }
  return Bodies;
}

} // namespace

void forEachStatement(const Statements &Body,
                      llvm::function_ref<void(const Statement &)> Visit) {
  for (const Statement &S : Body) {
    Visit(S);
    for (const Statements *Nested : bodiesOf(S))
      forEachStatement(*Nested, Visit);
  }
}

llvm::SmallVector<Term> termsOf(const Statement &S) {
  llvm::SmallVector<Term> Found;
  auto Add = [&](auto... Terms) { (Found.push_back(Terms), ...); };
  auto AddRegion = [&](const Region &R) { Add(R.Begin, R.Count); };
  auto AddAll = [&](llvm::ArrayRef<Argument> Values) {
    for (const Argument &A : Values)
      Add(A.Value);
  };
  using namespace stmt;
  std::visit(Overloaded{[&](const Assign &A) { Add(A.Value); },
                        [&](const Store &A) { Add(A.Address, A.Value); },
                        [&](const Fill &A) {
                          AddRegion(A.Target);
                          Add(A.Value);
                        },
                        [&](const Copy &A) {
                          AddRegion(A.Target);
                          Add(A.Source);
                        },
                        [&](const Retarget &A) {
                          AddRegion(A.From);
                          Add(A.To);
                        },
                        [&](const Havoc &A) { AddRegion(A.Target); },
                        [&](const Release &A) { AddRegion(A.Target); },
                        [&](const Cast &A) { Add(A.From.Value, A.Beside); },
                        [&](const Open &A) { Add(A.Address); },
                        [&](const Publish &A) { Add(A.Value.Value); },
                        [&](const If &A) { Add(A.Condition); },
                        [&](const Call &A) {
                          Add(A.Target, A.Pointer);
                          AddAll(A.Arguments);
                        },
                        [&](const Quantify &A) { Add(A.Low, A.High, A.Value); },
                        [&](const Old &A) {
                          AddRegion(A.Snapshot);
                          Add(A.Source);
                        },
                        [&](const Assume &A) { Add(A.Condition); },
                        [&](const Require &A) { Add(A.Condition); },
                        [&](const Assert &A) { Add(A.Condition.Value); },
                        [&](const Unmodelled &A) { AddAll(A.Touches); },
                        [&](const Loop &A) {
                          for (const Predicate &Invariant : A.Invariants)
                            Add(Invariant.Value);
                        },
                        [&](const Throw &A) { Add(A.Object); },
                        [](const Choose &) {},
                        [](const Allocate &) {},
                        [](const Block &) {},
                        [](const Jump &) {},
                        [](const Cleanup &) {},
                        [](const Try &) {},
                        [](const MayThrow &) {},
                        [](const Stop &) {},
                        [](const Disclose &) {},
                        [](const Milestone &) {}},
             S.Action);
  llvm::erase(Found, nullptr);
  return Found;
}

} // namespace invar
