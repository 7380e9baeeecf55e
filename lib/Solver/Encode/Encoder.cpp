// Translates the logic of terms, their symbols and their addresses.

#include "Encoder.h"

#include "Lemmas/Values.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::solver {

std::optional<std::size_t> Encoder::numberOf(Term Node) const {
  auto Found = Numbers.find(Node);
  if (Found == Numbers.end())
    return std::nullopt;
  return Found->second;
}

llvm::ArrayRef<Term> Encoder::applicationsOf(const Symbol *Sym) const {
  auto Found = Declarations.find(Sym);
  if (Found == Declarations.end())
    return {};
  return Found->second.Applications;
}

z3::expr Encoder::encode(Term Root) {
  std::vector<Term> Pending{Root};
  while (!Pending.empty()) {
    Term Node = Pending.back();
    if (Numbers.contains(Node)) {
      Pending.pop_back();
      continue;
    }
    auto Inputs = llvm::ArrayRef(Node->Operands).drop_back(Node->isBinder());
    for (Term Input : Inputs)
      if (!Numbers.contains(Input))
        Pending.push_back(Input);
    if (Pending.back() != Node)
      continue;
    llvm::SmallVector<z3::expr, 3> Operands;
    for (Term Input : Inputs)
      Operands.push_back(Encoded[Numbers.at(Input)]);
    Encoded.push_back(translate(Node, Operands));
    Numbers[Node] = Encoded.size() - 1;
  }
  return Encoded[Numbers.at(Root)];
}

z3::expr Encoder::translate(Term Node, Expressions Operands) {
  switch (Node->Kind) {
  case Op::Constant:
    return constant(Node);
  case Op::Apply:
    return application(Node, Operands);
  case Op::Bound:
  case Op::Load:
    break;
  case Op::Not:
    return !Operands[0];
  case Op::And:
  case Op::Or: {
    z3::expr_vector All(Z3);
    for (const z3::expr &Operand : Operands)
      All.push_back(Operand);
    return Node->is(Op::And) ? z3::mk_and(All) : z3::mk_or(All);
  }
  case Op::Ite:
    return choose(Operands[0], Operands[1], Operands[2]);
  case Op::Equal:
    return equal(Operands[0], Operands[1]);
  case Op::Less:
    return less(Operands[0], Operands[1]);
  case Op::Add:
  case Op::Mul:
  case Op::Div:
  case Op::Mod:
  case Op::WrapUnsigned:
  case Op::WrapSigned:
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
  case Op::Pow2:
  case Op::PopCount:
  case Op::BitWidth:
  case Op::TrailingZeros:
    return arithmetic(Node, Operands);
  case Op::FloatAdd:
  case Op::FloatSub:
  case Op::FloatMul:
  case Op::FloatDiv:
  case Op::FloatNeg:
  case Op::FloatLess:
  case Op::FloatEqual:
  case Op::ToFloat:
  case Op::FloatToInt:
    return onFloats(Node, Operands);
  case Op::Top:
    return Shared.Top();
  case Op::At:
    return Shared.At(Operands[0], toInteger(Operands[1]),
                     toInteger(Operands[2]));
  case Op::Parent:
    return part(0, Node, Operands[0]);
  case Op::Tag:
    return part(1, Node, Operands[0]);
  case Op::Index:
    return part(2, Node, Operands[0]);
  case Op::First:
  case Op::Sum:
    return binder(Node, Operands[0], Operands[1]);
  }
  throw z3::exception("a load or a free index in a formula");
}

z3::expr Encoder::constant(Term Node) {
  if (Node->isBool())
    return Z3.bool_val(Node->isTrue());
  if (Node->Result == Sort::Int)
    return number(Node->Value);
  return floatConstant(toDouble(Node), sortFor(Node->Result, {}));
}

static std::string plainName(llvm::StringRef Name) {
  std::string Result = Name.empty() || !llvm::isAlpha(Name[0]) ? "v" : "";
  for (char Letter : Name)
    Result += llvm::isAlnum(Letter) ? Letter : '_';
  return Result;
}

z3::expr Encoder::application(Term Node, Expressions Arguments) {
  const Symbol &Sym = *Node->Sym;
  Declaration &Declared = Declarations[&Sym];
  if (Declared.Name.empty())
    Declared.Name =
        plainName(Sym.Name) + "." + std::to_string(Declarations.size());
  Declared.Applications.push_back(Node);
  llvm::SmallVector<z3::expr, 3> Uniform;
  for (const z3::expr &Argument : Arguments)
    Uniform.push_back(toInteger(Argument));
  return fromStorage(
      function(Declared.Name, Uniform, sortFor(Sym.Result, Sym.Values)),
      Sym.Result, Sym.Values);
}

z3::expr Encoder::binder(Term Node, const z3::expr &Low, const z3::expr &High) {
  if (Node->is(Op::Sum)) {
    z3::expr Total = unknown(Node, "sum");
    Lemmas.push_back(less(Low, High) || equal(Total, number(Integer(0))));
    return Total;
  }
  z3::expr Index = unknown(Node, "first");
  Lemmas.push_back(!less(High, Index));
  Lemmas.push_back(equal(Index, High) || !less(Index, Low));
  return Index;
}

z3::expr Encoder::part(unsigned Which, Term Node, const z3::expr &Address) {
  z3::expr Part = Shared.Parts[Which](Address);
  if (Node->operand(0)->is(Op::Apply))
    return Part;
  // Z3 leaves the parts of Top open even in a model.
  return z3::ite(Shared.IsAt(Address), Part,
                 Which == 0 ? Shared.Top() : Z3.int_val(0));
}

z3::expr Encoder::arithmetic(Term Node, Expressions Operands) {
  if (llvm::all_of(Operands, [](const z3::expr &E) { return E.is_bv(); })) {
    z3::expr Result = onBitVectors(Node, Operands);
    auto Needed = widthOf(Node->Values);
    return Needed && Result.is_bv() && *Needed < widthOf(Result)
               ? resize(Result, *Needed)
               : Result;
  }
  llvm::SmallVector<z3::expr, 3> Integers;
  for (const z3::expr &Operand : Operands)
    Integers.push_back(toInteger(Operand));
  return onIntegers(Node, Integers);
}

z3::expr Encoder::unknown(Term Node, const std::string &Name) {
  return fromStorage(function(Name + "!" + std::to_string(++Unknowns), {},
                              sortFor(Node->Result, Node->Values)),
                     Node->Result, Node->Values);
}

z3::expr Encoder::function(const std::string &Name, Expressions Arguments,
                           const z3::sort &Result) {
  z3::sort_vector Domain(Z3);
  for (const z3::expr &Argument : Arguments)
    Domain.push_back(Argument.get_sort());
  // Z3's models of functions to floats are unreliable; those to bits are not.
  z3::sort Stored = Result.is_fpa()
                        ? Z3.bv_sort(Result.fpa_ebits() + Result.fpa_sbits())
                        : Result;
  z3::expr Value = Z3.function(Name.c_str(), Domain, Stored)(Arguments.size(),
                                                             Arguments.data());
  return Result.is_fpa() ? checked(Z3_mk_fpa_to_fp_bv(Z3, Value, Result))
                         : Value;
}

/// The bit-vector that stores a natural number lacks the sign bit.
z3::sort Encoder::sortFor(Sort Result, const Range &Values) {
  switch (Result) {
  case Sort::Bool:
    return Z3.bool_sort();
  case Sort::Address:
    return Shared.Address;
  case Sort::Float32:
    return Z3.fpa_sort(8, 24);
  case Sort::Float64:
    return Z3.fpa_sort(11, 53);
  case Sort::Int:
    break;
  }
  auto Width = widthOf(Values);
  if (Kind != Encoding::BitVectors || !Width)
    return Z3.int_sort();
  return Z3.bv_sort(std::max(1u, *Width - isNatural(Values)));
}

z3::expr Encoder::fromStorage(const z3::expr &Stored, Sort Result,
                              const Range &Values) {
  if (Result == Sort::Address)
    Lemmas.push_back(Shared.IsAt(Stored));
  if (Result != Sort::Int)
    return Stored;
  z3::expr Value =
      Stored.is_bv() && isNatural(Values) ? z3::zext(Stored, 1) : Stored;
  confine(Value, Values);
  return Value;
}

void Encoder::confine(const z3::expr &Value, const Range &Values) {
  if (Values.Low)
    Lemmas.push_back(!less(Value, number(*Values.Low)));
  if (Values.High)
    Lemmas.push_back(!less(number(*Values.High), Value));
}

z3::expr Encoder::number(const Integer &Value) {
  if (Kind != Encoding::BitVectors)
    return integer(Value);
  unsigned Width = signedWidth(Value);
  return Z3.bv_val(llvm::toString(toBits(Value, Width), 10, false).c_str(),
                   Width);
}

std::pair<z3::expr, z3::expr> Encoder::alike(const z3::expr &A,
                                             const z3::expr &B) {
  if (Kind != Encoding::BitVectors)
    return {A, B};
  if (!A.is_bv() || !B.is_bv())
    return {toInteger(A), toInteger(B)};
  unsigned Width = std::max(widthOf(A), widthOf(B));
  return {resize(A, Width), resize(B, Width)};
}

z3::expr Encoder::equal(const z3::expr &A, const z3::expr &B) {
  auto [X, Y] = alike(A, B);
  return checked(Z3_mk_eq(Z3, X, Y));
}

z3::expr Encoder::less(const z3::expr &A, const z3::expr &B) {
  auto [X, Y] = alike(A, B);
  return X < Y;
}

z3::expr Encoder::choose(const z3::expr &If, const z3::expr &A,
                         const z3::expr &B) {
  auto [X, Y] = alike(A, B);
  return z3::ite(If, X, Y);
}

z3::expr Encoder::checked(Z3_ast Made) {
  Z3.check_error();
  return z3::expr(Z3, Made);
}

} // namespace invar::solver
