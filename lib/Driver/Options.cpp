// The table of options, from which both the parser and the help work.

#include "invar/Driver/Options.h"

#include "invar/Driver/Spelling.h"
#include "invar/Rules/Rule.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/Format.h"

#include <array>
#include <limits>

namespace invar {
namespace {

using llvm::Error;
using llvm::StringRef;

Error failure(const llvm::Twine &Message) {
  return llvm::createStringError(Message);
}

Error oneOf(StringRef Value, llvm::ArrayRef<std::string> Choices) {
  if (llvm::is_contained(Choices, Value))
    return Error::success();
  return failure("'" + Value + "' is not one of " + llvm::join(Choices, ", ") +
                 suggestion(Value, Choices));
}

Error setLimit(unsigned &Limit, StringRef Value) {
  if (Value.getAsInteger(10, Limit) || Limit == 0)
    return failure("'" + Value + "' is not a whole number from 1 to " +
                   llvm::Twine(std::numeric_limits<unsigned>::max()));
  return Error::success();
}

Error setRule(Options &Into, StringRef Value) {
  std::vector<std::string> Names;
  for (const Rule &Row : allRules())
    Names.push_back(Row.Name.str());
  Into.Verify.Rules.Rule = Value;
  return oneOf(Value, Names);
}

Error addSafety(Options &Into, StringRef Value) {
  RuleOptions &Rules = Into.Verify.Rules;
  for (const StringRef Item : llvm::split(Value, ',')) {
    if (Error Bad =
            oneOf(Item, {"overflow", "null", "bounds", "asserts", "all"}))
      return Bad;
    const bool All = Item == "all";
    Rules.CheckOverflow |= All || Item == "overflow";
    Rules.CheckNull |= All || Item == "null";
    Rules.CheckBounds |= All || Item == "bounds";
    Rules.CheckAsserts |= All || Item == "asserts";
  }
  return Error::success();
}

Error setExceptions(Options &Into, StringRef Value) {
  Into.Verify.Rules.AllExceptions = Value == "all";
  return oneOf(Value, {"visible", "all"});
}

/// Whether it has a name, a colon that is no part of a "::", and more.
bool isClassAndClause(StringRef Text) {
  std::size_t Colon = Text.find(':');
  while (Colon != StringRef::npos && Text.substr(Colon).starts_with("::"))
    Colon = Text.find(':', Colon + 2);
  return Colon != StringRef::npos && !Text.take_front(Colon).trim().empty() &&
         !Text.substr(Colon + 1).trim().empty();
}

Error addInvariant(Options &Into, StringRef Value) {
  if (!isClassAndClause(Value))
    return failure("'" + Value +
                   "' is not of the form 'ns::Class: expression'");
  Into.Frontend.Invariants.push_back(Value.str());
  return Error::success();
}

Error addAssertMacro(Options &Into, StringRef Value) {
  auto IsLetter = [](char Letter) {
    return llvm::isAlnum(Letter) || Letter == '_' || !llvm::isASCII(Letter);
  };
  if (llvm::isDigit(Value.front()) || !llvm::all_of(Value, IsLetter))
    return failure("'" + Value + "' is not the name of a macro");
  Into.Frontend.AssertMacros.push_back(Value.str());
  return Error::success();
}

Error setFormat(Options &Into, StringRef Value) {
  Into.Output = Value == "json"  ? Format::Json
                : Value == "dot" ? Format::Dot
                                 : Format::Text;
  return oneOf(Value, {"text", "json", "dot"});
}

Error setSolverLimit(Options &Into, StringRef Value) {
  return setLimit(Into.Verify.Solving.ResourceLimit, Value);
}

template <unsigned RuleOptions::*Limit>
Error setRuleLimit(Options &Into, StringRef Value) {
  return setLimit(Into.Verify.Rules.*Limit, Value);
}

template <std::string Options::*Text>
Error setText(Options &Into, StringRef Value) {
  Into.*Text = Value;
  return Error::success();
}

template <bool Options::*Flag> Error setFlag(Options &Into, StringRef) {
  Into.*Flag = true;
  return Error::success();
}

constexpr auto Table = std::to_array<OptionInfo>({
    {"rule", "NAME",
     "the proof rule: weak-s (default), weak-c, strong,\n"
     "sliced, callbacks, ideal, pointless or no-invariant",
     setRule},
    {"safety", "LIST",
     "also prove the absence of these: overflow, null,\n"
     "bounds, asserts, or all",
     addSafety},
    {"exceptions", "WHICH",
     "what may throw: visible (default), or all, which adds\n"
     "allocation and unseen functions",
     setExceptions},
    {"invariant", "'CLASS: EXPR'",
     "add a clause without editing the class; repeatable", addInvariant},
    {"assert-macro", "NAME", "read this macro as an assert; repeatable",
     addAssertMacro},
    {"solver-limit", "N", "the solver's resource units for one query",
     setSolverLimit},
    {"inline-depth", "N", "how deep calls are followed",
     setRuleLimit<&RuleOptions::InlineDepth>},
    {"routine-size", "N", "how many statements are executed for one routine",
     setRuleLimit<&RuleOptions::RoutineSize>},
    {"format", "FORMAT", "text (default), json, or dot for the call graph",
     setFormat},
    {"routine", "NAME", "report on this routine alone",
     setText<&Options::Routine>},
    {"dump-ir", "", "print the intermediate representation",
     setFlag<&Options::DumpIR>},
    {"dump-smt", "DIR", "write each query to DIR as an SMT-LIB file",
     setText<&Options::DumpSmt>},
    {"help", "", "print this help", setFlag<&Options::Help>},
    {"version", "", "print the version", setFlag<&Options::Version>},
});

Error unknownOption(StringRef Spelled, Front For) {
  std::vector<std::string> Names;
  for (const OptionInfo &Option : Table)
    Names.push_back("--" + Option.Name.str());
  std::string Hint = suggestion("--" + Spelled.ltrim('-').str(), Names);
  if (Hint.empty() && For == Front::Command && !Spelled.starts_with("--"))
    Hint = "; flags for the compiler go after '--'";
  return failure("unknown option '" + Spelled + "'" + Hint);
}

/// Applies the option Word, taking its value from Rest if it has none itself.
Error parseOption(StringRef Word, llvm::ArrayRef<std::string> &Rest, Front For,
                  Options &Into) {
  auto [Spelled, Value] = Word.split('=');
  StringRef Name = Spelled == "-h" ? "help" : Spelled;
  Name.consume_front("--");
  const auto *Option = llvm::find_if(
      Table, [&](const OptionInfo &Each) { return Each.Name == Name; });
  if (Option == Table.end())
    return unknownOption(Spelled, For);

  const bool Joined = Word.contains('=');
  if (Option->Value.empty()) {
    if (Joined)
      return failure("--" + Name + " takes no value");
  } else {
    if (!Joined && !Rest.empty() && !Rest.front().starts_with("--"))
      Value = Rest.consume_front();
    if (Value.empty())
      return failure("--" + Name + " needs a value: --" + Name + "=" +
                     Option->Value);
  }
  if (Error Bad = Option->Apply(Into, Value))
    return failure("--" + Name + ": " + llvm::toString(std::move(Bad)));
  return Error::success();
}

} // namespace

llvm::ArrayRef<OptionInfo> allOptions() { return Table; }

llvm::Expected<Options> parseOptions(llvm::ArrayRef<std::string> Arguments,
                                     Front For) {
  Options Result;
  while (!Arguments.empty()) {
    const StringRef Word = Arguments.consume_front();
    if (For == Front::Command && Word == "--") {
      Result.CompilerFlags = Arguments;
      break;
    }
    if (For == Front::Command && !Word.starts_with("-"))
      Result.Files.push_back(Word.str());
    else if (Error Bad = parseOption(Word, Arguments, For, Result))
      return Bad;
  }
  if (For == Front::Plugin && Result.Output != Format::Text)
    return failure("--format: the plugin reports through the compiler's "
                   "diagnostics; use the invar command for other formats");
  return Result;
}

void printOptionHelp(llvm::raw_ostream &Out) {
  constexpr unsigned Width = 27;
  Out << "options:\n";
  for (const OptionInfo &Option : Table) {
    std::string Usage = "--" + Option.Name.str();
    if (!Option.Value.empty())
      Usage += "=" + Option.Value.str();
    for (const StringRef Line : llvm::split(Option.Help, '\n'))
      Out << "  " << llvm::left_justify(std::exchange(Usage, ""), Width) << Line
          << '\n';
  }
}

void printVersion(llvm::raw_ostream &Out) {
  Out << "invar " INVAR_VERSION " (Clang " LLVM_VERSION_STRING ")\n";
}

} // namespace invar
