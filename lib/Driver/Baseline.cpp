// Baselines as JSON Lines: a header, then one object for each finding.

#include "invar/Driver/Baseline.h"

#include "invar/Report/Report.h"

#include "llvm/ADT/StringExtras.h"

#include <nlohmann/json.hpp>

namespace invar {
namespace {

using Json = nlohmann::ordered_json;
using llvm::StringRef;

constexpr const char *VersionKey = "invar-baseline";
constexpr int FormatVersion = 1;

constexpr auto KeyFields =
    std::to_array<std::pair<const char *, std::string FindingKey::*>>(
        {{"file", &FindingKey::File},
         {"routine", &FindingKey::Routine},
         {"signature", &FindingKey::Signature},
         {"check", &FindingKey::Check},
         {"clause", &FindingKey::Clause}});

/// The finding's line, with any run of spaces as one.
std::string sourceOf(const Obligation &Finding, SourceCache &Sources) {
  if (!isInFile(Finding.Where))
    return "";
  StringRef Line = Sources.line(*Finding.Where.File, Finding.Where.Line);
  Line.consume_front(ByteOrderMark);
  llvm::SmallVector<StringRef> Words;
  llvm::SplitString(Line, Words);
  constexpr std::size_t Longest = 200;
  return asUtf8(llvm::join(Words, " ").substr(0, Longest));
}

/// Null if Line is not an object of plain values.
Json flatObject(StringRef Line) {
  bool Nested = false;
  // To copy a deeply nested value would overflow the stack.
  auto KeepFlat = [&](int Depth, Json::parse_event_t, Json &) {
    Nested |= Depth > 1;
    return !Nested;
  };
  Json Value = Json::parse(Line.begin(), Line.end(), KeepFlat,
                           /*allow_exceptions=*/false);
  return Value.is_object() && !Nested ? Value : Json();
}

llvm::Error checkHeader(const Json &Header) {
  if (!Header.contains(VersionKey))
    return llvm::createStringError(
        "this is not a baseline; --write-baseline makes one");
  if (Header[VersionKey] != FormatVersion)
    return llvm::createStringError(
        "this invar reads version " + llvm::Twine(FormatVersion) +
        " of the baseline, not " + Header[VersionKey].dump());
  return llvm::Error::success();
}

llvm::Error readField(const Json &Entry, const char *Name, std::string &Into) {
  const auto Field = Entry.find(Name);
  if (Field == Entry.end() || !Field->is_string())
    return llvm::createStringError("the entry has no text for \"" +
                                   llvm::Twine(Name) + "\"");
  Into = Field->get<std::string>();
  return llvm::Error::success();
}

llvm::Error readEntry(const Json &Entry, FindingKey &Key, std::string &Source) {
  if (Entry.is_null())
    return llvm::createStringError("expected one finding, as a JSON object");
  for (const auto &[Name, Field] : KeyFields)
    if (llvm::Error Bad = readField(Entry, Name, Key.*Field))
      return Bad;
  std::string Result;
  if (llvm::Error Bad = readField(Entry, "verdict", Result))
    return Bad;
  Key.Undecided = Result == nameOf(Verdict::Undecided);
  if (!Key.Undecided && Result != nameOf(Verdict::Violated))
    return llvm::createStringError("the verdict '" + Result +
                                   "' is not violated or undecided");
  return readField(Entry, "source", Source);
}

} // namespace

llvm::Expected<Baseline> Baseline::parse(StringRef Text, StringRef File) {
  auto Placed = [&](std::size_t Line, llvm::Error Bad) {
    return llvm::createStringError(File + ":" + llvm::Twine(Line) + ": " +
                                   llvm::toString(std::move(Bad)));
  };
  const auto [Header, Entries] = Text.ltrim().split('\n');
  std::size_t Number = Text.drop_back(Text.ltrim().size()).count('\n') + 1;
  if (llvm::Error Bad = checkHeader(flatObject(Header)))
    return Placed(Number, std::move(Bad));
  Baseline Result;
  for (const StringRef Line : llvm::split(Entries, '\n')) {
    ++Number;
    if (Line.trim().empty())
      continue;
    FindingKey Key;
    std::string Source;
    if (llvm::Error Bad = readEntry(flatObject(Line), Key, Source))
      return Placed(Number, std::move(Bad));
    Result.Unclaimed[Key].insert(Source);
  }
  return Result;
}

std::string Baseline::print(llvm::ArrayRef<const Obligation *> Findings,
                            StringRef Root, SourceCache &Sources) {
  std::multiset<std::pair<FindingKey, std::string>> Entries;
  for (const Obligation *Finding : Findings)
    Entries.emplace(keyOf(*Finding, Root, Sources),
                    sourceOf(*Finding, Sources));
  std::string Text = Json{{VersionKey, FormatVersion}}.dump() + '\n';
  for (const auto &[Key, Source] : Entries) {
    Json Entry;
    for (const auto &[Name, Field] : KeyFields)
      Entry[Name] = Key.*Field;
    Entry["verdict"] =
        nameOf(Key.Undecided ? Verdict::Undecided : Verdict::Violated).str();
    Entry["source"] = Source;
    Text += Entry.dump() + '\n';
  }
  return Text;
}

bool Baseline::claim(const FindingKey &Key, std::optional<std::string> Source) {
  std::multiset<std::string> &Entries = Unclaimed[Key];
  const auto Entry = Source ? Entries.find(*Source) : Entries.begin();
  if (Entry == Entries.end())
    return false;
  Entries.erase(Entry);
  return true;
}

void Baseline::apply(Results &Found, StringRef Root, SourceCache &Sources) {
  // Unchanged lines claim their entries first, so that of two equal findings
  // the one that was added is the one shown.
  for (const bool SameLine : {true, false})
    suppress(Found, [&](Obligation &Finding) -> std::optional<Suppression> {
      const FindingKey Key = keyOf(Finding, Root, Sources);
      const Occurrence Here = {Key, Finding.Where.Line, Finding.Where.Column,
                               Finding.Entry};
      std::optional<std::string> Source;
      if (SameLine)
        Source = sourceOf(Finding, Sources);
      if (!Excused.contains(Here) && !claim(Key, std::move(Source)))
        return std::nullopt;
      Excused.insert(Here);
      return Suppression::Baseline;
    });
}

} // namespace invar
