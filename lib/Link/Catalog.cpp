// The stored form of a summary: a line with its version, a checksum, and the
// catalog.

#include "Catalog.h"

#include "invar/Link/FileIR.h"
#include "invar/Link/Hashes.h"

#include "llvm/ADT/STLExtras.h"

namespace invar::linking {

static void transfer(Channel &Bytes, Entry &Value) {
  auto &[Kind, Name, SourceName, SourceFile, Shared, Defined, Library, Record,
         Invariant, Uses, Contents, Shape, Annotations, Label, Annotated,
         Confinable, Home, Pinned, Refines, Parts, Gaps, MayBeRemote, Owner,
         Overrides, Sealed, Targets, InsiderOf, Lends, Declared, AddressTaken,
         Owed] = Value;
  Bytes.bounded(Kind, Entity::Global);
  Bytes.bounded(Declared, Access::Private);
  transferAll(Bytes, Name, SourceName, SourceFile, Shared, Defined, Library,
              Record, Invariant, Uses, Contents, Shape, Annotations, Label,
              Annotated, Confinable, Home, Pinned, Refines, Parts, Gaps,
              MayBeRemote, Owner, Overrides, Sealed, Targets, InsiderOf, Lends,
              AddressTaken, Owed);
}

static bool refersWithin(const Entry &Item, llvm::ArrayRef<Entry> All) {
  auto Exists = [&](unsigned Index) { return Index < All.size(); };
  auto IsClass = [&](unsigned Index) {
    return Exists(Index) && All[Index].Kind == Entity::Class;
  };
  return llvm::all_of(Item.Uses, Exists) &&
         llvm::all_of(Item.Overrides, Exists) &&
         llvm::all_of(Item.Targets, Exists) &&
         (!Item.Owner || IsClass(*Item.Owner)) &&
         llvm::all_of(llvm::concat<const unsigned>(Item.Refines, Item.Parts,
                                                   Item.InsiderOf, Item.Lends),
                      IsClass);
}

} // namespace invar::linking

namespace invar {

constexpr llvm::StringLiteral FormatAndVersion = "invar summary 3";

std::string encode(const Catalog &Contents) {
  return seal(FormatAndVersion, toBytes(Contents));
}

llvm::Expected<FileIR> FileIR::read(llvm::StringRef Bytes) {
  if (!Bytes.starts_with(FormatAndVersion.str() + " "))
    return llvm::createStringError("not a summary of this version of invar");
  const std::optional<llvm::StringRef> Payload =
      unseal(FormatAndVersion, Bytes);
  std::optional<Catalog> Contents =
      Payload ? fromBytes<Catalog>(*Payload) : std::nullopt;
  if (!Contents ||
      !llvm::all_of(Contents->Entries, [&](const linking::Entry &Item) {
        return refersWithin(Item, Contents->Entries);
      }))
    return llvm::createStringError("the summary is damaged");
  return FileIR(std::make_shared<const Catalog>(std::move(*Contents)));
}

bool FileIR::annotated() const {
  return !Contents->Omissions.empty() ||
         llvm::any_of(Contents->Entries,
                      std::mem_fn(&linking::Entry::Annotated));
}

} // namespace invar
