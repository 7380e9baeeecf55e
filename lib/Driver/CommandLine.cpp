// Reads a command line, and prints the help, by the table of options.

#include "invar/Driver/Options.h"

#include "invar/Driver/Suggestion.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

namespace invar {
namespace {

using llvm::Error;
using llvm::StringRef;

Error unknownOption(StringRef Spelled, Front For) {
  std::vector<std::string> Names;
  for (const OptionInfo &Option : allOptions())
    Names.push_back("--" + Option.Name.str());
  std::string Hint = suggestion("--" + Spelled.ltrim('-').str(), Names);
  // "-Iinclude" is close to "--include", but no option has a capital.
  if (For == Front::Command && !Spelled.starts_with("--") &&
      (Hint.empty() || llvm::any_of(Spelled, llvm::isUpper)))
    Hint = "; flags for the compiler go after '--'";
  return llvm::createStringError("unknown option '" + Spelled + "'" + Hint);
}

/// Word in its long form: "-j2" is "--jobs=2".
std::string spelledOut(StringRef Word) {
  if (Word.size() < 2 || Word[0] != '-' || Word[1] == 0)
    return Word.str();
  StringRef Value = Word.drop_front(2);
  Value.consume_front("=");
  // A long option that lacks a dash is a mistake, not a letter and its value.
  for (const OptionInfo &Option : allOptions())
    if (Word.drop_front().split('=').first == Option.Name)
      return Word.str();
  for (const OptionInfo &Option : allOptions()) {
    if (Option.Letter != Word[1])
      continue;
    if (Word.size() == 2)
      return "--" + Option.Name.str();
    if (!Option.Value.empty())
      return ("--" + Option.Name + "=" + Value).str();
  }
  return Word.str();
}

/// Applies the option Word, taking its value from Rest if it has none itself.
Error parseOption(StringRef Word, llvm::ArrayRef<std::string> &Rest, Front For,
                  Options &Into) {
  auto [Spelled, Value] = Word.split('=');
  StringRef Name = Spelled;
  Name.consume_front("--");
  const auto *Option = llvm::find_if(
      allOptions(), [&](const OptionInfo &Each) { return Each.Name == Name; });
  if (Option == allOptions().end())
    return unknownOption(Spelled, For);
  if (For == Front::Plugin && Option->Use == Scope::Command)
    return llvm::createStringError("--" + Name + " is for the invar command");

  const bool Joined = Word.contains('=');
  if (Option->Value.empty()) {
    if (Joined)
      return llvm::createStringError("--" + Name + " takes no value");
  } else {
    if (!Joined && !Rest.empty() && !Rest.front().starts_with("--"))
      Value = Rest.consume_front();
    if (Value.empty())
      return llvm::createStringError("--" + Name + " needs a value: --" + Name +
                                     "=" + Option->Value);
  }
  if (Error Bad = Option->Apply(Into, Value))
    return llvm::createStringError("--" + Name + ": " +
                                   llvm::toString(std::move(Bad)));
  Into.Settings.push_back({Name.str(), Value.str()});
  return Error::success();
}

} // namespace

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
    else if (Error Bad = parseOption(spelledOut(Word), Arguments, For, Result))
      return Bad;
  }
  if (For == Front::Plugin && Result.Output != Format::Text)
    return llvm::createStringError(
        "--format: the plugin reports through the compiler's "
        "diagnostics; use the invar command for other formats");
  return Result;
}

void printOptionHelp(llvm::raw_ostream &Out) {
  constexpr unsigned Width = 27;
  Out << "options:\n";
  for (const OptionInfo &Option : allOptions()) {
    std::string Usage = "--" + Option.Name.str();
    if (Option.Letter != 0)
      Usage = std::string{'-', Option.Letter} + ", " + Usage;
    if (!Option.Value.empty())
      Usage += "=" + Option.Value.str();
    for (const StringRef Line : llvm::split(Option.Help, '\n'))
      Out << "  " << llvm::left_justify(std::exchange(Usage, ""), Width) << Line
          << '\n';
  }
}

} // namespace invar
