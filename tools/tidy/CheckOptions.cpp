// Turns CheckOptions into arguments for the parser that all fronts share.

#include "CheckOptions.h"

#include "invar/Driver/Suggestion.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/YAMLParser.h"

namespace invar {
namespace {

using llvm::StringRef;

std::array<std::string, 2> namesOf(const OptionInfo &Option) {
  std::string Snake = Option.Name.str();
  std::ranges::replace(Snake, '-', '_');
  return {Option.Name.str(), llvm::convertToCamelFromSnakeCase(Snake, true)};
}

bool appliesHere(const OptionInfo &Option) {
  return Option.Use != Scope::Command &&
         !llvm::is_contained({"help", "version", "format"}, Option.Name);
}

/// Splits at semicolons, but not at those within a clause's braces or quotes.
std::vector<StringRef> itemsOf(StringRef List) {
  std::vector<StringRef> Items;
  std::size_t Start = 0;
  int Depth = 0;
  for (std::size_t At = 0; At < List.size(); ++At) {
    if (List.substr(At).starts_with("';'")) {
      At += 2;
    } else if (List[At] == '"' && List.substr(At + 1).contains('"')) {
      At = List.find('"', At + 1);
    } else if (List[At] == ';' && Depth == 0) {
      Items.push_back(List.slice(std::exchange(Start, At + 1), At).trim());
    } else {
      Depth += (List[At] == '{') - (List[At] == '}');
    }
  }
  Items.push_back(List.substr(Start).trim());
  llvm::erase(Items, "");
  return Items;
}

llvm::Expected<const OptionInfo *> optionOf(StringRef Key) {
  const auto [Owner, Name] = Key.split('.');
  const bool IsCheck = llvm::any_of(
      allChecks(), [&](const CheckInfo &Row) { return Row.Name == Owner; });
  if (IsCheck || Owner == "invar")
    for (const OptionInfo &Option : allOptions())
      if (appliesHere(Option) && llvm::is_contained(namesOf(Option), Name))
        return &Option;
  return llvm::createStringError(
      "unknown option '" + Key + "'" +
      suggestion(Key, checkOptionKeys(IsCheck ? Owner : "invar")));
}

llvm::Error addArguments(const OptionInfo &Option, StringRef Key,
                         StringRef Value, std::vector<std::string> &Arguments) {
  const std::string Flag = "--" + Option.Name.str();
  if (!Option.Value.empty()) {
    const bool IsList = !Option.ListKey.empty();
    for (const StringRef Item : IsList ? itemsOf(Value) : std::vector{Value})
      Arguments.push_back(Flag + "=" + Item.str());
    return llvm::Error::success();
  }
  const std::optional<bool> IsOn = llvm::yaml::parseBool(Value);
  if (!IsOn)
    return llvm::createStringError(Key + ": '" + Value +
                                   "' is not true or false");
  if (*IsOn)
    Arguments.push_back(Flag);
  return llvm::Error::success();
}

} // namespace

std::vector<std::string> checkOptionKeys(StringRef Owner) {
  std::vector<std::string> Keys;
  for (const OptionInfo &Option : allOptions())
    if (appliesHere(Option))
      for (const std::string &Name : namesOf(Option))
        Keys.push_back(Owner.str() + "." + Name);
  return Keys;
}

bool isOurKey(StringRef Key) {
  return Key.starts_with("invar.") || Key.starts_with("invar-");
}

llvm::Expected<Options> parseCheckOptions(const CheckOptions &Given) {
  std::vector<std::string> Arguments;
  llvm::StringMap<std::string> FirstKeys;
  for (const auto &[Key, Value] : Given) {
    llvm::Expected<const OptionInfo *> Option = optionOf(Key);
    if (!Option)
      return Option.takeError();
    const auto [First, IsNew] = FirstKeys.try_emplace((*Option)->Name, Key);
    if (Given.at(First->second) != Value)
      return llvm::createStringError(
          "'" + First->second + "' and '" + Key +
          "' differ, but all checks share one value");
    if (!IsNew)
      continue;
    if (llvm::Error Bad = addArguments(**Option, Key, Value, Arguments))
      return Bad;
  }
  llvm::Expected<Options> Parsed = parseOptions(Arguments, Front::Plugin);
  // They hold for a whole project, in which most files lack the class.
  if (Parsed)
    Parsed->Frontend.allowAbsence();
  return Parsed;
}

} // namespace invar
