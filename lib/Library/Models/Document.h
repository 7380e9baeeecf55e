// A YAML document as a tree, and the first error in it.

#ifndef INVAR_LIBRARY_MODELS_DOCUMENT_H
#define INVAR_LIBRARY_MODELS_DOCUMENT_H

#include "llvm/Support/Error.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/YAMLParser.h"

namespace invar::models {

struct Item {
  enum class Kind : std::uint8_t { Empty, Text, List, Map };

  Kind Is = Kind::Empty;
  std::string Text;
  /// A list's items, or a map's values.
  std::vector<Item> Items;
  /// For a value in a map, its key.
  std::string Key;
  llvm::SMLoc Where, KeyWhere;
  /// Text is as the file spells it from Where on.
  bool Verbatim = false;

  /// Null if this map lacks the key.
  const Item *find(llvm::StringRef Wanted) const;
  /// The place of a character of Text, as nearly as it is known.
  llvm::SMLoc at(std::size_t Offset) const;
  /// Differs for items that differ in more than layout.
  std::string flat() const;
};

class Document {
public:
  Document(const llvm::SourceMgr &Sources, llvm::StringRef Path)
      : Sources(Sources), Path(Path) {}

  /// Where is the place to give for an empty item.
  Item convert(llvm::yaml::Node *Node, llvm::SMLoc Where, unsigned Depth = 0);

  // Each fails, and gives nothing, if the item is of another kind.
  llvm::StringRef text(const Item &Value);
  /// A list of texts, or one text.
  llvm::ArrayRef<Item> texts(const Item &Value);
  /// The same, split at spaces and commas.
  std::vector<Item> words(const Item &Value);
  /// Its keys must be among Keys, if there are any.
  void expectMap(const Item &Map, llvm::StringRef Keys);
  /// The values of such a map.
  llvm::ArrayRef<Item> entries(const Item &Map, llvm::StringRef Keys = "");

  /// "file:line:column".
  std::string place(llvm::SMLoc Where) const;
  void fail(llvm::SMLoc Where, const llvm::Twine &Message);
  bool failed() const { return !Failure.empty(); }
  llvm::Error error() const { return llvm::createStringError(Failure); }

private:
  void convertEntry(llvm::yaml::KeyValueNode &Entry, Item &Map, unsigned Depth);

  const llvm::SourceMgr &Sources;
  llvm::StringRef Path;
  std::string Failure;
};

/// "'Word' is not one of a, b, c", for choices that are separated by spaces.
std::string notOneOf(llvm::StringRef Word, llvm::StringRef Choices);

} // namespace invar::models

#endif
