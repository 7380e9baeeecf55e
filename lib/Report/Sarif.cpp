// The report as SARIF 2.1.0, in the form that GitHub's code scanning reads.

#include "invar/Report/Sarif.h"

#include "invar/Report/Formats.h"
#include "invar/Report/Identity.h"
#include "invar/Report/Paths.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/xxhash.h"

#include <nlohmann/json.hpp>

#include <map>

namespace invar {
namespace {

using Json = nlohmann::ordered_json;
using llvm::StringRef;

constexpr const char *Schema =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
    "sarif-schema-2.1.0.json";
constexpr const char *RootId = "%SRCROOT%";
constexpr std::size_t ResultsThatGitHubKeeps = 5000;

std::string uriPath(StringRef Path) {
  std::string Result;
  for (const char Letter : Path)
    if (llvm::isAlnum(Letter) || StringRef("/-._~").contains(Letter))
      Result += Letter;
    else
      Result += "%" + llvm::toHex(StringRef(&Letter, 1));
  return Result;
}

Json plain(StringRef Text) { return {{"text", asUtf8(Text)}}; }

/// In a message, "{0}" is a placeholder and "[a](0)" a link.
Json message(StringRef Text) {
  const bool LikeLink = Text.contains("](");
  std::string Escaped;
  for (const char Letter : Text) {
    if (Letter == '{' || Letter == '}')
      Escaped += Letter;
    else if (LikeLink && StringRef("[]\\").contains(Letter))
      Escaped += '\\';
    Escaped += Letter;
  }
  return plain(Escaped);
}

const char *levelOf(bool Undecided) { return Undecided ? "warning" : "error"; }

Json ruleJson(const CheckInfo &Info) {
  std::string Name;
  for (const StringRef Word : llvm::split(Info.Name, '-'))
    Name += Word.take_front().upper() + Word.drop_front().str();
  const std::string Help = (Info.Summary + " " + Info.Remedy).str();
  std::string Unmarked = Help;
  std::ranges::replace(Unmarked, '`', '\'');
  const char *Level = levelOf(Info.Id == Check::Undecided);
  return {
      {"id", Info.Name.str()},
      {"name", Name},
      {"shortDescription", plain(Info.Summary)},
      {"fullDescription", plain(Unmarked)},
      {"help", {{"text", Unmarked}, {"markdown", Help}}},
      {"defaultConfiguration", {{"level", Level}}},
      {"properties",
       {{"tags", Json::array({"correctness"})}, {"problem.severity", Level}}}};
}

/// GitHub shows little besides this, so it has what the notes cannot place.
std::string textOf(const Obligation &Finding) {
  std::string Text = Finding.Message;
  llvm::ArrayRef<Note> Notes = Finding.Notes;
  if (Finding.Result == Verdict::Undecided && !Notes.empty())
    Text += ", " + Notes.consume_front().Text;
  for (const Note &Each : Notes)
    if (!isInFile(Each.Where))
      Text += "; " + Each.Text;
  return Text + ".";
}

class SarifWriter {
public:
  SarifWriter(const Report &Run, const SarifContext &Context,
              SourceCache &Sources)
      : Run(Run), Context(Context), Sources(Sources) {}

  Json log();

private:
  Json artifact(StringRef File);
  Json region(const Location &Where, bool Empty);
  Json location(const Location &Where);
  Json step(const Location &Where, StringRef Text);
  Json primaryLocation(const Obligation &Finding);
  Json codeFlow(const Obligation &Finding);
  Json fix(llvm::ArrayRef<FixIt> Fixes);
  Json result(const Obligation &Finding);
  Json results();
  Json invocation();
  void assignFingerprints();

  const Report &Run;
  const SarifContext &Context;
  SourceCache &Sources;
  llvm::DenseMap<const Obligation *, std::string> Fingerprints;
};

Json SarifWriter::artifact(StringRef File) {
  const std::string &Real = Sources.realName(File);
  if (const std::optional<StringRef> Name = pathWithin(Context.Root, Real))
    return {{"uri", uriPath(*Name)}, {"uriBaseId", RootId}};
  return {{"uri", "file://" + uriPath(Real)}};
}

Json SarifWriter::region(const Location &Where, bool Empty) {
  auto Column = [&](unsigned Line, unsigned Bytes) {
    return Sources.column(*Where.File, Line, std::max(Bytes, 1U));
  };
  const unsigned Start = Column(Where.Line, Where.Column);
  Json Region = {{"startLine", Where.Line}, {"startColumn", Start}};
  if (!Empty && std::tie(Where.EndLine, Where.EndColumn) >
                    std::tie(Where.Line, Where.Column)) {
    Region["endLine"] = Where.EndLine;
    Region["endColumn"] = Column(Where.EndLine, Where.EndColumn);
  } else {
    Region["endLine"] = Where.Line;
    Region["endColumn"] = Empty ? Start : Start + 1;
  }
  return Region;
}

Json SarifWriter::location(const Location &Where) {
  return {{"physicalLocation",
           {{"artifactLocation", artifact(*Where.File)},
            {"region", region(Where, /*Empty=*/false)}}}};
}

Json SarifWriter::step(const Location &Where, StringRef Text) {
  Json Step = location(Where);
  Step["message"] = message(Text);
  return Step;
}

Json SarifWriter::primaryLocation(const Obligation &Finding) {
  Location Where = Finding.Where;
  for (const Note &Each : Finding.Notes)
    if (!isInFile(Where))
      Where = Each.Where;
  if (!isInFile(Where))
    Where = {std::make_shared<const std::string>(
                 Context.CheckedIn.lookup(Finding.Routine)),
             1, 1};
  Json Result = location(Where);
  Result["logicalLocations"] =
      Json::array({{{"fullyQualifiedName", asUtf8(Finding.Routine)},
                    {"kind", "function"}}});
  return Result;
}

// A flow runs in the order of time, but the notes begin with the end: that the
// clause is false.
Json SarifWriter::codeFlow(const Obligation &Finding) {
  std::vector<Note> Steps = Finding.Notes;
  Steps.push_back({Finding.Where, Finding.Message});
  const auto False = llvm::find_if(Steps, [&](const Note &Each) {
    return Each.Text.starts_with("'" + Finding.Clause + "' is ");
  });
  if (False != Steps.end())
    std::ranges::rotate(Steps, False + 1);
  Json Locations = Json::array();
  for (const Note &Each : Steps)
    if (isInFile(Each.Where))
      Locations.push_back({{"location", step(Each.Where, Each.Text)}});
  return {{"threadFlows", Json::array({{{"locations", Locations}}})}};
}

Json SarifWriter::fix(llvm::ArrayRef<FixIt> Fixes) {
  llvm::MapVector<StringRef, Json> Replacements;
  std::vector<std::string> Descriptions;
  for (const FixIt &Fix : Fixes) {
    Replacements[Sources.realName(*Fix.Where.File)].push_back(
        {{"deletedRegion", region(Fix.Where, /*Empty=*/true)},
         {"insertedContent", plain(Fix.Insertion)}});
    Descriptions.push_back(describe(Fix));
  }
  Json Changes;
  for (const auto &[File, InFile] : Replacements)
    Changes.push_back(
        {{"artifactLocation", artifact(File)}, {"replacements", InFile}});
  return {{"description", message(llvm::join(Descriptions, "; "))},
          {"artifactChanges", Changes}};
}

Json SarifWriter::result(const Obligation &Finding) {
  const bool Undecided = Finding.Result == Verdict::Undecided;
  Json Result = {
      {"ruleId", checkName(Finding).str()},
      {"ruleIndex",
       static_cast<unsigned>(Undecided ? Check::Undecided : Finding.Kind)},
      {"level", levelOf(Undecided)},
      {"message", message(textOf(Finding))},
      {"locations", Json::array({primaryLocation(Finding)})},
      {"partialFingerprints",
       {{"invarFinding/v1", Fingerprints.lookup(&Finding)}}}};
  for (const auto &[Index, Each] : llvm::enumerate(Finding.Notes))
    if (isInFile(Each.Where)) {
      Json Related = step(Each.Where, Each.Text);
      Related["id"] = Index + 1;
      Result["relatedLocations"].push_back(std::move(Related));
    }
  if (!Undecided && Result.contains("relatedLocations"))
    Result["codeFlows"] = Json::array({codeFlow(Finding)});
  auto IsPlaced = [](const FixIt &Fix) { return isInFile(Fix.Where); };
  if (!Finding.Fixes.empty() && llvm::all_of(Finding.Fixes, IsPlaced))
    Result["fixes"] = Json::array({fix(Finding.Fixes)});
  Result["properties"] = {{"about", infoOf(Finding.Kind).Name.str()},
                          {"entry", Finding.Entry},
                          {"clause", asUtf8(Finding.Clause)}};
  return Result;
}

// Equal findings are numbered down the file. Suppressed ones count too, so that
// to suppress one does not rename the next.
void SarifWriter::assignFingerprints() {
  std::multimap<std::tuple<unsigned, unsigned, StringRef>, const Obligation *>
      Findings;
  auto Add = [&](const Obligation &Item) {
    if (Item.Result != Verdict::Proved)
      Findings.insert(
          {{Item.Where.Line, Item.Where.Column, Item.Entry}, &Item});
  };
  for (const Obligation &Item : Run.results().Obligations)
    Add(Item);
  for (const SuppressedFinding &Item : Run.results().Suppressed)
    Add(Item.Finding);
  llvm::StringMap<unsigned> Counts;
  for (const Obligation *Item : llvm::make_second_range(Findings)) {
    const FindingKey Key = keyOf(*Item, Context.Root, Sources);
    const std::string Text =
        llvm::join_items('\n', Key.File, Key.Routine, Key.Signature, Key.Check,
                         Key.Clause, nameOf(Item->Result));
    Fingerprints[Item] =
        llvm::formatv("{0:x-16}:{1}", llvm::xxh3_64bits(Text), ++Counts[Text]);
  }
}

Json SarifWriter::results() {
  assignFingerprints();
  Json All = Json::array();
  for (const Verdict Wanted : {Verdict::Violated, Verdict::Undecided})
    for (const Obligation &Item : Run.results().Obligations)
      if (Item.Result == Wanted)
        All.push_back(result(Item));
  return All;
}

Json SarifWriter::invocation() {
  Json Notifications = Json::array();
  for (const std::string &File : Run.Failed) {
    const std::string Reason = Run.FailureReasons.lookup(File);
    const Json Place = {
        {"physicalLocation", {{"artifactLocation", artifact(File)}}}};
    Notifications.push_back(
        {{"level", "error"},
         {"message", message("Could not check " + File +
                             (Reason.empty() ? "." : ": " + Reason))},
         {"locations", Json::array({Place})}});
  }
  auto Warn = [&](const std::string &Text) {
    Notifications.push_back({{"level", "warning"}, {"message", message(Text)}});
  };
  if (!Run.results().RuleCaveat.empty())
    Warn(Run.results().RuleCaveat);
  const Tally Count = Run.tally();
  if (Count.Violated + Count.Undecided > ResultsThatGitHubKeeps)
    Warn(llvm::formatv("GitHub keeps only {0} of these results; a baseline "
                       "leaves out the known ones.",
                       ResultsThatGitHubKeeps));
  return {{"executionSuccessful", Run.Failed.empty()},
          {"toolExecutionNotifications", Notifications}};
}

Json SarifWriter::log() {
  Json Rules, Assumptions = Json::array();
  for (const CheckInfo &Info : allChecks())
    Rules.push_back(ruleJson(Info));
  for (const std::string &Text : Run.results().Assumptions)
    Assumptions.push_back(asUtf8(Text));
  const Tally Count = Run.tally();

  Json Only;
  Only["tool"]["driver"] = {{"name", "invar"},
                            {"version", Context.ToolVersion},
                            {"semanticVersion", Context.ToolVersion},
                            {"rules", Rules}};
  Only["invocations"] = Json::array({invocation()});
  Only["originalUriBaseIds"][RootId]["uri"] =
      "file://" + uriPath(StringRef(Context.Root).rtrim('/')) + "/";
  Only["columnKind"] = "utf16CodeUnits";
  Only["results"] = results();
  Only["properties"] = {{"proved", Count.Proved},
                        {"violated", Count.Violated},
                        {"undecided", Count.Undecided},
                        {"suppressed", Count.Suppressed},
                        {"assumptions", Assumptions}};
  return {{"$schema", Schema},
          {"version", "2.1.0"},
          {"runs", Json::array({std::move(Only)})}};
}

} // namespace

void printSarif(const Report &Run, const SarifContext &Context,
                SourceCache &Sources, llvm::raw_ostream &Out) {
  Out << SarifWriter(Run, Context, Sources)
             .log()
             .dump(2, ' ', /*ensure_ascii=*/false,
                   Json::error_handler_t::replace)
      << '\n';
}

} // namespace invar
