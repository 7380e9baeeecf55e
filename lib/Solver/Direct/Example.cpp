// Starts with zeros and with pointers to separate objects, and changes one
// value for each formula that is false. Only the evaluator is trusted.

#include "Example.h"

#include "Lemmas/Evaluator.h"
#include "Lemmas/Values.h"

namespace invar::solver {

namespace {

constexpr unsigned MostPasses = 8, MostStepsPerRepair = 100;

class Example : public Model {
public:
  explicit Example(TermPool &Terms) : Terms(Terms) {}

  Term guess(Term) override { return nullptr; }
  Term lookup(const Symbol *Sym, llvm::ArrayRef<Term> Arguments) override;

  bool satisfy(llvm::ArrayRef<Term> Formulas);

private:
  bool repair(Term Formula, bool Truth);
  bool repairComparison(Term Formula, bool Truth);
  bool assign(Term Subject, Term Value);
  Term shifted(Term Value, int By);

  TermPool &Terms;
  /// By a symbol applied to constants.
  llvm::DenseMap<Term, Term> Table;
  std::optional<Evaluator> Current;
  unsigned Steps = 0;
};

Term Example::lookup(const Symbol *Sym, llvm::ArrayRef<Term> Arguments) {
  constexpr std::int64_t BeyondAllocations = -1000000;
  Term &Value = Table[Terms.apply(Sym, Arguments)];
  if (!Value)
    Value = Sym->Result == Sort::Address
                ? Terms.at(Terms.top(),
                           Terms.integer(BeyondAllocations - Table.size()),
                           Terms.integer(0))
                : plainValue(Terms, Sym->Result, Sym->Values);
  return Value;
}

Term Example::shifted(Term Value, int By) {
  if (Value->Result == Sort::Int)
    return Terms.integer(Value->Value + By);
  if (isFloat(Value->Result))
    return floatValue(Terms, toDouble(Value) + By, Value->Result);
  return Value->isBool() ? Terms.negation(Value) : nullptr;
}

bool Example::assign(Term Subject, Term Value) {
  if (!Value || ++Steps > MostStepsPerRepair ||
      (Subject->Result == Sort::Int &&
       !Subject->Values.contains(Value->Values)) ||
      Value->is(Op::Top))
    return false;
  if (Subject->is(Op::WrapSigned) || Subject->is(Op::WrapUnsigned))
    return assign(Subject->operand(0), Value);
  if (Subject->is(Op::Ite))
    return assign(
        Subject->operand(Current->isTrue(Subject->operand(0)) ? 1 : 2), Value);
  if (Subject->is(Op::Add))
    return llvm::any_of(Subject->Operands, [&](Term Part) {
      Term Sum = Current->value(Subject), Own = Current->value(Part);
      return Sum && Own &&
             assign(Part,
                    Terms.integer(Own->Value + Value->Value - Sum->Value));
    });
  if (!Subject->is(Op::Apply))
    return false;
  llvm::SmallVector<Term, 3> Arguments;
  for (Term Operand : Subject->Operands)
    Arguments.push_back(Current->value(Operand));
  if (llvm::is_contained(Arguments, nullptr))
    return false;
  Table[Terms.apply(Subject->Sym, Arguments)] = Value;
  return true;
}

/// Raising comes before lowering, so that a chain of comparisons settles.
bool Example::repairComparison(Term Formula, bool Truth) {
  Term A = Formula->operand(0), B = Formula->operand(1);
  Term Left = Current->value(A), Right = Current->value(B);
  if (!Left || !Right)
    return false;
  if (Formula->is(Op::Less) || Formula->is(Op::FloatLess))
    return Truth ? assign(B, shifted(Left, 1)) || assign(A, shifted(Right, -1))
                 : assign(A, Right) || assign(B, Left);
  if (!Truth)
    return assign(A, shifted(Left, 1)) || assign(B, shifted(Right, 1));
  if (Left->Value > Right->Value) {
    std::swap(A, B);
    std::swap(Left, Right);
  }
  return assign(A, Right) || assign(B, Left);
}

/// Changes one value; false if it sees none to change.
bool Example::repair(Term Formula, bool Truth) {
  if (++Steps > MostStepsPerRepair ||
      Current->value(Formula) == Terms.boolean(Truth))
    return false;
  if (Formula->is(Op::Not))
    return repair(Formula->operand(0), !Truth);
  if (Formula->is(Op::And) || Formula->is(Op::Or))
    return llvm::any_of(Formula->Operands,
                        [&](Term Operand) { return repair(Operand, Truth); });
  if (llvm::is_contained({Op::Less, Op::Equal, Op::FloatLess, Op::FloatEqual},
                         Formula->Kind))
    return repairComparison(Formula, Truth);
  return assign(Formula, Terms.boolean(Truth));
}

bool Example::satisfy(llvm::ArrayRef<Term> Formulas) {
  Current.emplace(Terms, *this, Evaluator::Mode::Exact);
  for (unsigned Pass = 0; Pass < MostPasses; ++Pass) {
    bool Changed = false;
    for (const Term &Formula : Formulas)
      for (Term Part : conjuncts(Formula)) {
        if (Current->isTrue(Part))
          continue;
        Steps = 0;
        if (!repair(Part, true))
          return false;
        Current.emplace(Terms, *this, Evaluator::Mode::Exact);
        Changed = true;
      }
    if (!Changed)
      return true;
  }
  return false;
}

} // namespace

bool findsExample(TermPool &Terms, llvm::ArrayRef<Term> Formulas) {
  return Example(Terms).satisfy(Formulas);
}

} // namespace invar::solver
