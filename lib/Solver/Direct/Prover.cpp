// Takes a claim apart until each part says that a sum is not negative.

#include "Prover.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace invar::solver {

namespace {
/// For any claim, and for each operand of a term in it.
constexpr std::uint64_t StepsForClaim = 3000, StepsForOperand = 24;
/// How many relations one argument may add up, and through how many of a sum's
/// latest unknowns it looks for them.
constexpr unsigned MostRelations = 2, MostUnknowns = 4;
} // namespace

bool Prover::proves(Term Path, Term Holds) {
  std::uint64_t Size = 0;
  walk({Path, Holds}, [&](Term Node) {
    Size += Node->Operands.size();
    return !Node->isBinder();
  });
  Deadline = Steps + StepsForClaim + StepsForOperand * Size;
  return supposing(Path, true, [&] { return prove(Holds, true); });
}

bool Prover::prove(Term Formula, bool Truth) {
  stripNegation(Formula, Truth);
  if (isKnown(Formula, Truth, /*Levels=*/0))
    return true;
  if (!spend())
    return false;
  if (auto Found = Guarded.find(Formula); Found != Guarded.end())
    for (const auto &[Given, If] : Found->second)
      if (Given == Truth && holds(If))
        return true;

  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  if (proveOfFloats(Formula, Truth))
    return true;
  auto Proved = [&](Term Operand) { return prove(Operand, Truth); };
  if (needsAll(Formula, Truth))
    return llvm::all_of(Formula->Operands, Proved);
  if (needsOne(Formula, Truth))
    return supposing(Formula, !Truth, [&] {
      return llvm::any_of(llvm::reverse(Formula->Operands), Proved);
    });
  if (Formula->is(Op::Ite))
    return llvm::all_of(std::array{true, false}, [&](bool Taken) {
      return supposing(Formula->operand(0), Taken,
                       [&] { return Proved(Formula->operand(Taken ? 1 : 2)); });
    });
  if (comparesIntegers(Formula))
    return proveComparison(Formula, Truth);
  return Formula->is(Op::Equal) && proveEqualByCases(Formula, Truth);
}

bool Prover::proveComparison(Term Formula, bool Truth) {
  auto AtLeast = [&](int Sign, int Least) {
    Linear Excess = Forms.gapOf(Formula).times(Integer(Sign));
    Excess.Offset -= Least;
    return proveNatural(Excess);
  };
  if (Formula->is(Op::Less))
    return Truth ? AtLeast(1, 1) : AtLeast(-1, 0);
  return Truth ? AtLeast(1, 0) && AtLeast(-1, 0)
               : AtLeast(1, 1) || AtLeast(-1, 1);
}

bool Prover::proveEqualByCases(Term Formula, bool Truth) {
  Term Choice = Formula->operand(0), Other = Formula->operand(1);
  if (!Choice->is(Op::Ite))
    std::swap(Choice, Other);
  return Choice->is(Op::Ite) &&
         llvm::all_of(std::array{true, false}, [&](bool Taken) {
           return supposing(Choice->operand(0), Taken, [&] {
             return prove(Terms.equal(Choice->operand(Taken ? 1 : 2), Other),
                          Truth);
           });
         });
}

bool Prover::proveNatural(const Linear &Sum) {
  if (naturalByBounds(Sum))
    return true;
  // Bounding each choice on its own takes no product of cases.
  if (Steps < Deadline) {
    const llvm::SaveAndRestore Half(Deadline, Steps + (Deadline - Steps) / 2);
    if (naturalByBounds(Sum, /*ByCases=*/true))
      return true;
  }
  return naturalByCases(Sum);
}

bool Prover::naturalByBounds(const Linear &Sum, bool ByCases) {
  const Bound Least = lowest(Sum, 1, ByCases);
  return Least && *Least >= 0;
}

Prover::Bound Prover::lowest(const Linear &Sum, int Sign, bool ByCases) {
  if (!spend(Sum.Parts.size()))
    return std::nullopt;
  Integer Total = Sign * Sum.Offset;
  for (const auto &[Number, Factor] : Sum.Parts) {
    const Bound Least = lowest(Number, Factor > 0 ? Sign : -Sign, ByCases);
    if (!Least)
      return std::nullopt;
    Total += abs(Factor) * *Least;
  }
  return Total;
}

Prover::Bound Prover::lowest(unsigned Number, int Sign, bool ByCases) {
  const Dossier &Known = about(Number);
  Bound Best = Sign > 0 ? Known.Values.Low : Known.Values.High;
  if (Best && Sign < 0)
    Best = -*Best;
  for (const Inequality &Each : Known.Bounds) {
    if (!spend())
      break;
    if ((Each.Gap->Parts.front().second > 0) != (Each.Sign == Sign))
      continue;
    if (const Integer Limit = boundFrom(Each);
        (!Best || Limit > *Best) && holds(Each.If))
      Best = Limit;
  }

  const Unknown &Choice = Forms[Number];
  if (!ByCases || !Choice.Then)
    return Best;
  Bound Worst;
  for (const bool Taken : {true, false})
    if (!supposing(Choice.Source, Taken, [&] {
          const Bound Arm =
              lowest(Taken ? *Choice.Then : *Choice.Else, Sign, ByCases);
          if (Arm && (!Worst || *Arm < *Worst))
            Worst = Arm;
          return Arm.has_value();
        }))
      return Best;
  return Worst && (!Best || *Worst > *Best) ? Worst : Best;
}

/// A sum is not negative if it stays so when one that is not is taken away.
bool Prover::naturalByRelations(const Linear &Sum, unsigned Count) {
  if (naturalByBounds(Sum))
    return true;
  if (Count == 0)
    return false;
  for (const auto &[Number, Factor] :
       llvm::reverse(llvm::ArrayRef(Sum.Parts).take_back(MostUnknowns)))
    for (const Inequality &Known : llvm::reverse(about(Number).Relations)) {
      if (!spend())
        return false;
      const Integer Other = Known.Sign * Known.Gap->factorOf(Number);
      if ((Other > 0) != (Factor > 0) || !holds(Known.If) ||
          !spend(Sum.Parts.size() + Known.Gap->Parts.size()))
        continue;
      Linear Rest = Sum.times(abs(Other));
      Rest.add(-Known.Sign * abs(Factor), *Known.Gap);
      Rest.Offset += Known.Least * abs(Factor);
      if (naturalByRelations(Rest,
                             Rest.Parts.size() > MostUnknowns ? 0 : Count - 1))
        return true;
    }
  return false;
}

bool Prover::naturalByCases(const Linear &Sum) {
  if (naturalByRelations(Sum, MostRelations))
    return true;
  if (!spend(Sum.Parts.size()))
    return false;
  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  for (const auto &[Number, Factor] : llvm::reverse(Sum.Parts)) {
    Term Condition = Forms[Number].Source;
    if (!Forms[Number].Then) {
      if (naturalByDefinition(Sum, Number))
        return true;
      continue;
    }
    return llvm::all_of(std::array{true, false}, [&](bool Taken) {
      Linear Case = Sum;
      for (const Linear::Part &Each : llvm::reverse(Sum.Parts))
        if (const Unknown &Choice = Forms[Each.first];
            Choice.Then && Choice.Source == Condition)
          Case.replace(Each.first, Taken ? *Choice.Then : *Choice.Else);
      return supposing(Condition, Taken, [&] { return naturalByCases(Case); });
    });
  }
  return false;
}

/// Replaces a wrapped value or a remainder with a bound that makes Sum smaller.
bool Prover::naturalByDefinition(const Linear &Sum, unsigned Number) {
  Term Value = Forms[Number].Source;
  const bool Lower = Sum.factorOf(Number) > 0;
  Linear Limit, Room;
  if (Value->is(Op::WrapSigned) || Value->is(Op::WrapUnsigned)) {
    // Wrapping lowers only what is too large, and raises what is too small.
    const Bound &End = Lower ? Value->Values.High : Value->Values.Low;
    if (!End)
      return false;
    Limit = Forms.of(Value->operand(0));
    Room = Limit.times(Integer(Lower ? -1 : 1));
    Room.Offset += Lower ? *End : -*End;
  } else if (Value->is(Op::Mod)) {
    Room = Forms.of(Value->operand(1));
    Room.Offset -= 1;
    if (!Lower)
      Limit = Room;
  } else {
    return false;
  }
  Linear Smaller = Sum;
  Smaller.replace(Number, Limit);
  return naturalByCases(Room) && naturalByCases(Smaller);
}

} // namespace invar::solver
