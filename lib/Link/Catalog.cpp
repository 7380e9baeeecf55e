// The stored form of a summary: a line with its version, a checksum, and the
// catalog.

#include "Catalog.h"
#include "Channel.h"

#include "invar/Link/Summary.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Endian.h"

namespace invar::linking {

static void transfer(Channel &Bytes, Place &Value) {
  transferAll(Bytes, Value.File, Value.Line, Value.Column);
}

static void transfer(Channel &Bytes, Lapse &Value) {
  transferAll(Bytes, Value.Name, Value.Where, Value.Reason);
}

static void transfer(Channel &Bytes, Entry &Value) {
  auto &[Kind, Name, SourceName, SourceFile, Shared, Defined, Library, Record,
         Invariant, Uses, Contents, Shape, Annotations, Label, Annotated,
         Confinable, Home, Pinned, Refines, Parts, Gaps, MayBeRemote, Owner,
         Overrides, InsiderOf, Lends, Declared, AddressTaken, Owed] = Value;
  Bytes.bounded(Kind, Entity::Global);
  Bytes.bounded(Declared, Access::Private);
  transferAll(Bytes, Name, SourceName, SourceFile, Shared, Defined, Library,
              Record, Invariant, Uses, Contents, Shape, Annotations, Label,
              Annotated, Confinable, Home, Pinned, Refines, Parts, Gaps,
              MayBeRemote, Owner, Overrides, InsiderOf, Lends, AddressTaken,
              Owed);
}

static bool refersWithin(const Entry &Item, llvm::ArrayRef<Entry> All) {
  auto Exists = [&](unsigned Index) { return Index < All.size(); };
  auto IsClass = [&](unsigned Index) {
    return Exists(Index) && All[Index].Kind == Entity::Class;
  };
  return llvm::all_of(Item.Uses, Exists) &&
         llvm::all_of(Item.Overrides, Exists) &&
         (!Item.Owner || IsClass(*Item.Owner)) &&
         llvm::all_of(llvm::concat<const unsigned>(Item.Refines, Item.Parts,
                                                   Item.InsiderOf, Item.Lends),
                      IsClass);
}

} // namespace invar::linking

namespace invar {

constexpr llvm::StringLiteral Heading = "invar summary 1\n";
constexpr std::size_t ChecksumBytes = sizeof(std::uint64_t);

std::string encode(Catalog Contents) {
  linking::Channel Bytes;
  transferAll(Bytes, Contents.Entries, Contents.Omissions);
  const std::string Payload = Bytes.take();
  std::string Checksum(ChecksumBytes, '\0');
  llvm::support::endian::write64le(Checksum.data(),
                                   linking::hashOfBytes(Payload));
  return Heading.str() + Checksum + Payload;
}

llvm::Expected<Catalog> decode(llvm::StringRef Bytes) {
  if (!Bytes.consume_front(Heading))
    return llvm::createStringError("not a summary of this version of invar");
  const llvm::StringRef Payload = Bytes.substr(ChecksumBytes);
  linking::Channel Input(Payload);
  Catalog Contents;
  if (!Payload.empty() &&
      llvm::support::endian::read64le(Bytes.bytes_begin()) ==
          linking::hashOfBytes(Payload))
    transferAll(Input, Contents.Entries, Contents.Omissions);
  else
    Input.fail();
  if (!Input.finished() ||
      !llvm::all_of(Contents.Entries, [&](const linking::Entry &Item) {
        return refersWithin(Item, Contents.Entries);
      }))
    return llvm::createStringError("the summary is damaged");
  return Contents;
}

llvm::Expected<Summary> Summary::read(llvm::StringRef Bytes) {
  llvm::Expected<Catalog> Contents = decode(Bytes);
  if (!Contents)
    return Contents.takeError();
  return Summary(std::make_shared<const Catalog>(std::move(*Contents)));
}

bool Summary::annotated() const {
  return !Contents->Omissions.empty() ||
         llvm::any_of(Contents->Entries,
                      std::mem_fn(&linking::Entry::Annotated));
}

} // namespace invar
