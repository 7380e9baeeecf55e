// Writes shards, and checks that those to be joined belong together.

#include "invar/Project/Shard.h"

#include "invar/Driver/TextFile.h"
#include "invar/Link/Hashes.h"
#include "invar/Project/BuildIdentity.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/MemoryBuffer.h"

#include <map>

namespace invar {
namespace {

namespace fs = llvm::sys::fs;
using llvm::Error;
using llvm::StringRef;

constexpr llvm::StringLiteral FormatName = "invar-shard ", Version = "3";

std::string formatOfThisBuild() {
  return (FormatName + Version + " " + buildIdentity()).str();
}

template <typename... Values>
Error failure(const char *Text, const Values &...Value) {
  return llvm::createStringError(llvm::formatv(Text, Value...).str());
}

bool looksLikeShard(const std::string &Path) {
  // A run that is killed may leave a draft behind.
  if (!fs::is_regular_file(Path) || Path.ends_with(".tmp"))
    return false;
  const auto Start =
      llvm::MemoryBuffer::getFileSlice(Path, FormatName.size(), /*Offset=*/0);
  return Start && (*Start)->getBuffer() == FormatName;
}

/// Path itself, or the shards at any depth if it is a folder.
llvm::Expected<std::vector<std::string>> shardsAt(const std::string &Path) {
  if (!fs::is_directory(Path))
    return std::vector{Path};
  std::vector<std::string> Found;
  std::error_code Code;
  for (fs::recursive_directory_iterator
           Entry(Path, Code, /*follow_symlinks=*/false),
       End;
       !Code && Entry != End; Entry.increment(Code))
    if (looksLikeShard(Entry->path()))
      Found.push_back(Entry->path());
  if (Code)
    return failure("cannot read '{0}': {1}", Path, Code.message());
  if (Found.empty())
    return failure("there is no shard in '{0}'", Path);
  llvm::sort(Found);
  return Found;
}

llvm::Expected<Shard> readShard(const std::string &Path) {
  const auto File = llvm::MemoryBuffer::getFile(Path);
  if (!File)
    return failure("cannot read '{0}': {1}", Path, File.getError().message());
  const StringRef Bytes = (*File)->getBuffer();
  if (!Bytes.starts_with(FormatName))
    return failure("'{0}' is not a shard; 'invar check --shard=I/N -o FILE' "
                   "writes one",
                   Path);
  const std::string Format = formatOfThisBuild();
  if (Bytes.size() >= Format.size() && !Bytes.starts_with(Format))
    return failure("'{0}' was written by another build of invar", Path);
  const std::optional<StringRef> Payload = unseal(Format, Bytes);
  std::optional<Shard> Part =
      Payload ? fromBytes<Shard>(*Payload) : std::nullopt;
  if (!Part || Part->Number == 0 || Part->Number > Part->Count)
    return failure("'{0}' is damaged", Path);
  return std::move(*Part);
}

class Joiner {
public:
  Error add(const std::string &Path);
  llvm::Expected<Shard> finish();

private:
  Error checkSources(const std::string &Path, const Shard &Part);

  Shard Whole;
  std::string First;
  std::map<unsigned, std::string> PathOfNumber;
  InputChecker Disk;
  /// For each source, its hash and the first shard that read it.
  llvm::StringMap<std::pair<std::string, std::string>> Sources;
};

Error Joiner::checkSources(const std::string &Path, const Shard &Part) {
  for (const ShardFile &File : Part.Files)
    for (const Input &Read : File.Parsed.Inputs) {
      const std::string &Here =
          Disk.answer(Input::Question::Content, Read.Path);
      if (!Here.empty() && Here != Read.Answer)
        return failure("'{0}' was made from another version of '{1}'", Path,
                       Read.Path);
      const auto &[Hash, Reader] =
          Sources.try_emplace(Read.Path, Read.Answer, Path).first->second;
      if (Hash != Read.Answer)
        return failure("'{0}' and '{1}' were made from different versions of "
                       "'{2}'",
                       Reader, Path, Read.Path);
    }
  return Error::success();
}

Error Joiner::add(const std::string &Path) {
  llvm::Expected<Shard> Part = readShard(Path);
  if (!Part)
    return Part.takeError();
  if (First.empty()) {
    First = Path;
    Whole = {1,
             Part->Count,
             Part->Run,
             Part->FilesInRun,
             Part->WholeDatabase,
             Part->Explain};
  }
  if (Part->Number == 1)
    Whole.Arguments = Part->Arguments;
  if (Part->Count != Whole.Count)
    return failure("'{0}' is one of {1} shards, but '{2}' is one of {3}", Path,
                   Part->Count, First, Whole.Count);
  if (Part->Run != Whole.Run)
    return failure("'{0}' and '{1}' are of different runs: their files, flags "
                   "or options differ",
                   First, Path);
  if (auto [Earlier, Fresh] = PathOfNumber.try_emplace(Part->Number, Path);
      !Fresh)
    return failure("shard {0}/{1} is given twice: '{2}' and '{3}'",
                   Part->Number, Part->Count, Earlier->second, Path);
  if (Error Stale = checkSources(Path, *Part))
    return Stale;
  llvm::move(Part->Files, std::back_inserter(Whole.Files));
  llvm::move(Part->Results, std::back_inserter(Whole.Results));
  return Error::success();
}

llvm::Expected<Shard> Joiner::finish() {
  unsigned Missing = 1;
  while (PathOfNumber.contains(Missing))
    ++Missing;
  if (Missing <= Whole.Count)
    return failure("shard {0}/{1} is missing", Missing, Whole.Count);
  std::ranges::sort(Whole.Files, {}, &ShardFile::Position);
  bool Complete = Whole.Files.size() == Whole.FilesInRun;
  for (const auto [Position, File] : llvm::enumerate(Whole.Files))
    Complete &= File.Position == Position;
  if (!Complete)
    return failure("the shards do not hold each file of the run once");
  Whole.Count = 1;
  return std::move(Whole);
}

} // namespace

Error writeShard(StringRef Path, const Shard &Part) {
  return writeFile(Path, seal(formatOfThisBuild(), toBytes(Part)));
}

llvm::Expected<Shard> joinShards(llvm::ArrayRef<std::string> Paths) {
  Joiner All;
  for (const std::string &Path : Paths) {
    llvm::Expected<std::vector<std::string>> Files = shardsAt(Path);
    if (!Files)
      return Files.takeError();
    for (const std::string &File : *Files)
      if (Error Bad = All.add(File))
        return Bad;
  }
  return All.finish();
}

} // namespace invar
