#include "invar/IR/Printer.h"
#include "invar/IR/Validate.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/raw_ostream.h"

#include <array>

namespace invar {
namespace {

/// In the order of Op.
constexpr std::array<llvm::StringLiteral, 39> OpNames = {"constant",
                                                         "apply",
                                                         "bound",
                                                         "load",
                                                         "not",
                                                         "&&",
                                                         "||",
                                                         "ite",
                                                         "==",
                                                         "<",
                                                         "+",
                                                         "*",
                                                         "div",
                                                         "mod",
                                                         "wrap_u",
                                                         "wrap_s",
                                                         "&",
                                                         "|",
                                                         "^",
                                                         "pow2",
                                                         "popcount",
                                                         "bit_width",
                                                         "trailing_zeros",
                                                         "fadd",
                                                         "fsub",
                                                         "fmul",
                                                         "fdiv",
                                                         "fneg",
                                                         "fless",
                                                         "fequal",
                                                         "to_float",
                                                         "to_int",
                                                         "top",
                                                         "at",
                                                         "parent",
                                                         "tag",
                                                         "index",
                                                         "first",
                                                         "sum"};
static_assert(OpNames.size() == static_cast<std::size_t>(Op::Sum) + 1);

/// Terms share their parts, so their text can be exponentially long.
constexpr unsigned MostParts = 2000;

class TermPrinter {
public:
  explicit TermPrinter(const Program &Unit) : Unit(Unit) {}

  std::string operator()(Term T) {
    Parts = 0;
    return T ? text(T) : "_";
  }
  void forgetVariables() { Numbers.clear(); }

private:
  std::string list(llvm::ArrayRef<Term> Operands, llvm::StringRef Separator) {
    llvm::SmallVector<std::string> Texts;
    for (Term T : Operands)
      Texts.push_back(text(T));
    return "(" + llvm::join(Texts, Separator) + ")";
  }

  std::string symbol(Term T) {
    if (T->Sym->Kind != Symbol::Role::Variable)
      return T->Sym->Name +
             (T->Operands.empty() ? "" : list(T->Operands, ", "));
    unsigned Number = Numbers.try_emplace(T, Numbers.size()).first->second;
    return "%" + T->Sym->Name + (T->Sym->Name.empty() ? "" : ".") +
           std::to_string(Number);
  }

  std::string address(Term T) {
    Term Parent = T->operand(0), Tag = T->operand(1), Index = T->operand(2);
    bool Plain = Index->isConstant() && Index->Value == 0;
    if (!Tag->isConstant())
      return "at" + list(T->Operands, ", ");
    if (Tag->Value == ElementTag)
      return text(Parent) + "[" + text(Index) + "]";
    if (Tag->Value == 0 && Plain)
      return "null";
    const Field *Member =
        Unit.fieldWithTag(static_cast<std::int64_t>(Tag->Value));
    std::string Name = Member ? Member->Name : "#" + toString(-Tag->Value);
    return (Parent->is(Op::Top) ? "@" : text(Parent) + ".") + Name +
           (Plain ? "" : "+" + text(Index));
  }

  std::string text(Term T) {
    if (++Parts > MostParts)
      return "...";
    std::string Name = OpNames[static_cast<std::size_t>(T->Kind)].str();
    if (T->isConstant() && T->isBool())
      return T->isTrue() ? "true" : "false";
    if (T->isConstant())
      return (T->Result == Sort::Int ? "" : "float:") + toString(T->Value);
    if (T->is(Op::Apply))
      return symbol(T);
    if (T->is(Op::At))
      return address(T);
    if (T->is(Op::Load))
      Name += " " + toString(*T->Ty);
    if (T->Value != 0)
      Name += toString(T->Value);
    if (!llvm::isAlpha(Name.front()))
      return list(T->Operands, " " + Name + " ");
    return T->Operands.empty() ? Name : Name + list(T->Operands, ", ");
  }

  const Program &Unit;
  llvm::DenseMap<Term, unsigned> Numbers;
  unsigned Parts = 0;
};

class Printer {
public:
  Printer(const Program &Unit, llvm::raw_ostream &Out) : Out(Out), Text(Unit) {}

  void print(const Class &C) {
    line("class {0}", C.DisplayName);
    ++Depth;
    for (const Class *Base : C.Bases)
      line("base {0}", Base->DisplayName);
    for (const Field *F : C.Fields) {
      const Class *Of = F->Ty->Record;
      line("field {0}: {1}{2}{3}", F->Name, toString(*F->Ty),
           Of && Of->HasMutable ? " (has mutable state)" : "",
           Of && Of->Library && Of->Library->HoldsCode ? " (holds code)" : "");
    }
    for (const std::string &Friend : C.Friends)
      line("friend {0}", Friend);
    for (const Clause *Conjunct : C.Invariant)
      print("invariant", Conjunct->Condition);
    --Depth;
  }

  void print(const Function &F) {
    Text.forgetVariables();
    line("function {0}: {1}{2}", F.Name, F.Signature,
         F.Body ? "" : " (no body)");
    ++Depth;
    if (F.This)
      line("this {0}", Text(F.This));
    for (const Parameter &P : F.Parameters)
      line("parameter {0}: {1}", Text(P.Variable), toString(*P.Ty));
    if (F.Result.Value)
      line("result {0}: {1}", Text(F.Result.Value), toString(*F.Result.Ty));
    for (const Predicate &Pre : F.Pre)
      print("pre", Pre);
    for (const Predicate &Post : F.Post)
      print("post", Post);
    if (F.Body)
      nested("body", *F.Body);
    --Depth;
  }

private:
  template <class... Values> void line(const char *Format, Values &&...Parts) {
    Out.indent(2 * Depth) << llvm::formatv(Format,
                                           std::forward<Values>(Parts)...)
                          << '\n';
  }

  void nested(const std::string &Head, const Statements &Body) {
    line("{0}:", Head);
    ++Depth;
    for (const Statement &S : Body)
      std::visit([this](const auto &Action) { print(Action); }, S.Action);
    --Depth;
  }

  void print(const std::string &Kind, const Predicate &P) {
    nested(Kind + " '" + P.Text + "'", P.Body);
    line("  holds {0}", Text(P.Value));
  }

  std::string region(const Region &R) {
    return llvm::formatv("{0} x {1} at {2}", Text(R.Count), toString(*R.Ty),
                         Text(R.Begin));
  }

  std::string values(llvm::ArrayRef<Argument> Arguments) {
    llvm::SmallVector<std::string> Texts;
    for (const Argument &A : Arguments)
      Texts.push_back(Text(A.Value));
    return llvm::join(Texts, ", ");
  }

  static std::string why(const std::string &Approximation) {
    return Approximation.empty() ? "" : " (" + Approximation + ")";
  }

  void print(const stmt::Assign &S) {
    std::string Value = Text(S.Value);
    line("{0} = {1}", Text(S.Variable), Value);
  }
  void print(const stmt::Choose &S) {
    line("{0} = choose {1}{2}", Text(S.Variable), toString(*S.Ty),
         why(S.Approximation));
  }
  void print(const stmt::Allocate &S) {
    line("{0} = {1} {2}", Text(S.Variable), S.Dynamic ? "new" : "local",
         toString(*S.Ty));
  }
  void print(const stmt::Store &S) {
    line("store {0} {1} := {2}", toString(*S.Ty), Text(S.Address),
         Text(S.Value));
  }
  void print(const stmt::Fill &S) {
    line("fill {0}, each {1} := {2}", region(S.Target), Text(S.Offset),
         Text(S.Value));
  }
  void print(const stmt::Copy &S) {
    line("copy {0} := {1}{2}", region(S.Target), S.Repeat ? "repeated " : "",
         Text(S.Source));
  }
  void print(const stmt::Retarget &S) {
    line("retarget {0} to {1}", region(S.From), Text(S.To));
  }
  void print(const stmt::Havoc &S) {
    line("havoc {0}{1}", region(S.Target), why(S.Approximation));
  }
  void print(const stmt::Release &S) { line("release {0}", region(S.Target)); }
  void print(const stmt::Cast &S) {
    line("{0} = cast {1} from {2} to {3}{4}", Text(S.Variable),
         Text(S.From.Value), toString(*S.From.Ty), toString(*S.To),
         S.Beside ? " beside " + Text(S.Beside) : "");
  }
  void print(const stmt::Open &S) { line("open {0}", Text(S.Address)); }
  void print(const stmt::Publish &S) { line("publish {0}", values(S.Value)); }
  void print(const stmt::If &S) {
    nested("if " + Text(S.Condition), S.Then);
    if (!S.Else.empty())
      nested("else", S.Else);
  }
  void print(const stmt::Block &S) {
    nested("block L" + std::to_string(S.Exit & ~NamedInSource), S.Body);
  }
  void print(const stmt::Jump &S) {
    line("leave L{0}", S.Target & ~NamedInSource);
  }
  void print(const stmt::Loop &S) {
    for (const Predicate &Invariant : S.Invariants)
      print("loop invariant", Invariant);
    nested("loop", S.Body);
  }
  void print(const stmt::Cleanup &S) {
    nested("scope", S.Body);
    nested(S.OnlyOnThrow ? "on throw" : "on exit", S.Exit);
  }
  void print(const stmt::Try &S) {
    nested("try", S.Body);
    for (const stmt::Handler &H : S.Handlers)
      nested("catch " + (H.Catches ? toString(*H.Catches) : "...") +
                 (H.Object ? " at " + Text(H.Object) : ""),
             H.Body);
  }
  void print(const stmt::Throw &S) {
    line("throw {0}{1}", S.Ty ? toString(*S.Ty) : "...",
         S.Object ? " at " + Text(S.Object) : "");
  }
  void print(const stmt::MayThrow &S) { line("may throw{0}", why(S.Cause)); }
  void print(const stmt::Stop &) { line("stop"); }
  void print(const stmt::Call &S) {
    line("call {0}{1}({2}){3}{4}",
         S.How == stmt::Dispatch::Virtual ? "virtual " : "",
         S.Callee ? S.Callee->Name : "*" + S.Spelling, values(S.Arguments),
         S.Target ? " on " + Text(S.Target) : "",
         S.Result.Value ? " into " + Text(S.Result.Value) : "");
  }
  void print(const stmt::Quantify &S) {
    nested(llvm::formatv("{0} = {1} {2} in [{3}, {4})", Text(S.Variable),
                         S.Kind == stmt::Fold::First ? "first" : "sum",
                         Text(S.Index), Text(S.Low), Text(S.High)),
           S.Body);
    line("  of {0}", Text(S.Value));
    if (!S.Otherwise.empty())
      nested("if it has an effect", S.Otherwise);
  }
  void print(const stmt::Old &S) {
    nested("old", S.Body);
    if (S.Snapshot.Begin)
      line("  keep {0} := {1}", region(S.Snapshot), Text(S.Source));
  }
  void print(const stmt::Assume &S) { line("assume {0}", Text(S.Condition)); }
  void print(const stmt::Require &S) {
    line("require {0}{1}", Text(S.Condition), why(S.Text));
  }
  void print(const stmt::Assert &S) { print("assert", S.Condition); }
  void print(const stmt::Unmodelled &S) {
    line("unmodelled{0} on {1}", why(S.What),
         S.Confined ? "(" + values(S.Touches) + ")" : "everything");
  }
  void print(const stmt::Disclose &S) {
    line("disclose{0}", why(S.Assumption));
  }
  void print(const stmt::Milestone &) { line("milestone"); }

  llvm::raw_ostream &Out;
  TermPrinter Text;
  unsigned Depth = 0;
};

} // namespace

std::string toString(const Type &Ty) {
  switch (Ty.Kind) {
  case TypeKind::Void:
    return "void";
  case TypeKind::Bool:
    return "bool";
  case TypeKind::Integer:
    return (Ty.Signed ? "i" : "u") + std::to_string(Ty.Bits);
  case TypeKind::Float:
    return "f" + std::to_string(Ty.Bits);
  case TypeKind::Pointer:
    return toString(*Ty.Element) + (Ty.Writable ? "*" : " const*");
  case TypeKind::Owner:
    return "owner<" + toString(*Ty.Element) + ">";
  case TypeKind::Record:
    return Ty.Record->DisplayName;
  case TypeKind::Array:
    return toString(*Ty.Element) + "[" +
           (Ty.Length ? std::to_string(*Ty.Length) : "") + "]";
  }
  llvm_unreachable("every kind is handled");
}

std::string toString(Term Root, const Program &Unit) {
  return TermPrinter(Unit)(Root);
}

void print(const Program &Unit, llvm::raw_ostream &Out) {
  Printer Writer(Unit, Out);
  for (const Class &C : Unit.classes())
    if (!C.Library || !C.Invariant.empty())
      Writer.print(C);
  for (const Function &F : Unit.functions())
    Writer.print(F);
}

} // namespace invar
