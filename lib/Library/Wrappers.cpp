// Members of optional, pair, tuple, reference_wrapper, a reference to a bit,
// and what bind_front returns.

#include "Objects.h"

namespace invar::library {
namespace {

Term engaged(Model &M, const Operand &Optional) {
  return M.get(Optional, slot::Engaged);
}

Operand payload(Model &M, const Operand &Optional) {
  return M.part(Optional, slot::Payload);
}

void engage(Model &M, const Operand &Optional, Operands From) {
  construct(M, payload(M, Optional), From);
  M.set(Optional, slot::Engaged, M.Terms.boolean(true));
}

void disengage(Model &M, const Operand &Optional) {
  Term Was = engaged(M, Optional);
  M.set(Optional, slot::Engaged, M.Terms.boolean(false));
  if (!payload(M, Optional).Ty->isScalar())
    M.when(Was, [&] { destroy(M, payload(M, Optional)); });
}

/// Whether Source gives its state to the optional, and not its value.
bool isPeer(Model &M, const Operand &Source) {
  return familyOf(Source.Ty) == Family::Optional &&
         Source.Ty != payload(M, M.Self).Ty;
}

void constructOptional(Model &M) {
  Operands From = M.Arguments;
  M.set(M.Self, slot::Engaged, M.Terms.boolean(false));
  if (From.empty() || libraryName(From[0].Ty) == "nullopt_t")
    return;
  if (libraryName(From[0].Ty) == "in_place_t")
    return engage(M, M.Self, From.drop_front());
  if (!isPeer(M, From[0]))
    return engage(M, M.Self, From);
  // Libraries differ on whether a bool takes the source's value or its state.
  M.accept(From[0].Ty == M.Self.Ty ||
           !isKind(payload(M, M.Self).Ty, TypeKind::Bool));
  M.when(engaged(M, From[0]), [&] { engage(M, M.Self, payload(M, From[0])); });
}

void assignOptional(Model &M) {
  const Operand &Source = M.Arguments[0];
  auto Take = [&](const Operand &Value) {
    if (Value.Ty->isScalar() && payload(M, M.Self).Ty->isScalar())
      return engage(M, M.Self, Value);
    M.when(
        engaged(M, M.Self), [&] { assign(M, payload(M, M.Self), Value); },
        [&] { engage(M, M.Self, Value); });
  };
  if (libraryName(Source.Ty) == "nullopt_t")
    disengage(M, M.Self);
  else if (!isPeer(M, Source))
    Take(Source);
  else
    M.when(
        engaged(M, Source), [&] { Take(payload(M, Source)); },
        [&] { disengage(M, M.Self); });
  M.giveSelf();
}

void valueOr(Model &M) {
  const Type *Ty = M.Call.Result.Ty;
  auto Pick = [&](const Operand &From) { return M.convert(From, Ty); };
  if (M.Call.Result.How == Category::Value)
    return M.give(M.select(
        engaged(M, M.Self), [&] { return Pick(payload(M, M.Self)); },
        [&] { return Pick(M.Arguments[0]); }));
  M.when(
      engaged(M, M.Self), [&] { M.give(payload(M, M.Self)); },
      [&] { M.give(M.Arguments[0]); });
}

void swapOptionals(Model &M) {
  const Operand &Other = M.Arguments[0];
  if (!M.accept(Other.Ty == M.Self.Ty))
    return;
  auto HandOver = [&](const Operand &From, const Operand &To) {
    engage(M, lvalue(To.Value, To.Ty), moved(payload(M, From)));
    disengage(M, From);
  };
  M.when(
      M.Terms.both(engaged(M, M.Self), engaged(M, Other)),
      [&] { swap(M, payload(M, M.Self), payload(M, Other)); },
      [&] {
        M.when(
            engaged(M, M.Self), [&] { HandOver(M.Self, Other); },
            [&] {
              M.when(engaged(M, Other), [&] { HandOver(Other, M.Self); });
            });
      });
}

const Entry Optional[] = {
    {"()", 0, Many, constructOptional},
    {"~ reset", 0, 0, [](Model &M) { disengage(M, M.Self); }},
    {"operator=", 1, 1, assignOptional},
    {"emplace", 0, Many,
     [](Model &M) {
       disengage(M, M.Self);
       engage(M, M.Self, M.Arguments);
       M.give(payload(M, M.Self));
     }},
    {"has_value convert", 0, 0, [](Model &M) { M.give(engaged(M, M.Self)); }},
    {"operator* operator->", 0, 0,
     [](Model &M) {
       M.Code.require(Hazard::Null, engaged(M, M.Self),
                      "the optional may be empty");
       M.give(payload(M, M.Self).Value);
     }},
    {"value", 0, 0,
     [](Model &M) {
       M.throwIf(M.Terms.negation(engaged(M, M.Self)),
                 "std::bad_optional_access");
       M.give(payload(M, M.Self));
     }},
    {"value_or", 1, 1, valueOr},
    {"swap", 1, 1, swapOptionals},
};

unsigned partCount(const Operand &Tuple) {
  return Tuple.Ty->Record->Fields.size();
}

/// The parts of a tuple like Self, or else the arguments themselves.
llvm::SmallVector<Operand> sources(Model &M) {
  const Operand &First = M.Arguments[0];
  if (M.Arguments.size() > 1 || familyOf(First.Ty) != Family::Tuple ||
      (partCount(M.Self) == 1 && First.Ty != M.Self.Ty))
    return llvm::to_vector(M.Arguments);
  llvm::SmallVector<Operand> Parts;
  for (unsigned Slot = 0; Slot < partCount(First); ++Slot) {
    Parts.push_back(M.part(First, Slot));
    if (Slot == 0 && First.Ty->Record->Library->FirstIsConst)
      Parts.back() = constant(Parts.back());
  }
  return Parts;
}

/// If that throws, the parts before it are destroyed.
void constructPart(Model &M, unsigned Slot, Operands From) {
  auto Make = [&] { construct(M, M.part(M.Self, Slot), From); };
  if (Slot == 0 || !runsOnDestroy(M, M.Self.Ty))
    return Make();
  M.onThrow(Make, [&] {
    for (unsigned Made = Slot; Made-- > 0;)
      if (!fieldOf(M.Self.Ty, Made).Reference)
        destroy(M, M.part(M.Self, Made));
  });
}

void constructTuple(Model &M) {
  llvm::SmallVector<Operand> From;
  if (!M.Arguments.empty() &&
      !M.accept((From = sources(M)).size() == partCount(M.Self)))
    return;
  for (unsigned Slot = 0; Slot < partCount(M.Self); ++Slot) {
    Operands Source = From.empty() ? Operands() : Operands(From[Slot]);
    if (!fieldOf(M.Self.Ty, Slot).Reference)
      constructPart(M, Slot, Source);
    else if (M.accept(!From.empty() &&
                      familyOf(From[Slot].Ty) != Family::ReferenceWrapper))
      M.set(M.Self, Slot, M.inMemory(From[Slot]).Value);
  }
}

const Entry Tuple[] = {
    {"()", 0, Many, constructTuple},
    {"operator=", 1, 1,
     [](Model &M) {
       llvm::SmallVector<Operand> From = sources(M);
       if (!M.accept(From.size() == partCount(M.Self)))
         return;
       for (auto [Slot, Source] : llvm::enumerate(From))
         assign(M, M.part(lvalue(M.Self.Value, M.Self.Ty), Slot), Source);
       M.giveSelf();
     }},
    {"swap", 1, 1,
     [](Model &M) {
       for (unsigned Slot = 0; Slot < partCount(M.Self); ++Slot)
         swap(M, M.part(M.Self, Slot), M.part(M.Arguments[0], Slot));
     }},
};

const Entry Binder[] = {
    {"operator()", 0, Many,
     [](Model &M) {
       llvm::SmallVector<Operand> With;
       for (unsigned Slot = 1; Slot < partCount(M.Self); ++Slot)
         With.push_back(M.part(M.Self, Slot));
       llvm::append_range(With, M.Arguments);
       Operand Callable = M.part(M.Self, 0);
       if (!Callable.Ty->isScalar())
         return giveReturned(M, [&] { return invoke(M, Callable, With); });
       // Once it is stored, a pointer could be to any function.
       invoke(M, Callable, With);
       M.giveArbitrary(M.inexact("the result"));
     }},
};

Operand referent(Model &M) {
  return lvalue(M.get(M.Self, slot::Only),
                fieldOf(M.Self.Ty, slot::Only).Ty->Element);
}

bool isBit(Model &M) {
  return M.accept(familyOf(M.Self.Ty) == Family::BitReference);
}

const Entry Reference[] = {
    {"()", 1, 1,
     [](Model &M) {
       if (M.accept(M.Arguments[0].Ty != M.Self.Ty &&
                    M.Arguments[0].How != Category::Value))
         M.set(M.Self, slot::Only, M.Arguments[0].Value);
     }},
    {"get convert", 0, 0, [](Model &M) { M.give(referent(M)); }},
    {"operator=", 1, 1,
     [](Model &M) {
       if (isBit(M))
         construct(M, referent(M), M.Arguments);
       M.giveSelf();
     }},
    {"operator~", 0, 0,
     [](Model &M) {
       if (isBit(M))
         M.give(M.Terms.negation(M.scalar(referent(M))));
     }},
    {"flip", 0, 0,
     [](Model &M) {
       Operand Bit = referent(M);
       M.Code.write(Bit.Ty, Bit.Value, M.Terms.negation(M.scalar(Bit)));
       M.giveSelf();
     }},
    {"swap", 1, 1,
     [](Model &M) {
       if (isBit(M) && M.accept(M.Arguments[0].Ty == M.Self.Ty))
         swap(M, referent(M),
              lvalue(M.get(M.Arguments[0], slot::Only), M.Unit.boolType()));
     }},
};

} // namespace

Table optionalMembers() { return Optional; }
Table tupleMembers() { return Tuple; }
Table binderMembers() { return Binder; }
Table referenceMembers() { return Reference; }

} // namespace invar::library
