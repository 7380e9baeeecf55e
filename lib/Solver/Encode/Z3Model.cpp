// Reads Z3's models back as terms.

#include "Z3Model.h"

#include "Lemmas/Values.h"

#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringRef.h"

#include <cmath>

namespace invar::solver {

namespace {

/// For each term that is asked for, in Z3's steps.
constexpr std::uint64_t StepsToEvaluate = 30;

Integer parseInteger(llvm::StringRef Digits) {
  std::int64_t Small = 0;
  if (!Digits.getAsInteger(10, Small))
    return Integer(Small);
  return Integer(llvm::APInt(4 * Digits.size() + 1, Digits, 10));
}

class Z3Model : public Model {
public:
  Z3Model(TermPool &Terms, Context &Shared, std::shared_ptr<Encoder> Code,
          z3::model Values)
      : Terms(Terms), Shared(Shared), Code(std::move(Code)), Values(Values),
        Count(this->Code->size()) {}

  Term guess(Term Node) override {
    auto Number = Code->numberOf(Node);
    if (!Number || *Number >= Count)
      return nullptr;
    auto [Entry, New] = Guesses.try_emplace(Node);
    if (New)
      Entry->second = evaluate(Code->expression(*Number), Node->Result);
    return Entry->second;
  }

  Term lookup(const Symbol *Sym, llvm::ArrayRef<Term> Arguments) override {
    if (Tabulated.insert(Sym).second)
      for (Term Application : Code->applicationsOf(Sym))
        tabulate(Application);
    return Table.lookup(Terms.apply(Sym, Arguments));
  }

private:
  void tabulate(Term Application) {
    Term Value = guess(Application);
    llvm::SmallVector<Term, 3> Arguments;
    for (Term Operand : Application->Operands)
      Arguments.push_back(guess(Operand));
    if (Value && !llvm::is_contained(Arguments, nullptr))
      Table.try_emplace(Terms.apply(Application->Sym, Arguments), Value);
  }

  Term evaluate(const z3::expr &Expression, Sort Kind) {
    Shared.charge(StepsToEvaluate);
    try {
      // Completing the model empties Z3's cache, so it is the last resort.
      Term Value = decode(Values.eval(Expression, false), Kind);
      return Value ? Value : decode(Values.eval(Expression, true), Kind);
    } catch (const z3::exception &) {
      return nullptr;
    }
  }

  Term decode(const z3::expr &Value, Sort Kind) {
    if (Kind == Sort::Bool)
      return Value.is_true() || Value.is_false()
                 ? Terms.boolean(Value.is_true())
                 : nullptr;
    if (Kind == Sort::Address)
      return decodeAddress(Value);
    if (!Z3_is_numeral_ast(Shared.Z3, Value))
      return nullptr;
    if (isFloat(Kind))
      return decodeFloat(Value, Kind);
    Integer Number = parseInteger(Z3_get_numeral_string(Shared.Z3, Value));
    if (Value.is_bv() && Number >= powerOfTwo(widthOf(Value) - 1))
      Number -= powerOfTwo(widthOf(Value));
    return Terms.integer(Number);
  }

  Term decodeAddress(const z3::expr &Value) {
    if (Value.is_app() && z3::eq(Value.decl(), Shared.Top))
      return Terms.top();
    if (!Value.is_app() || !z3::eq(Value.decl(), Shared.At))
      return nullptr;
    Term Parent = decodeAddress(Value.arg(0));
    Term Tag = decode(Value.arg(1), Sort::Int);
    Term Index = decode(Value.arg(2), Sort::Int);
    return Parent && Tag && Index ? Terms.at(Parent, Tag, Index) : nullptr;
  }

  Term decodeFloat(const z3::expr &Value, Sort Kind) {
    if (Z3_fpa_is_numeral_nan(Shared.Z3, Value))
      return floatValue(Terms, std::nan(""), Kind);
    std::uint64_t Bits =
        z3::to_expr(Shared.Z3, Z3_mk_fpa_to_ieee_bv(Shared.Z3, Value))
            .simplify()
            .get_numeral_uint64();
    return floatValue(Terms,
                      Kind == Sort::Float32
                          ? llvm::bit_cast<float>(std::uint32_t(Bits))
                          : llvm::bit_cast<double>(Bits),
                      Kind);
  }

  TermPool &Terms;
  Context &Shared;
  std::shared_ptr<Encoder> Code;
  z3::model Values;
  /// Terms encoded later are not constrained by this model.
  std::size_t Count;
  llvm::DenseMap<Term, Term> Guesses, Table;
  llvm::SmallPtrSet<const Symbol *, 16> Tabulated;
};

} // namespace

std::unique_ptr<Model> readModel(TermPool &Terms, Context &Shared,
                                 std::shared_ptr<Encoder> Code,
                                 z3::model Values) {
  return std::make_unique<Z3Model>(Terms, Shared, std::move(Code), Values);
}

} // namespace invar::solver
