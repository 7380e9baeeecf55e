// Writes clauses and contracts as functions, from their source text. Each is a
// member of a subclass, so that its names mean what they do in the class.

#include "Conditions.h"

#include "Literals.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::repro {
namespace {

/// A function whose body is read in the scope of a class or routine.
struct Wrapper {
  std::string Result, Name;
  /// Null for a function outside classes.
  const Class *Owner = nullptr;
  bool HasTarget = false;
  llvm::ArrayRef<ScopeEntry> Scope;
  /// Each a type and a name.
  std::vector<std::pair<std::string, std::string>> Parameters;
  Lines Body;

  void write(Draft &Listing) const;
};

void Wrapper::write(Draft &Listing) const {
  std::vector<std::string> Declared, Names;
  for (const auto &[Type, Own] : Parameters) {
    Declared.push_back(Type + (Type.ends_with('&') ? "" : " ") + Own);
    Names.push_back(Own);
  }
  const std::string Code = llvm::join(Body, "\n");
  Lines Outer;
  llvm::StringSet<> Bound;
  Bound.insert_range(Names);
  for (const ScopeEntry &Entry : Scope)
    if (Entry.Name.empty() ||
        (usesName(Code, Entry.Name) && Bound.insert(Entry.Name).second))
      Outer.push_back(Entry.Statement);

  if (!Owner) {
    llvm::append_range(Outer, Body);
  } else {
    const std::string &Type = Listing.spelling(*Owner).Type;
    Listing.derivesFrom(*Owner);
    Lines Member;
    addBlock(Member,
             (HasTarget ? "" : "static ") + Result + " evaluate_(" +
                 llvm::join(Declared, ", ") + (HasTarget ? ") const {" : ") {"),
             Body);
    addBlock(Outer, "struct Inside_ : " + Type + " {", Member, "};");
    Outer.push_back(
        std::string(HasTarget ? "return static_cast<const Inside_ &>(object_)."
                              : "return Inside_::") +
        "evaluate_(" + llvm::join(Names, ", ") + ");");
    if (HasTarget)
      Declared.insert(Declared.begin(), "const " + Type + " &object_");
  }
  addBlock(Listing.Conditions,
           Result + " " + Name + "(" + llvm::join(Declared, ", ") + ") {",
           Outer);
  Listing.Conditions.emplace_back();
}

/// Starts a wrapper that takes the parameters which Code mentions, and gives
/// the arguments for it.
std::vector<std::string> wrapContract(Draft &Listing, const Function &Routine,
                                      llvm::StringRef Code,
                                      const Actuals &Given, Wrapper &Into) {
  const FunctionSpelling &Spelled = Listing.spelling(Routine);
  Into.Scope = Spelled.Scope;
  Into.Owner = Routine.Owner;
  if (Routine.Kind == FunctionKind::Lambda)
    Into.Owner = Routine.CapturedThis && Routine.CapturedThis->Ty->Element
                     ? Routine.CapturedThis->Ty->Element->Record
                     : nullptr;
  Into.HasTarget = Into.Owner && !Given.Target.empty();
  std::vector<std::string> Arguments;
  if (Into.HasTarget)
    Arguments.push_back(Given.Target);
  for (const auto &[Name, Position] : Spelled.Aliases)
    if (!Name.empty() && usesName(Code, Name) &&
        !llvm::is_contained(llvm::make_second_range(Into.Parameters), Name)) {
      const Parameter &Declared = Routine.Parameters[Position];
      const bool Copied = Declared.How == Passing::Value;
      const std::string &Type = Spelled.Parameters[Position];
      Into.Parameters.emplace_back(!Copied ? Type + " &"
                                   : Declared.Ty->isScalar()
                                       ? Type
                                       : Type + " const &",
                                   Name);
      // The call may move from it, and a contract means its value on entry.
      Arguments.push_back(Copied && Declared.Ty->Record
                              ? "repro::old(" + Given.Arguments[Position] + ")"
                              : Given.Arguments[Position]);
    }
  return Arguments;
}

Lines conjunction(llvm::ArrayRef<std::string> Operands) {
  if (Operands.size() == 1)
    return {"return bool(" + Operands.front() + ");"};
  Lines Text;
  for (const std::string &Operand : Operands)
    Text.push_back((Text.empty() ? "return (" : "    && (") + Operand + ")");
  Text.back() += ";";
  return Text;
}

/// The assert is part of a function, which has to run up to it.
Lines checkerBody(const Clause &Conjunct) {
  if (Conjunct.NamedFunctions.size() != 1 ||
      !Conjunct.NamedFunctions.front()->Parameters.empty())
    throw Obstacle(
        "the clause is an assert in a function that takes arguments");
  return {"bool holds_ = true;",
          "repro::on_assert = [&](unsigned line) { holds_ &= !(" +
              isLineOf(Conjunct.OnlyAssert) + "); };",
          "try { " + Conjunct.NamedFunctions.front()->ShortName +
              "(); } catch (...) { holds_ = false; }",
          "repro::on_assert = nullptr;", "return holds_;"};
}

/// Replaces each old(...) in Code by a variable that Before defines.
std::string hoistOld(std::string Code, Lines &Before) {
  for (std::size_t From = 0; From < Code.size();) {
    std::size_t At = findName(llvm::StringRef(Code).substr(From), "old");
    if (At == llvm::StringRef::npos)
      break;
    At += From;
    From = At + strlen("old");
    const std::size_t Open = Code.find_first_not_of(' ', From);
    if (Open == std::string::npos || Code[Open] != '(')
      continue;
    const std::size_t End = pastClosing(Code, Open);
    const std::string Name = "old" + std::to_string(Before.size() + 1) + "_";
    Before.push_back("const auto &" + Name + " = repro::old" +
                     Code.substr(Open, End - Open) + ";");
    Code.replace(At, End - At, Name);
  }
  return Code;
}

} // namespace

std::string isLineOf(const Location &Assert) {
  const std::string First = std::to_string(Assert.Line);
  return Assert.EndLine <= Assert.Line
             ? "line == " + First
             : "line >= " + First +
                   " && line <= " + std::to_string(Assert.EndLine);
}

std::string writeClauses(Draft &Listing, llvm::StringRef Name,
                         llvm::ArrayRef<const Clause *> Clauses) {
  const Class &Owner = *Clauses.front()->Owner;
  Wrapper Made{"bool", Listing.newName(Name), &Owner, true,
               Listing.spelling(Owner).Scope};
  std::vector<std::string> Operands;
  for (const Clause *Conjunct : Clauses)
    Operands.push_back(Conjunct->Condition.Text);
  Made.Body = Clauses.front()->OnlyAssert ? checkerBody(*Clauses.front())
                                          : conjunction(Operands);
  Made.write(Listing);
  return Made.Name;
}

std::string writePreconditions(Draft &Listing, llvm::StringRef Name,
                               const Function &Routine,
                               llvm::ArrayRef<const Predicate *> Conditions,
                               const Actuals &Given) {
  std::vector<std::string> Operands;
  for (const Predicate *Condition : Conditions)
    Operands.push_back(Condition->Text);
  Wrapper Made{.Result = "bool",
               .Name = Listing.newName(Name),
               .Body = conjunction(Operands)};
  const std::vector<std::string> Arguments =
      wrapContract(Listing, Routine, llvm::join(Operands, " "), Given, Made);
  Made.write(Listing);
  return Made.Name + "(" + llvm::join(Arguments, ", ") + ")";
}

std::string writePostcondition(Draft &Listing, const Function &Routine,
                               const Predicate &Condition, const Actuals &Given,
                               const std::string &Call) {
  const FunctionSpelling &Spelled = Listing.spelling(Routine);
  if (Spelled.Result.empty())
    throw Obstacle("the type of the result cannot be named");
  Wrapper Made{Spelled.Result, Listing.newName("checked_call")};
  std::vector<std::string> Arguments =
      wrapContract(Listing, Routine, Condition.Text, Given, Made);
  Made.Parameters.emplace_back("std::function<" + Spelled.Result + "()>",
                               "call_");
  Arguments.push_back("[&]() -> " + Spelled.Result + " { return " + Call +
                      "; }");

  const std::string Code = hoistOld(Condition.Text, Made.Body);
  std::string Result = Spelled.ResultNames[&Condition - Routine.Post.data()];
  if (Result.empty())
    Result = "result_";
  const bool Void = Spelled.Result == "void";
  Made.Body.push_back(Void ? "call_();"
                           : "decltype(auto) " + Result + " = call_();");
  Made.Body.push_back("repro::expect([&] { return bool(" + Code +
                      "); }, \"is false after the call\");");
  if (!Void)
    Made.Body.push_back("return std::forward<decltype(" + Result + ")>(" +
                        Result + ");");
  Made.write(Listing);
  return Made.Name + "(" + llvm::join(Arguments, ", ") + ")";
}

} // namespace invar::repro
