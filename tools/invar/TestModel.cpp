#include "TestModel.h"

#include "Compile.h"

#include "invar/Driver/TextFile.h"
#include "invar/Library/Library.h"
#include "invar/ModelTest/Comparison.h"
#include "invar/ModelTest/Described.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"

namespace invar {
namespace {

using llvm::createStringError;
using llvm::Error;
using llvm::StringRef;
using modeltest::Subject;

constexpr llvm::StringLiteral Help =
    R"(usage: invar test-model [options] [FILE...] [-- compiler flags]

Runs generated programs on real types, and checks that their models allow what
happened. Each FILE is a model file, the name of a built-in one such as
'qt.yaml', or a file of subjects that ends in '.ops'. With none, the models
of the standard library are tested.

options:
  --subject=GLOB   test only the classes or subjects that match; repeatable
  --seed=N         which programs are generated (default 1)
  --rounds=N       how often each operation is used (default 1)
  --length=N       how many operations a trial has (default 3)
  --sample=N       run all trials, but verify only one in N (default 1)
  --compiler=PATH  the C++ compiler; by default $CXX, or else c++
  --link=FLAG      a flag for linking, such as -lQt5Core; repeatable
  --keep=DIR       keep the generated files in DIR
  --list-unused    list the entries under test that no trial uses
The limits of 'invar check', such as --solver-limit, apply too.

exit status:
  0  the models agree              2  could not run
  1  a model is wrong              3  a model only allows too much
)";

struct Request {
  modeltest::Settings How;
  std::vector<std::string> Globs;
  bool ListUnused = false;
  /// Those of the model files under test.
  std::vector<std::string> Entries;
  /// Those that the command shares with the others.
  Options Common;
};

/// Takes the command's own options, and leaves the rest to parseOptions.
llvm::Expected<Request> parseRequest(llvm::ArrayRef<std::string> Arguments) {
  Request Asked;
  modeltest::Settings &How = Asked.How;
  How.Compiler = llvm::sys::Process::GetEnv("CXX").value_or("c++");
  const std::map<StringRef, std::variant<unsigned *, std::string *,
                                         std::vector<std::string> *>>
      Targets{{"--subject", &Asked.Globs},   {"--seed", &How.Seed},
              {"--rounds", &How.Rounds},     {"--length", &How.Length},
              {"--compiler", &How.Compiler}, {"--link", &How.LinkFlags},
              {"--keep", &How.Folder},       {"--sample", &How.Sample}};
  std::vector<std::string> Rest;
  while (!Arguments.empty() && Arguments.front() != "--") {
    const std::string &Word = Arguments.consume_front();
    auto [Name, Value] = StringRef(Word).split('=');
    const auto Found = Targets.find(Name);
    if (Found == Targets.end()) {
      if (Word == "--list-unused")
        Asked.ListUnused = true;
      else
        Rest.push_back(Word);
      continue;
    }
    if (Name == Word && !Arguments.empty() &&
        !Arguments.front().starts_with("--"))
      Value = Arguments.consume_front();
    if (Value.empty())
      return createStringError(Name + " needs a value");
    if (auto *const *Text = std::get_if<std::string *>(&Found->second))
      **Text = Value;
    else if (auto *const *List =
                 std::get_if<std::vector<std::string> *>(&Found->second))
      (*List)->push_back(Value.str());
    else if (unsigned &Number = *std::get<unsigned *>(Found->second);
             Value.getAsInteger(10, Number) || Number == 0)
      return createStringError(Name + ": '" + Value +
                               "' is not a whole number from 1 on");
  }
  llvm::append_range(Rest, Arguments);
  if (Error Bad = parseOptions(Rest, Front::Command).moveInto(Asked.Common))
    return Bad;
  // The real compiler's default may be older than the operations.
  std::vector<std::string> &Flags = Asked.Common.CompilerFlags;
  Flags.insert(Flags.begin(), "-std=c++20");
  return Asked;
}

/// Also makes a model file's models those that the verifier uses.
llvm::Expected<std::vector<Subject>> subjectsIn(const std::string &File,
                                                modeltest::Catalogue &Known,
                                                Request &Asked) {
  const auto *Shipped = llvm::find_if(
      models::shippedFiles(), [&](const models::ShippedFile &Each) {
        return Each.Name == File && !llvm::sys::fs::exists(File);
      });
  const bool BuiltIn = Shipped != models::shippedFiles().end();
  llvm::Expected<std::string> Text =
      BuiltIn ? Shipped->Text.str() : readText(File);
  if (!Text)
    return Text.takeError();
  if (StringRef(File).ends_with(".ops"))
    return Known.read(*Text, File);
  llvm::Expected<models::ModelFile> Read = models::readModelFile(*Text, File);
  if (!Read)
    return Read.takeError();
  llvm::append_range(Asked.Entries, models::entriesOf(*Read));
  if (!BuiltIn)
    Asked.Common.Frontend.Models.push_back(
        std::make_shared<models::ModelFile>(*Read));
  return modeltest::subjectsOf(*Read, Known);
}

llvm::Expected<std::vector<Subject>> chooseSubjects(Request &Asked) {
  llvm::Expected<modeltest::Catalogue> Known = modeltest::Catalogue::standard();
  if (!Known)
    return Known.takeError();
  std::vector<Subject> All;
  if (Asked.Common.Files.empty())
    All = Known->Subjects;
  for (const std::string &File : Asked.Common.Files) {
    llvm::Expected<std::vector<Subject>> Found =
        subjectsIn(File, *Known, Asked);
    if (!Found)
      return Found;
    if (Found->empty())
      return createStringError("'" + File + "' has nothing to test");
    llvm::append_range(All, *Found);
  }
  auto Matches = [](StringRef Glob, const Subject &Each) {
    return matchesName(Glob, Each.Name) ||
           matchesName(Glob, StringRef(Each.Name).split(" as ").first);
  };
  for (const std::string &Glob : Asked.Globs)
    if (llvm::none_of(All, std::bind_front(Matches, Glob)))
      return createStringError("--subject: '" + Glob + "' matches nothing");
  std::erase_if(All, [&](const Subject &Each) {
    return !Asked.Globs.empty() &&
           llvm::none_of(Asked.Globs,
                         [&](StringRef Glob) { return Matches(Glob, Each); });
  });
  return All;
}

ExitStatus summarise(const modeltest::Tally &Counts, const Request &Asked) {
  if (Asked.ListUnused)
    for (const std::string &Entry :
         Asked.Entries.empty() ? allModelEntries() : Asked.Entries)
      if (!Counts.Used.contains(Entry))
        llvm::outs() << "unused: " << Entry << '\n';
  llvm::outs() << "invar: " << Counts.Exact << " trials exact, "
               << Counts.Approximated << " approximated, " << Counts.Loose
               << " loose, " << Counts.Wrong << " wrong\n";
  if (Counts.Crashed)
    return reportError("the real program crashed in " +
                       llvm::Twine(Counts.Crashed) + " of the trials");
  return Counts.Wrong   ? ExitStatus::Violated
         : Counts.Loose ? ExitStatus::Undecided
                        : ExitStatus::Proved;
}

bool lower(const std::string &File, const Options &Chosen,
           llvm::function_ref<void(const Program &)> Receive) {
  return compile(File, Chosen,
                 [&](const Program &Unit, FindingPrinter) { Receive(Unit); });
}

} // namespace

ExitStatus testModels(llvm::ArrayRef<std::string> Arguments) {
  llvm::Expected<Request> Asked = parseRequest(Arguments);
  if (!Asked)
    return reportError(Asked.takeError());
  if (Asked->Common.Help) {
    llvm::outs() << Help;
    return ExitStatus::Proved;
  }
  llvm::Expected<std::vector<Subject>> Subjects = chooseSubjects(*Asked);
  if (!Subjects)
    return reportError(Subjects.takeError());

  std::string &Folder = Asked->How.Folder;
  llvm::SmallString<128> Scratch;
  if (const std::error_code Code =
          Folder.empty() ? llvm::sys::fs::createUniqueDirectory(
                               "invar-test-model", Scratch)
                         : llvm::sys::fs::create_directories(Folder))
    return reportError("cannot create " +
                       (Folder.empty() ? "a folder" : "'" + Folder + "'") +
                       ": " + Code.message());
  if (Folder.empty())
    Folder = Scratch.str();
  const llvm::scope_exit Tidy([&] {
    if (!Scratch.empty())
      std::ignore = llvm::sys::fs::remove_directories(Scratch);
  });
  llvm::Expected<modeltest::Tally> Counts = modeltest::compare(
      std::move(*Subjects), Asked->How, Asked->Common, lower, llvm::outs());
  return Counts ? summarise(*Counts, *Asked) : reportError(Counts.takeError());
}

} // namespace invar
