// Members of std::function, whose target is unknown code.

#include "Objects.h"

#include "invar/Support/Safeguards.h"

namespace invar::library {
namespace {

Argument passed(Model &M, const Operand &Source) {
  if (Source.How == Category::Value ||
      (Source.How == Category::RValue && !Source.Ty->isScalar()))
    return {Source.Value, Source.Ty};
  return {Source.Value,
          M.Unit.pointerTo(Source.Ty, Source.How != Category::ConstLValue)};
}

/// Whether a function made from the arguments has a target.
Term takeTarget(Model &M, Operands From) {
  if (From.empty())
    return M.Terms.boolean(false);
  const Operand &Source = From[0];
  if (familyOf(Source.Ty) == Family::Function) {
    Term Engaged = M.get(Source, slot::Engaged);
    if (Source.How == Category::RValue)
      M.set(Source, slot::Engaged,
            M.Terms.both(Engaged, M.Code.choose(M.Unit.boolType())));
    else
      M.when(Engaged, [&] {
        M.allocates();
        M.Code.emit(stmt::Disclose{
            "copying a std::function has no effect beyond the copy"});
      });
    return Engaged;
  }
  if (Source.Ty->isAddress())
    return M.Terms.differ(M.scalar(Source), M.Terms.null());
  if (Source.Ty->Kind != TypeKind::Record)
    return M.Terms.boolean(M.accept(Source.Ty->Kind == TypeKind::Void));
  M.Host.eraseType(Source.Ty);
  M.allocates();
  Operand Stored = Source;
  // Its own copy matters only if making that has an effect.
  if (!copiesExactly(M, Source.Ty) ||
      (Source.How == Category::RValue && changesWhenMoved(Source.Ty))) {
    Stored = lvalue(M.Code.allocate(Source.Ty, "", true), Source.Ty);
    construct(M, Stored, Source);
  }
  M.Code.emit(stmt::Publish{{Stored.Value, Stored.Ty}});
  return M.Terms.boolean(true);
}

void replaceTarget(Model &M) {
  Term New = M.Code.keep(takeTarget(M, M.Arguments));
  Term Old = M.get(M.Self, slot::Engaged);
  M.set(M.Self, slot::Engaged, New);
  M.when(Old, [&] {
    stmt::Call Destructor{nullptr, stmt::Dispatch::Indirect};
    Destructor.Spelling = "the destructor of what a std::function holds";
    M.Code.emit(std::move(Destructor));
  });
  if (M.is("operator="))
    M.giveSelf();
}

void callTarget(Model &M) {
  M.throwIf(M.Terms.negation(M.get(M.Self, slot::Engaged)),
            "std::bad_function_call");
  stmt::Call Run{nullptr, stmt::Dispatch::Indirect};
  Run.Spelling = M.Call.Spelling;
  for (const Operand &Each : M.Arguments)
    Run.Arguments.push_back(passed(M, Each));
  Operand &Result = M.Call.Result;
  if (!M.returnsNothing()) {
    const Type *Ty = Result.Ty;
    if (!Result.Value && Result.How != Category::Value)
      Ty = M.Unit.pointerTo(Ty, Result.How != Category::ConstLValue);
    if (!Result.Value)
      Result.Value = M.Terms.variable("", Ty->sort());
    Run.Result = {Result.Value, Ty};
  }
  if (!isSwitchedOff(Safeguard::FunctionCalls))
    M.Code.emit(std::move(Run));
}

const Entry Members[] = {
    {"()", 0, 1,
     [](Model &M) {
       M.set(M.Self, slot::Engaged, takeTarget(M, M.Arguments));
     }},
    {"~ operator=", 0, 1, replaceTarget},
    {"operator()", 0, Many, callTarget},
    {"convert", 0, 0, [](Model &M) { M.give(M.get(M.Self, slot::Engaged)); }},
    {"swap", 1, 1,
     [](Model &M) {
       swap(M, M.part(M.Self, slot::Engaged),
            M.part(M.Arguments[0], slot::Engaged));
     }},
};

} // namespace

Table functionMembers() { return Members; }

} // namespace invar::library
