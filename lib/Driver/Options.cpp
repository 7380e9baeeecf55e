// The table of options, and what each does with its value.

#include "invar/Driver/Options.h"

#include "invar/Driver/Configuration.h"
#include "invar/Driver/Suggestion.h"
#include "invar/Driver/TextFile.h"
#include "invar/Library/ModelFile.h"
#include "invar/Rule/Table.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/Path.h"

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

Error setLimit(unsigned &Limit, StringRef Value, unsigned Least = 1) {
  if (Value.getAsInteger(10, Limit) || Limit < Least)
    return failure("'" + Value + "' is not a whole number from " +
                   llvm::Twine(Least) + " to " +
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
    if (Error Bad = oneOf(
            Item, {"overflow", "null", "bounds", "asserts", "all", "none"}))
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

Error addClause(std::vector<std::string> &Clauses, StringRef Value) {
  if (!isClassAndClause(Value))
    return failure("'" + Value +
                   "' is not of the form 'ns::Class: expression'");
  Clauses.push_back(Value.str());
  return Error::success();
}

Error addInvariant(Options &Into, StringRef Value) {
  return addClause(Into.Frontend.Invariants, Value);
}

Error configureInvariant(Options &Into, StringRef Value, StringRef) {
  return addClause(Into.Frontend.InvariantsIfPresent, Value);
}

template <NamedContract::Kind Which>
Error addContract(Options &Into, StringRef Value) {
  const bool Bare = Which == NamedContract::Kind::CallbackFree;
  if (!Bare && !isClassAndClause(Value))
    return failure("'" + Value +
                   "' is not of the form 'ns::function: expression'");
  if (Bare && isClassAndClause(Value))
    return failure("'" + Value + "' is not the name of a function");
  Into.Frontend.Contracts.push_back({Which, Value.str()});
  return Error::success();
}

template <NamedContract::Kind Which>
Error configureContract(Options &Into, StringRef Value, StringRef) {
  if (Error Bad = addContract<Which>(Into, Value))
    return Bad;
  Into.Frontend.Contracts.back().Expected = false;
  return Error::success();
}

Error setClosedWorld(Options &Into, StringRef) {
  Into.Frontend.ClosedWorld = true;
  return Error::success();
}

Error setCounters(Options &Into, StringRef Value) {
  Into.Verify.Rules.BoundsCounters = Value == "bounded";
  return oneOf(Value, {"bounded", "wrap"});
}

Error setMovedFrom(Options &Into, StringRef Value) {
  Into.Verify.Rules.MovedFromUnusable = Into.Frontend.WithAllMoves =
      Value == "unusable";
  return oneOf(Value, {"valid", "unusable"});
}

Error addChecks(Options &Into, StringRef Value) {
  std::vector<std::string> Names;
  for (const CheckInfo &Row : allChecks())
    Names.push_back(Row.Name.str());
  for (const StringRef Glob : splitGlobs(Value)) {
    StringRef Name = Glob;
    Name.consume_front("-");
    Name = Name.ltrim();
    if (llvm::none_of(Names, std::bind_front(matchesName, Name))) {
      const bool Bare = !Name.starts_with("invar");
      return failure("'" + Name + "' matches no check" +
                     suggestion((Bare ? "invar-" : "") + Name.str(), Names));
    }
    Into.Checks.push_back(Glob.str());
  }
  return Error::success();
}

template <std::vector<PathPattern> Options::*Patterns>
Error configurePattern(Options &Into, StringRef Value, StringRef Folder) {
  (Into.*Patterns).emplace_back(Value, Folder);
  return Error::success();
}

template <std::vector<PathPattern> Options::*Patterns>
Error addPattern(Options &Into, StringRef Value) {
  return configurePattern<Patterns>(Into, Value, ".");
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

Error configureModels(Options &Into, StringRef Value, StringRef Folder) {
  llvm::SmallString<128> Path(llvm::sys::path::is_absolute(Value) ? ""
                                                                  : Folder);
  llvm::sys::path::append(Path, Value);
  llvm::Expected<std::string> Text = readText(Path);
  if (!Text)
    return Text.takeError();
  llvm::Expected<models::ModelFile> Read = models::readModelFile(*Text, Path);
  if (!Read)
    return Read.takeError();
  Into.Frontend.Models.push_back(
      std::make_shared<models::ModelFile>(std::move(*Read)));
  return Error::success();
}

Error addModels(Options &Into, StringRef Value) {
  return configureModels(Into, Value, "");
}

Error setFormat(Options &Into, StringRef Value) {
  Into.Output = Value == "json"    ? Format::Json
                : Value == "sarif" ? Format::Sarif
                : Value == "dot"   ? Format::Dot
                                   : Format::Text;
  return oneOf(Value, {"text", "json", "sarif", "dot"});
}

template <unsigned SolverOptions::*Limit>
Error setSolverLimit(Options &Into, StringRef Value) {
  return setLimit(Into.Verify.Solving.*Limit, Value);
}

template <unsigned FrontendOptions::*Limit>
Error setFrontendLimit(Options &Into, StringRef Value) {
  return setLimit(Into.Frontend.*Limit, Value);
}

Error setFileLimit(Options &Into, StringRef Value) {
  return setLimit(Into.Verify.FileLimit, Value);
}

template <unsigned RuleOptions::*Limit, unsigned Least = 1>
Error setRuleLimit(Options &Into, StringRef Value) {
  return setLimit(Into.Verify.Rules.*Limit, Value, Least);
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

template <auto ProjectOptions::*Member>
Error setForProject(Options &Into, StringRef Value) {
  auto &Target = Into.Project.*Member;
  using Type = std::remove_reference_t<decltype(Target)>;
  if constexpr (std::is_same_v<Type, unsigned>)
    return setLimit(Target, Value);
  else if constexpr (std::is_same_v<Type, bool>)
    Target = true;
  else if constexpr (std::is_same_v<Type, std::string>)
    Target = Value;
  else
    Target.push_back(Value.str());
  return Error::success();
}

Error setShard(Options &Into, StringRef Value) {
  ProjectOptions &Project = Into.Project;
  const auto [Number, Count] = Value.split('/');
  if (Number.getAsInteger(10, Project.ShardNumber) ||
      Count.getAsInteger(10, Project.ShardCount) || Project.ShardNumber == 0 ||
      Project.ShardNumber > Project.ShardCount)
    return failure("'" + Value +
                   "' is not of the form I/N, with I from 1 to N");
  return Error::success();
}

constexpr auto Table = std::to_array<OptionInfo>({
    {"rule", "NAME",
     "the proof rule: weak-s (default), weak-c, strong,\n"
     "sliced, callbacks, ideal, pointless or no-invariant",
     setRule},
    {"safety", "LIST",
     "also prove the absence of these: overflow, null,\n"
     "bounds, asserts, all, or none (default)",
     addSafety},
    {"exceptions", "WHICH",
     "what may throw: visible (default), or all, which adds\n"
     "allocation and unseen functions",
     setExceptions},
    {"invariant", "'CLASS: EXPR'",
     "add a clause without editing the class; repeatable", addInvariant,
     Scope::Proof, 0, "invariants", configureInvariant},
    {"pre", "'FUNCTION: EXPR'",
     "add a precondition without editing the function;\nrepeatable",
     addContract<NamedContract::Kind::Pre>, Scope::Proof, 0, "preconditions",
     configureContract<NamedContract::Kind::Pre>},
    {"post", "'FUNCTION: EXPR'",
     "add a postcondition in the same way; repeatable",
     addContract<NamedContract::Kind::Post>, Scope::Proof, 0, "postconditions",
     configureContract<NamedContract::Kind::Post>},
    {"callback-free", "FUNCTION",
     "declare a function callback-free; repeatable",
     addContract<NamedContract::Kind::CallbackFree>, Scope::Proof, 0,
     "callback-free", configureContract<NamedContract::Kind::CallbackFree>},
    {"closed-world", "",
     "the files that are checked have every override of\nthe user's virtual "
     "functions",
     setClosedWorld},
    {"counters", "WHICH",
     "a private 64-bit field that counts by one stays\nbounded (default), or "
     "may wrap",
     setCounters},
    {"max-size", "N", "a container of unknown size has at most N elements",
     setRuleLimit<&RuleOptions::MaxSize>},
    {"moved-from", "STATE",
     "a move leaves its source valid (default), or unusable\nbut for "
     "destruction and assignment",
     setMovedFrom},
    {"assert-macro", "NAME", "read this macro as an assert; repeatable",
     addAssertMacro, Scope::Proof, 0, "assert-macros"},
    {"models", "FILE",
     "read models of other libraries' classes from FILE;\n"
     "repeatable",
     addModels, Scope::Proof, 0, ModelsKey, configureModels},
    {"solver-limit", "N", "the solver's resource units for one query",
     setSolverLimit<&SolverOptions::ResourceLimit>},
    {"solver-timeout", "SECONDS", "stop a query that does not count its work",
     setSolverLimit<&SolverOptions::TimeoutSeconds>},
    {"memory-limit", "MB", "the memory that the solver may hold",
     setSolverLimit<&SolverOptions::Megabytes>},
    {"file-limit", "N", "the work for one file, in millions of steps",
     setFileLimit},
    {"clause-size", "N", "how many tokens one annotation may have",
     setFrontendLimit<&FrontendOptions::ClauseSize>},
    {"nesting-depth", "N", "how deeply clauses and code may nest",
     setFrontendLimit<&FrontendOptions::NestingDepth>},
    {"instance-limit", "N",
     "how often an unused template may instantiate itself",
     setFrontendLimit<&FrontendOptions::InstanceLimit>},
    {"inline-depth", "N", "how deep calls are followed",
     setRuleLimit<&RuleOptions::InlineDepth, 0>},
    {"routine-size", "N", "how many statements are executed for one routine",
     setRuleLimit<&RuleOptions::RoutineSize>},
    {"checks", "GLOBS",
     "turn checks off and on, as in clang-tidy:\n"
     "'-invar-leak' or '-*,invar-exit'",
     addChecks, Scope::Selection, 0, "checks"},
    {"include", "GLOB", "report only on files that match; repeatable",
     addPattern<&Options::Included>, Scope::Selection, 0, "include",
     configurePattern<&Options::Included>},
    {"exclude", "GLOB", "report on no file that matches; repeatable",
     addPattern<&Options::Excluded>, Scope::Selection, 0, "exclude",
     configurePattern<&Options::Excluded>},
    {"config", "FILE", "read FILE instead of the nearest .invar.yaml",
     setText<&Options::Configuration>, Scope::Run},
    {"format", "FORMAT",
     "text (default), json, sarif, or dot for the call graph", setFormat,
     Scope::Run},
    {"output", "FILE", "write the report to FILE",
     setText<&Options::OutputFile>, Scope::Command, 'o'},
    {"baseline", "FILE", "report only the findings that FILE does not list",
     setText<&Options::Baseline>, Scope::Command},
    {"write-baseline", "FILE",
     "accept the present findings, and list them in FILE",
     setText<&Options::NewBaseline>, Scope::Command},
    {"source-root", "DIR",
     "the folder that SARIF and baselines name files from;\n"
     "by default, that of the Git repository",
     setText<&Options::SourceRoot>, Scope::Command},
    {"build-path", "PATH",
     "take files and flags from this compile_commands.json,\n"
     "or from the one in this folder",
     setForProject<&ProjectOptions::Database>, Scope::Command, 'p'},
    {"jobs", "N", "work on N files at once; by default one for each core",
     setForProject<&ProjectOptions::Jobs>, Scope::Command, 'j'},
    {"cache", "DIR",
     "keep summaries and results in DIR; with -p the default\n"
     "is .invar-cache in the build folder",
     setForProject<&ProjectOptions::Cache>, Scope::Command},
    {"no-cache", "", "neither read nor write a cache",
     setForProject<&ProjectOptions::NoCache>, Scope::Command},
    {"stats", "", "list the files that had to be parsed or verified",
     setForProject<&ProjectOptions::Stats>, Scope::Command},
    {"shard", "I/N", "do part I of N, and write it with -o for 'invar merge'",
     setShard, Scope::Command},
    {"summaries", "PATH",
     "start from the shards of an earlier round, in this\n"
     "file or folder; repeatable",
     setForProject<&ProjectOptions::Summaries>, Scope::Command},
    {"routine", "NAME", "report on this routine alone",
     setText<&Options::Routine>, Scope::Run},
    {"dump-ir", "", "print the intermediate representation",
     setFlag<&Options::DumpIR>, Scope::Run},
    {"dump-smt", "DIR", "write each query to DIR as an SMT-LIB file",
     setText<&Options::DumpSmt>, Scope::Run},
    {"help", "", "print this help", setFlag<&Options::Help>, Scope::Run, 'h'},
    {"version", "", "print the version", setFlag<&Options::Version>,
     Scope::Run},
});

} // namespace

StringRef OptionInfo::key() const {
  if (Use != Scope::Proof && Use != Scope::Selection)
    return "";
  return ListKey.empty() ? Name : ListKey;
}

llvm::ArrayRef<OptionInfo> allOptions() { return Table; }

std::string fingerprint(const Options &Chosen) {
  std::string Text;
  auto Add = [&](StringRef Name, StringRef Value) {
    Text += (Name + ":" + llvm::Twine(Value.size()) + ":" + Value + ";").str();
  };
  Add("version", INVAR_VERSION " " LLVM_VERSION_STRING);
  Add("explain", Chosen.Verify.Explain ? "yes" : "no");
  Add("link", Chosen.Frontend.ForLinking ? "yes" : "no");
  // Where an invariant was given decides whether its class may be absent.
  for (const std::string &Invariant : Chosen.Frontend.InvariantsIfPresent)
    Add("if-present", Invariant);
  for (const auto &File : Chosen.Frontend.Models)
    Add(llvm::sys::path::filename(File->Path), File->Contents);
  for (const NamedContract &Contract : Chosen.Frontend.Contracts)
    if (!Contract.Expected)
      Add("if-present", Contract.Text);
  for (const OptionInfo &Option : Table)
    for (const Setting &Each : Chosen.Settings)
      if (Option.Use == Scope::Proof && Each.Name == Option.Name)
        Add(Each.Name, Each.Value);
  return Text;
}

StringRef toolVersion() { return INVAR_VERSION; }

void printVersion(llvm::raw_ostream &Out) {
  Out << "invar " INVAR_VERSION " (Clang " LLVM_VERSION_STRING ")\n";
}

} // namespace invar
