// Reads a model file.

#include "invar/Library/ModelFile.h"

#include "MemberReader.h"
#include "Vocabulary.h"

#include "llvm/ADT/StringExtras.h"

#include <set>

namespace invar::models {
namespace {

using llvm::StringRef;

constexpr llvm::StringLiteral FormatVersion = "1";
/// YAML's scanner takes quadratic time over brackets that stay open.
constexpr std::size_t LargestFile = 1 << 20;

/// The name of a template or class, and the words in its angle brackets.
struct Spelling {
  std::string Name;
  llvm::SmallVector<StringRef> Arguments;
  /// The number of names after the brackets.
  unsigned Nesting = 0;
};

bool isQualifiedName(StringRef Name) {
  return llvm::all_of(llvm::split(Name, "::"), isIdentifier);
}

class Reader {
public:
  Reader(Document &File, StringRef Path) : File(File) { Result.Path = Path; }

  llvm::Expected<ModelFile> read(const Item &Root, bool NeedsVersion);

private:
  Spelling spelling(StringRef Text, llvm::SMLoc Where);
  std::vector<std::string> names(const Item &List);
  void readBase(const Item &Name, ClassModel &Class);
  void readWhere(const Item &Map, ClassModel &Class);
  void readLike(const Item &Like, ClassModel &Class);
  void readInstability(const Item &Entry, ClassModel &Class);
  void readMembers(const Item &Entry, ClassModel &Class);
  void readTest(const Item &Map, TestPlan &Test);
  void readClass(const Item &Entry);
  void readBehaviours(const Item &Map, decltype(ModelFile::Macros) &Into);

  Document &File;
  ModelFile Result;
};

Spelling Reader::spelling(StringRef Text, llvm::SMLoc Where) {
  Text.consume_front("::");
  const auto [Before, Rest] = Text.split('<');
  const auto [Inside, After] = Rest.split('>');
  Spelling Parts{(Before.rtrim() + After).str(), {}, 0};
  Parts.Nesting = After.count("::");
  if (!Inside.empty())
    for (const StringRef Argument : llvm::split(Inside, ','))
      Parts.Arguments.push_back(Argument.trim());
  if (!isQualifiedName(Parts.Name) || Text.count('<') != Text.count('>') ||
      !llvm::all_of(Parts.Arguments, [](StringRef Argument) {
        Argument.consume_front("const ");
        return isIdentifier(Argument);
      }))
    File.fail(Where, "'" + Text +
                         "' is not a name such as 'ns::Class' or "
                         "'ns::Class<K, V>'");
  return Parts;
}

std::vector<std::string> Reader::names(const Item &List) {
  std::vector<std::string> Names;
  for (const Item &Word : File.words(List))
    Names.push_back(Word.Text);
  return Names;
}

void Reader::readBase(const Item &Name, ClassModel &Class) {
  const std::string Wanted = spelling(File.text(Name), Name.Where).Name;
  const auto Base = llvm::find_if(Result.Classes, [&](const ClassModel &Each) {
    return Each.Name == Wanted;
  });
  if (Base == Result.Classes.end())
    return File.fail(Name.Where,
                     "no class '" + Wanted + "' comes earlier in this file");
  Class = *Base;
  Class.Test.Types.clear();
}

void Reader::readWhere(const Item &Map, ClassModel &Class) {
  Class.Where.clear();
  for (const Item &Each : File.entries(Map))
    Class.Where[Each.Key] = names(Each);
}

void Reader::readLike(const Item &Like, ClassModel &Class) {
  const Spelling Parts = spelling(File.text(Like), Like.Where);
  Class.Like = Parts.Name;
  Class.LikeArguments.clear();
  for (StringRef Argument : Parts.Arguments) {
    const bool Const = Argument.consume_front("const ");
    Class.LikeArguments.push_back({Argument.str(), Const});
  }
  if (Class.Like == LikeBase)
    return;
  const Counterpart *Row = findCounterpart(Class.Like);
  if (!Row) {
    std::string All = LikeBase.str();
    for (const Counterpart &Each : allCounterparts())
      All += " " + Each.Name.str();
    return File.fail(Like.Where, notOneOf(Class.Like, All));
  }
  const std::size_t Given = Parts.Arguments.size(),
                    Most = Row->Needed + Row->Optional.count(' ') +
                           !Row->Optional.empty();
  if (Given != 0 && (Given < Row->Needed || Given > Most))
    File.fail(Like.Where,
              "the number of arguments of " + Row->Name + " must be " +
                  llvm::Twine(Row->Needed) +
                  (Most > Row->Needed ? " to " + std::to_string(Most) : ""));
}

void Reader::readInstability(const Item &Entry, ClassModel &Class) {
  const Item *List = Entry.find("pointers-lost-on");
  const Counterpart *Row = findCounterpart(Class.Like);
  const bool Container = Row && Row->isContainer();
  if (List && !Container)
    File.fail(List->KeyWhere, "'pointers-lost-on' is for a class that is like "
                              "a container");
  if (!List && Entry.find("extends"))
    return;
  // Unless the file says otherwise, anything may move the elements.
  const bool Any = Container && !List;
  Instability &Lost = Class.PointersLost = {Any, Any, Any, Any};
  if (!List)
    return;
  constexpr llvm::StringLiteral Events = "insert erase move detach";
  for (const Item &Word : File.words(*List)) {
    if (!library::isAmong(Word.Text, Events))
      File.fail(Word.Where, notOneOf(Word.Text, Events));
    Lost.Insert |= Word.Text == "insert";
    Lost.Erase |= Word.Text == "erase";
    Lost.Move |= Word.Text == "move";
    Lost.Detach |= Word.Text == "detach";
  }
}

void Reader::readMembers(const Item &Entry, ClassModel &Class) {
  MemberReader Members(File, Class);
  if (const Item *State = Entry.find("state")) {
    const Counterpart *Row = findCounterpart(Class.Like);
    if (!Row || !Row->isContainer())
      File.fail(State->KeyWhere,
                "'state' is for a class that is like a container");
    llvm::append_range(Class.State, names(*State));
  }
  if (const Item *Helpers = Entry.find("helpers"))
    for (const Item &Each : File.entries(*Helpers)) {
      MemberModel Helper = Members.helper(Each);
      const auto Old = llvm::find_if(Class.Helpers, [&](const auto &Other) {
        return Other.Name == Helper.Name;
      });
      if (Old == Class.Helpers.end())
        Class.Helpers.push_back(std::move(Helper));
      else if (Old->Parameters->size() == Helper.Parameters->size())
        *Old = std::move(Helper);
      else
        File.fail(Each.KeyWhere, "a helper keeps its number of parameters");
    }
  if (const Item *Holds = Entry.find("holds"))
    Class.Holds = Members.fact(*Holds);
  std::vector<MemberModel> Own;
  if (const Item *Map = Entry.find("members"))
    for (const Item &Each : File.entries(*Map))
      llvm::append_range(Own, Members.members(Each));
  if (const Item *Same = Entry.find("same"))
    for (const Item &Word : File.words(*Same)) {
      if (Word.Text == "all")
        Class.RestIsSame = true;
      else
        Own.push_back(Members.same(Word));
    }
  Class.Members.insert(Class.Members.begin(), Own.begin(), Own.end());
}

void Reader::readTest(const Item &Map, TestPlan &Test) {
  for (const Item &Entry : File.entries(
           Map, "include types operations observations start without")) {
    if (Entry.Key == "start") {
      Test.Start = File.text(Entry);
      continue;
    }
    std::vector<std::string> &List = Entry.Key == "include"   ? Test.Include
                                     : Entry.Key == "types"   ? Test.Types
                                     : Entry.Key == "without" ? Test.Without
                                     : Entry.Key == "operations"
                                         ? Test.Operations
                                         : Test.Observations;
    List.clear();
    for (const Item &Each : File.texts(Entry))
      List.push_back(Each.Text);
  }
}

void Reader::readClass(const Item &Entry) {
  const Spelling Parts = spelling(Entry.Key, Entry.KeyWhere);
  if (llvm::any_of(Result.Classes, [&](const ClassModel &Each) {
        return Each.Name == Parts.Name;
      }))
    File.fail(Entry.KeyWhere, "'" + Parts.Name + "' is given twice");
  if (StringRef(Parts.Name).starts_with("std::"))
    File.fail(Entry.KeyWhere, "the standard library's models are built in");
  ClassModel Class;
  const bool None = Entry.Text == "none";
  // 'Class: std::vector' is short for 'like' and 'same: all'.
  const bool Short = Entry.Is == Item::Kind::Text && !None;
  if (Entry.Is != Item::Kind::Text)
    File.expectMap(Entry,
                   "like extends where pointers-lost-on state holds same "
                   "members helpers observers assumes test");
  if (const Item *Base = Entry.find("extends"))
    readBase(*Base, Class);
  Class.Name = Parts.Name;
  Class.Parameters = {Parts.Arguments.begin(), Parts.Arguments.end()};
  Class.Nesting = Parts.Nesting;
  Class.Place = File.place(Entry.KeyWhere);
  Class.RestIsSame |= Short;

  if (const Item *Where = Entry.find("where"))
    readWhere(*Where, Class);
  for (const std::string &Name : llvm::make_first_range(Class.Where))
    if (!llvm::is_contained(Class.Parameters, Name))
      File.fail(Entry.KeyWhere,
                "'where' names '" + Name + "', which is no parameter here");
  if (const Item *Like = Short ? &Entry : Entry.find("like"))
    readLike(*Like, Class);
  if (const Item *Observers = Entry.find("observers"))
    llvm::append_range(Class.Observers, names(*Observers));
  if (!None && Class.Like.empty() == Class.Observers.empty())
    File.fail(Entry.KeyWhere, "a class needs either 'like' or 'observers'");
  for (const StringRef Key : {"holds", "same", "members", "helpers"})
    if (const Item *Found = Entry.find(Key); Found && Class.Like.empty())
      File.fail(Found->KeyWhere, "'" + Key + "' needs 'like'");
  readInstability(Entry, Class);
  readMembers(Entry, Class);
  if (const Item *Assumes = Entry.find("assumes"))
    Class.Assumes = File.text(*Assumes);
  if (const Item *Test = Entry.find("test"))
    readTest(*Test, Class.Test);
  Result.Classes.push_back(std::move(Class));
}

void Reader::readBehaviours(const Item &Map,
                            decltype(ModelFile::Macros) &Into) {
  constexpr llvm::StringLiteral Choices = "reads calls-out opaque none";
  for (const Item &Entry : File.entries(Map)) {
    StringRef Name = Entry.Key;
    Name.consume_front("::");
    if (!isQualifiedName(Name))
      File.fail(Entry.KeyWhere,
                "'" + Name + "' is not a name such as 'ns::function'");
    const StringRef Word = File.text(Entry);
    if (!library::isAmong(Word, Choices))
      File.fail(Entry.Where, notOneOf(Word, Choices));
    Into[Name.str()] = Word == "reads"       ? Behaviour::Reads
                       : Word == "calls-out" ? Behaviour::CallsOut
                       : Word == "opaque"    ? Behaviour::Opaque
                                             : Behaviour::Unknown;
  }
}

llvm::Expected<ModelFile> Reader::read(const Item &Root, bool NeedsVersion) {
  // A later version may have keys that this one lacks.
  const Item *Version = Root.find("version");
  if (Version && File.text(*Version) != FormatVersion)
    File.fail(Version->Where, "this invar reads version " + FormatVersion +
                                  " of model files, not '" + Version->Text +
                                  "'");
  for (const Item &Entry :
       File.entries(Root, "version folders classes functions macros test")) {
    if (Entry.Key == "folders")
      for (const Item &Each : File.texts(Entry))
        Result.Folders.push_back(Each.Text);
    else if (Entry.Key == "classes")
      for (const Item &Each : File.entries(Entry))
        readClass(Each);
    else if (Entry.Key == "test")
      readTest(Entry, Result.Test);
    else if (Entry.Key != "version")
      readBehaviours(Entry,
                     Entry.Key == "macros" ? Result.Macros : Result.Functions);
  }
  if (!Version && NeedsVersion)
    File.fail(Root.Where,
              "a model file needs the line 'version: " + FormatVersion + "'");
  if (File.failed())
    return File.error();
  Result.Contents = Root.flat();
  return std::move(Result);
}

} // namespace

std::string entryName(StringRef Place, StringRef Name) {
  return (Place + ": '" + Name + "'").str();
}

std::vector<std::string> entriesOf(const ModelFile &File) {
  std::vector<std::string> All;
  // A class shares members with those that extend it.
  std::set<std::string> Seen;
  auto Add = [&](StringRef Place, StringRef Name) {
    if (Seen.insert(entryName(Place, Name)).second)
      All.push_back(entryName(Place, Name));
  };
  for (const ClassModel &Class : File.Classes) {
    if (!Class.isEmpty())
      Add(Class.Place, Class.Name);
    for (const MemberModel &Member : Class.Members)
      if (Member.Body || !Member.Standard.empty())
        Add(Member.Place, Member.Name);
    for (const std::string &Name : Class.Observers)
      Add(Class.Place, Name);
  }
  for (const auto &[Name, Does] : File.Functions)
    if (Does != Behaviour::Unknown)
      Add(File.Path, Name);
  return All;
}

llvm::Expected<ModelFile> readModels(llvm::yaml::Node &Root,
                                     const llvm::SourceMgr &Sources,
                                     StringRef Path) {
  Document File(Sources, Path);
  return Reader(File, Path).read(File.convert(&Root, {}), false);
}

llvm::Expected<ModelFile> readModelFile(StringRef Text, StringRef Path) {
  if (Text.size() > LargestFile)
    return llvm::createStringError(Path +
                                   ": a model file may hold at most 1 MiB");
  llvm::SourceMgr Sources;
  Document File(Sources, Path);
  Sources.setDiagHandler(
      [](const llvm::SMDiagnostic &Problem, void *Into) {
        static_cast<Document *>(Into)->fail(
            Problem.getLoc(), "not valid YAML: " + Problem.getMessage());
      },
      &File);
  // The scanner looks one byte past the end.
  const std::string Terminated = Text.str();
  llvm::yaml::Stream Documents(Terminated, Sources, /*ShowColors=*/false);
  Item Root;
  for (llvm::yaml::Document &Each : Documents) {
    Item Next = File.convert(Each.getRoot(), {});
    if (Root.Is == Item::Kind::Empty)
      Root = std::move(Next);
    else if (Next.Is != Item::Kind::Empty)
      File.fail(Next.Where, "a model file holds one YAML document");
    if (File.failed())
      break;
  }
  return Reader(File, Path).read(Root, true);
}

} // namespace invar::models
