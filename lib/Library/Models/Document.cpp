// A YAML document as a tree, and the first error in it.

#include "Document.h"

#include "invar/Library/Families.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace invar::models {

namespace yaml = llvm::yaml;
using llvm::SMLoc;
using llvm::StringRef;

/// The operations in the test of a class lie deepest.
constexpr unsigned Deepest = 5;

const Item *Item::find(StringRef Wanted) const {
  const auto Found = llvm::find_if(
      Items, [&](const Item &Each) { return Each.Key == Wanted; });
  return Found == Items.end() ? nullptr : &*Found;
}

SMLoc Item::at(std::size_t Offset) const {
  return Verbatim ? SMLoc::getFromPointer(Where.getPointer() + Offset) : Where;
}

std::string Item::flat() const {
  std::string Result =
      llvm::formatv("{0}:{1}{2}:{3}(", Key.size(), Key, Text.size(), Text);
  for (const Item &Each : Items)
    Result += Each.flat();
  return Result + ")";
}

std::string Document::place(SMLoc Where) const {
  if (Sources.FindBufferContainingLoc(Where) == 0)
    return (Path + ":1:1").str();
  const auto [Line, Column] = Sources.getLineAndColumn(Where);
  return llvm::formatv("{0}:{1}:{2}", Path, Line, Column);
}

void Document::fail(SMLoc Where, const llvm::Twine &Message) {
  if (!failed())
    Failure = (place(Where) + ": " + Message).str();
}

void Document::convertEntry(yaml::KeyValueNode &Entry, Item &Map,
                            unsigned Depth) {
  const Item Key = convert(Entry.getKey(), Map.Where, Deepest);
  if (Key.Text.empty())
    fail(Key.Where, "expected a key here");
  if (Map.find(Key.Text))
    fail(Key.Where, "'" + Key.Text + "' is given twice");
  if (failed())
    return;
  Item &Value =
      Map.Items.emplace_back(convert(Entry.getValue(), Key.Where, Depth + 1));
  Value.Key = Key.Text;
  Value.KeyWhere = Key.Where;
}

Item Document::convert(yaml::Node *Node, SMLoc Where, unsigned Depth) {
  Item Result{.Where = Where};
  if (!Node || failed() || llvm::isa<yaml::NullNode>(Node))
    return Result;
  Result.Where = Node->getSourceRange().Start;
  llvm::SmallString<64> Storage;
  if (llvm::isa<yaml::AliasNode>(Node) || !Node->getRawTag().empty() ||
      !Node->getAnchor().empty()) {
    fail(Where, "put quotes round a value that starts with '!', '&' or '*'");
  } else if (const auto *Line = llvm::dyn_cast<yaml::ScalarNode>(Node)) {
    Result.Is = Item::Kind::Text;
    Result.Text = Line->getValue(Storage).trim();
    Result.Verbatim = Line->getRawValue().starts_with(Result.Text);
  } else if (const auto *Lines = llvm::dyn_cast<yaml::BlockScalarNode>(Node)) {
    Result.Is = Item::Kind::Text;
    Result.Text = Lines->getValue().trim();
    Result.Where = Where;
  } else if (Depth >= Deepest) {
    fail(Result.Where, "expected a single value here");
  } else if (auto *List = llvm::dyn_cast<yaml::SequenceNode>(Node)) {
    Result.Is = Item::Kind::List;
    for (yaml::Node &Each : *List)
      if (Result.Items.push_back(convert(&Each, Where, Depth + 1)); failed())
        break;
  } else if (auto *Map = llvm::dyn_cast<yaml::MappingNode>(Node)) {
    Result.Is = Item::Kind::Map;
    for (yaml::KeyValueNode &Entry : *Map)
      if (convertEntry(Entry, Result, Depth); failed())
        break;
  }
  if (StringRef(Result.Text).contains("\u00A0"))
    fail(Result.Where, "replace the no-break space here by a plain one");
  return Result;
}

StringRef Document::text(const Item &Value) {
  if (Value.Is == Item::Kind::List || Value.Is == Item::Kind::Map)
    fail(Value.Where, "expected a single value here");
  else if (Value.Text.empty())
    fail(Value.Where, Value.Key.empty() ? "an item of this list is empty"
                                        : "'" + Value.Key + "' needs a value");
  return Value.Text;
}

llvm::ArrayRef<Item> Document::texts(const Item &Value) {
  const llvm::ArrayRef<Item> All = Value.Is == Item::Kind::List
                                       ? llvm::ArrayRef(Value.Items)
                                       : llvm::ArrayRef(Value);
  for (const Item &Each : All)
    text(Each);
  return failed() ? llvm::ArrayRef<Item>() : All;
}

std::vector<Item> Document::words(const Item &Value) {
  std::vector<Item> Words;
  for (const Item &Each : texts(Value)) {
    llvm::SmallVector<StringRef> Parts;
    llvm::SplitString(Each.Text, Parts, ", \t\n");
    for (const StringRef Part : Parts)
      Words.push_back({.Is = Item::Kind::Text,
                       .Text = Part.str(),
                       .Where = Each.at(Part.data() - Each.Text.data())});
  }
  return Words;
}

void Document::expectMap(const Item &Map, StringRef Keys) {
  if (Map.Is != Item::Kind::Map && Map.Is != Item::Kind::Empty)
    fail(Map.Where, "expected lines of the form 'key: value'");
  for (const Item &Each : Map.Items)
    if (!Keys.empty() && !library::isAmong(Each.Key, Keys))
      fail(Each.KeyWhere, "the key " + notOneOf(Each.Key, Keys));
}

llvm::ArrayRef<Item> Document::entries(const Item &Map, StringRef Keys) {
  expectMap(Map, Keys);
  return llvm::ArrayRef(Map.Items).take_front(failed() ? 0 : Map.Items.size());
}

std::string notOneOf(StringRef Word, StringRef Choices) {
  return ("'" + Word + "' is not one of " +
          llvm::join(llvm::split(Choices, ' '), ", "))
      .str();
}

} // namespace invar::models
