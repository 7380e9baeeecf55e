// Reads .invar.yaml, whose keys are the rows of the option table.

#include "invar/Driver/Configuration.h"

#include "invar/Driver/Suggestion.h"
#include "invar/Driver/TextFile.h"
#include "invar/Library/ModelFile.h"
#include "invar/Report/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/YAMLParser.h"

namespace invar {
namespace {

namespace yaml = llvm::yaml;
using llvm::StringRef;

constexpr llvm::StringLiteral VersionKey = "version", FormatVersion = "1";
/// A list of classes, each with a list of clauses, is the deepest value.
constexpr unsigned DeepestValue = 3;
/// YAML's scanner takes quadratic time over brackets that stay open.
constexpr std::size_t LargestFile = 1 << 20;

/// A piece of text in the file.
struct Word {
  std::string Text;
  llvm::SMLoc Where;
};

/// Each step does nothing once one has failed.
class Reader {
public:
  Reader(StringRef Path, const Options &Given)
      : Path(Path), Given(Given), Result(Given) {}

  llvm::Expected<Options> read(StringRef Text);

private:
  void readDocument(yaml::Node *Root);
  void readEntry(yaml::KeyValueNode &Entry);
  void readModels(yaml::Node &Map);
  StringRef wordBefore(const yaml::Node &Node) const;
  bool isPlain(yaml::Node *Node);
  std::optional<Word> scalar(yaml::Node *Node);
  void flatten(yaml::Node *Node, const std::string &Prefix, unsigned Depth,
               std::vector<Word> &Into);
  std::vector<Word> valuesOf(const OptionInfo &Option, const Word &Key,
                             yaml::Node *Node);
  void apply(const OptionInfo &Option, const Word &Value);
  void reportUnknown(const Word &Key);
  void fail(llvm::SMLoc Where, const llvm::Twine &Message);
  bool failed() const { return !Failure.empty(); }

  StringRef Path;
  const Options &Given;
  Options Result;
  llvm::SourceMgr Sources;
  llvm::StringSet<> Keys;
  std::string Failure;
};

void Reader::fail(llvm::SMLoc Where, const llvm::Twine &Message) {
  if (failed())
    return;
  const auto [Line, Column] = Sources.FindBufferContainingLoc(Where) != 0
                                  ? Sources.getLineAndColumn(Where)
                                  : std::pair(1U, 1U);
  Failure = llvm::formatv("{0}:{1}:{2}: {3}", Path, Line, Column, Message);
}

/// The last word in front of Node, comments aside.
StringRef Reader::wordBefore(const yaml::Node &Node) const {
  const llvm::SMLoc Where = Node.getSourceRange().Start;
  if (Sources.FindBufferContainingLoc(Where) == 0)
    return "";
  const char *Start = Sources.getMemoryBuffer(1)->getBufferStart();
  StringRef Before(Start, Where.getPointer() - Start), Line;
  while (Line.empty() && !Before.empty()) {
    const std::size_t Break = Before.rfind('\n');
    Line = Before.substr(Break + 1).split('#').first.rtrim();
    Before = Before.take_front(Break == StringRef::npos ? 0 : Break);
  }
  return Line.substr(Line.find_last_of(" \t[") + 1);
}

// YAML would read "!closed && ready" as a tag, an anchor and "ready".
bool Reader::isPlain(yaml::Node *Node) {
  if (!Node || failed())
    return false;
  StringRef Marker =
      Node->getRawTag().empty() ? Node->getAnchor() : Node->getRawTag();
  if (const auto *Alias = llvm::dyn_cast<yaml::AliasNode>(Node))
    Marker = Alias->getName();
  // Of a lone "!closed" the parser keeps nothing.
  if (llvm::isa<yaml::NullNode>(Node)) {
    const StringRef Last = wordBefore(*Node);
    Marker = Last.starts_with("!") || Last.starts_with("&") ? Last : "";
  }
  if (!Marker.empty())
    fail(llvm::SMLoc::getFromPointer(Marker.data()),
         "put quotes round a value that starts with '!', '&' or '*'");
  return Marker.empty();
}

std::optional<Word> Reader::scalar(yaml::Node *Node) {
  if (!isPlain(Node))
    return std::nullopt;
  const llvm::SMLoc Where = Node->getSourceRange().Start;
  llvm::SmallString<64> Storage;
  if (const auto *Line = llvm::dyn_cast<yaml::ScalarNode>(Node)) {
    // The scanner lets the end of the file close a single quote.
    if (StringRef Raw = Line->getRawValue();
        !Raw.consume_front("'") || Raw.count('\'') % 2 == 1)
      return Word{Line->getValue(Storage).trim().str(), Where};
    fail(Where, "this quote is not closed");
    return std::nullopt;
  }
  if (const auto *Block = llvm::dyn_cast<yaml::BlockScalarNode>(Node))
    return Word{Block->getValue().trim().str(), Where};
  fail(Where, "expected a single value here");
  return std::nullopt;
}

// "Class: clause" means the same with and without quotes round it.
void Reader::flatten(yaml::Node *Node, const std::string &Prefix,
                     unsigned Depth, std::vector<Word> &Into) {
  if (!isPlain(Node))
    return;
  auto *List = llvm::dyn_cast<yaml::SequenceNode>(Node);
  auto *Map = llvm::dyn_cast<yaml::MappingNode>(Node);
  if (List && Depth != 0) {
    for (auto Item = List->begin(); Item != List->end(); ++Item) {
      flatten(&*Item, Prefix, Depth - 1, Into);
      if (failed())
        return;
    }
  } else if (Map && Depth > 1 && Prefix.empty()) {
    for (yaml::KeyValueNode &Entry : *Map) {
      if (const std::optional<Word> Name = scalar(Entry.getKey())) {
        const std::size_t Before = Into.size();
        flatten(Entry.getValue(), Name->Text + ": ", Depth - 1, Into);
        if (Into.size() == Before)
          fail(Name->Where, "'" + Name->Text + "' needs a value");
      }
      if (failed())
        return;
    }
  } else if (!llvm::isa<yaml::NullNode>(Node)) {
    if (const std::optional<Word> Value = scalar(Node))
      Into.push_back({Prefix + Value->Text, Value->Where});
  }
}

std::vector<Word> Reader::valuesOf(const OptionInfo &Option, const Word &Key,
                                   yaml::Node *Node) {
  const bool Commas = Option.Value == "LIST";
  const unsigned Depth = Option.Value.contains(':')          ? DeepestValue
                         : Commas || !Option.ListKey.empty() ? 1
                                                             : 0;
  std::vector<Word> Values, Items;
  flatten(Node, "", Depth, Values);
  if (Values.empty() && Depth == 0)
    fail(Key.Where, "'" + Key.Text + "' needs a value");
  if (!Commas)
    return Values;
  for (const Word &Value : Values)
    for (const StringRef Item : splitGlobs(Value.Text))
      Items.push_back({Item.str(), Value.Where});
  return Items;
}

void Reader::apply(const OptionInfo &Option, const Word &Value) {
  const StringRef Key = Option.key();
  const bool Flag = Option.Value.empty();
  if (Value.Text.empty())
    return fail(Value.Where, "'" + Key + "' needs a value");
  if (Flag && Value.Text == "false")
    return;
  if (Flag && Value.Text != "true")
    return fail(Value.Where,
                Key + ": '" + Value.Text + "' is not true or false");

  // A value that the command line overrides is checked all the same.
  Options Unused;
  const bool Overridden =
      Option.ListKey.empty() &&
      llvm::any_of(Given.Settings, [&](const Setting &Each) {
        return Each.Name == Option.Name;
      });
  Options &Into = Overridden ? Unused : Result;
  const StringRef Text = Flag ? StringRef() : Value.Text;
  const StringRef Folder = llvm::sys::path::parent_path(Path);
  if (llvm::Error Bad = Option.Configure ? Option.Configure(Into, Text, Folder)
                                         : Option.Apply(Into, Text))
    return fail(Value.Where, Key + ": " + llvm::toString(std::move(Bad)));
  Into.Settings.push_back({Option.Name.str(), Text.str()});
}

void Reader::reportUnknown(const Word &Key) {
  if (StringRef(Key.Text).contains("\u00A0"))
    return fail(Key.Where, "replace the no-break space here by a plain one");
  std::vector<std::string> Known = {VersionKey.str()};
  for (const OptionInfo &Option : allOptions()) {
    if (!Option.key().empty())
      Known.push_back(Option.key().str());
    else if (Option.Name == Key.Text)
      return fail(Key.Where, "'" + Key.Text + "' is no key; give --" +
                                 Key.Text + " on the command line");
  }
  const std::string Hint = suggestion(StringRef(Key.Text).lower(), Known);
  fail(Key.Where,
       "unknown key '" + Key.Text + "'" +
           (Hint.empty() ? "; the keys are " + llvm::join(Known, ", ") : Hint));
}

void Reader::readModels(yaml::Node &Map) {
  llvm::Expected<models::ModelFile> Read =
      models::readModels(Map, Sources, Path);
  if (Read)
    Result.Frontend.Models.push_back(
        std::make_shared<models::ModelFile>(std::move(*Read)));
  else if (std::string Why = llvm::toString(Read.takeError()); !failed())
    Failure = std::move(Why);
}

void Reader::readEntry(yaml::KeyValueNode &Entry) {
  const std::optional<Word> Key = scalar(Entry.getKey());
  if (!Key)
    return;
  if (!Keys.insert(Key->Text).second)
    return fail(Key->Where, "'" + Key->Text + "' is given twice");
  if (Key->Text == VersionKey) {
    if (llvm::isa_and_present<yaml::NullNode>(Entry.getValue()))
      return fail(Key->Where, "'" + VersionKey + "' needs a value");
    const std::optional<Word> Version = scalar(Entry.getValue());
    if (Version && Version->Text != FormatVersion)
      fail(Version->Where, "this invar reads version " + FormatVersion +
                               " of the configuration, not '" + Version->Text +
                               "'");
    return;
  }
  if (Key->Text == ModelsKey &&
      llvm::isa_and_present<yaml::MappingNode>(Entry.getValue()))
    return readModels(*Entry.getValue());
  const auto *Option = llvm::find_if(allOptions(), [&](const OptionInfo &Each) {
    return Each.key() == Key->Text;
  });
  if (Key->Text.empty() || Option == allOptions().end())
    return reportUnknown(*Key);
  for (const Word &Value : valuesOf(*Option, *Key, Entry.getValue()))
    apply(*Option, Value);
}

void Reader::readDocument(yaml::Node *Root) {
  if (!isPlain(Root) || llvm::isa<yaml::NullNode>(Root))
    return;
  auto *Map = llvm::dyn_cast<yaml::MappingNode>(Root);
  if (!Map)
    return fail(Root->getSourceRange().Start,
                "expected lines of the form 'key: value'");
  for (yaml::KeyValueNode &Entry : *Map) {
    readEntry(Entry);
    if (failed())
      return;
  }
}

llvm::Expected<Options> Reader::read(StringRef Text) {
  Sources.setDiagHandler(
      [](const llvm::SMDiagnostic &Problem, void *Self) {
        static_cast<Reader *>(Self)->fail(
            Problem.getLoc(), "not valid YAML: " + Problem.getMessage());
      },
      this);
  // The last glob or model that matches decides, so the command line's go last.
  Result.Checks.clear();
  Result.Frontend.Models.clear();
  yaml::Stream Documents(Text, Sources, /*ShowColors=*/false);
  for (yaml::Document &Each : Documents) {
    readDocument(Each.getRoot());
    if (failed())
      break;
  }
  if (failed())
    return llvm::createStringError(Failure);
  llvm::append_range(Result.Checks, Given.Checks);
  llvm::append_range(Result.Frontend.Models, Given.Frontend.Models);
  Result.Configuration = Path;
  return std::move(Result);
}

} // namespace

llvm::Expected<Options> applyConfiguration(StringRef Text, StringRef Path,
                                           const Options &Given) {
  if (Text.size() > LargestFile)
    return llvm::createStringError(Path +
                                   ": a configuration may hold at most 1 MiB");
  // The scanner looks one byte past the end.
  return Reader(Path, Given).read(Text.str());
}

llvm::Expected<Options> optionsFor(StringRef File, const Options &Given) {
  std::string Path = Given.Configuration;
  if (Path.empty()) {
    const std::optional<std::string> Folder = folderWith(
        ConfigurationName, llvm::sys::path::parent_path(absolutePath(File)));
    if (!Folder)
      return Given;
    Path = (StringRef(*Folder).rtrim('/') + "/" + ConfigurationName).str();
  }
  llvm::Expected<std::string> Text = readText(Path);
  if (!Text)
    return Text.takeError();
  return applyConfiguration(*Text, Path, Given);
}

std::string sourceRootFor(StringRef File, const Options &Given) {
  if (!Given.SourceRoot.empty())
    return realPath(Given.SourceRoot);
  const std::string Here = realPath("."), Source = realPath(File);
  // The repository at hand comes first, as File may be in a submodule of it.
  for (const auto &[Mark, From] :
       {std::pair<StringRef, StringRef>(".git", Here),
        {".git", Source},
        {ConfigurationName, Here}})
    if (std::optional<std::string> Root = folderWith(Mark, From);
        Root && pathWithin(*Root, Source))
      return *Root;
  return Here;
}

} // namespace invar
