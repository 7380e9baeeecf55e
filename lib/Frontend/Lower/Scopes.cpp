// Scopes, full-expressions and temporaries.

#include "Body.h"

namespace invar::lowering {

/// The most rounds of a counted repetition that are written out.
constexpr std::int64_t MaxUnrolled = 8;

// A scope is first emitted flat, with an empty Block standing for each label
// and each start of a lifetime. nest() then builds the structure.

void BodyLowering::scope(Emitter Emit, SourceLocation End) {
  Statements Flat = Code.collect(Emit);
  Locate At(*this, End);
  for (Statement &Next : nest(Flat)) {
    Code.Where = std::move(Next.Where);
    Code.emit(std::move(Next.Action));
  }
}

Statements BodyLowering::nest(MutableArrayRef<Statement> Flat) {
  Statements Out;
  for (auto [Position, Next] : llvm::enumerate(Flat)) {
    auto *Placeholder = std::get_if<stmt::Block>(&Next.Action);
    if (Placeholder && Marks.erase(Placeholder->Exit))
      Placeholder->Body = std::exchange(Out, {});
    if (!Placeholder || !Lifetimes.contains(Placeholder->Exit)) {
      Out.push_back(std::move(Next));
      continue;
    }
    Lifetime Object = Lifetimes.lookup(Placeholder->Exit);
    const bool Returned = SetReturnFlags.contains(Object.Returned);
    const bool Destroyed = needsDestruction(Object.Ty);
    if (!Returned && !Destroyed)
      continue;
    Statements Exit = Code.collect([&] {
      auto Destroy = [&] {
        if (Object.OwnObject)
          runDestructor(Object.Address, Object.Ty, false, true);
        else if (Destroyed)
          destroy(Object.Address, Object.Ty);
      };
      if (Returned)
        Code.branch(Object.Returned, [&] { becomeResult(Object); }, Destroy);
      else if (Object.Constructed)
        Code.branch(Object.Constructed, Destroy);
      else
        Destroy();
    });
    Out.push_back({stmt::Cleanup{nest(Flat.drop_front(Position + 1)),
                                 std::move(Exit), Object.OnlyOnThrow},
                   Code.Where});
    break;
  }
  return Out;
}

void BodyLowering::block(Label Exit, Emitter Emit) {
  Code.emit(stmt::Block{Exit, Code.collect(Emit)});
}

void BodyLowering::mark(Label Target) {
  Marks.insert(Target);
  Code.emit(stmt::Block{Target, {}});
}

void BodyLowering::fullExpression(Emitter Emit) {
  Evaluation Inner;
  scope([&] {
    llvm::SaveAndRestore Enter(Current, &Inner);
    Emit();
  });
  for (const Lifetime &Object : Inner.Extended)
    destroyLater(Object);
}

void BodyLowering::branch(Term Condition, Emitter Then, Emitter Else) {
  if (Condition->isConstant()) {
    if (Emitter Taken = Condition->isTrue() ? Then : Else)
      Taken();
    return;
  }
  ++Current->OpenBranches;
  stmt::If Choice{Condition, Code.collect(Then),
                  Else ? Code.collect(Else) : Statements()};
  if (--Current->OpenBranches == 0)
    for (Statement &Next : std::exchange(Current->Hoisted, {}))
      Code.emit(std::move(Next.Action));
  Code.emit(std::move(Choice));
}

bool BodyLowering::needsDestruction(QualType Ty) {
  return Ty.isDestructedType() || Host.containsAnnotated(Ty);
}

void BodyLowering::destroyLater(Lifetime Object) {
  if (!needsDestruction(Object.Ty) && !Object.Returned)
    return;
  Label Placeholder = Host.Unit.newLabel();
  Lifetimes[Placeholder] = Object;
  Code.emit(stmt::Block{Placeholder, {}});
}

Term BodyLowering::destroyOnThrow(Term Address, QualType Ty) {
  const Lifetime Part{.Address = Terms.variable("part", Sort::Address),
                      .Ty = Ty,
                      .Constructed = Terms.variable("unfinished", Sort::Bool),
                      .OnlyOnThrow = true};
  // The lifetime must start outside the branches that are open.
  for (Statement &Next : Code.collect([&] {
         Code.emit(stmt::Assign{Part.Address, Terms.null()});
         Code.emit(stmt::Assign{Part.Constructed, Terms.boolean(false)});
         destroyLater(Part);
       }))
    if (Current->OpenBranches)
      Current->Hoisted.push_back(std::move(Next));
    else
      Code.emit(std::move(Next.Action));
  Code.emit(stmt::Assign{Part.Address, Address});
  Code.emit(stmt::Assign{Part.Constructed, Terms.boolean(true)});
  return Part.Constructed;
}

Term BodyLowering::temporary(QualType Ty,
                             llvm::function_ref<void(Term)> Initialize,
                             bool Extended) {
  Lifetime Object{nullptr, Ty};
  auto Hoist = [&](Emitter Emit) {
    for (Statement &Next : Code.collect(Emit))
      Current->Hoisted.push_back(std::move(Next));
  };
  auto Allocate = [&] { Object.Address = Code.allocate(type(Ty)); };
  auto Register = [&] {
    if (Extended)
      Current->Extended.push_back(Object);
    else
      destroyLater(Object);
  };
  if (!Current->OpenBranches || !needsDestruction(Ty)) {
    Allocate();
    Initialize(Object.Address);
    Register();
    return Object.Address;
  }
  // It outlives the branch that creates it.
  Object.Constructed = Terms.variable("constructed", Sort::Bool);
  Hoist([&] {
    Allocate();
    Code.emit(stmt::Assign{Object.Constructed, Terms.boolean(false)});
  });
  Initialize(Object.Address);
  Code.emit(stmt::Assign{Object.Constructed, Terms.boolean(true)});
  Hoist(Register);
  return Object.Address;
}

void BodyLowering::repeat(Term Count, llvm::function_ref<void(Term)> Emit) {
  if (Count->isConstant() && Count->Value <= MaxUnrolled) {
    for (std::int64_t Index = 0; Index < Count->Value; ++Index)
      fullExpression([&] { Emit(Terms.integer(Index)); });
    return;
  }
  const Type *IndexTy = Host.Unit.integerType(64, true);
  Term Counter = Code.allocate(IndexTy);
  Code.write(IndexTy, Counter, Terms.integer(0));
  Label Done = Host.Unit.newLabel();
  auto Round = [&] {
    Term Index = Code.read(IndexTy, Counter);
    Code.branch(Terms.lessEqual(Count, Index),
                [&] { Code.emit(stmt::Jump{Done}); });
    fullExpression([&] { Emit(Index); });
    Code.write(IndexTy, Counter, Terms.plus(Index, 1));
  };
  block(Done, [&] { Code.emit(stmt::Loop{Code.collect(Round), {}}); });
}

} // namespace invar::lowering
