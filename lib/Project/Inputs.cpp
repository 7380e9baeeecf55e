// Records the questions to the file system, and asks them again.

#include "invar/Project/Inputs.h"

#include "invar/Link/Hashes.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace invar {
namespace {

namespace vfs = llvm::vfs;
using Question = Input::Question;
using BufferOrError = llvm::ErrorOr<std::unique_ptr<llvm::MemoryBuffer>>;

std::string presenceOf(const llvm::ErrorOr<vfs::Status> &Found) {
  if (!Found)
    return "";
  return Found->isDirectory() ? "folder" : "file";
}

std::string contentOf(const BufferOrError &Read) {
  return Read ? digestOf((*Read)->getBuffer()) : "";
}

std::string listingOf(vfs::FileSystem &Disk, const llvm::Twine &Folder) {
  std::vector<std::string> Names;
  std::error_code Code;
  for (vfs::directory_iterator Entry = Disk.dir_begin(Folder, Code), End;
       !Code && Entry != End; Entry.increment(Code))
    Names.push_back(llvm::sys::path::filename(Entry->path()).str());
  llvm::sort(Names);
  return Names.empty() ? "" : digestOf(toBytes(Names));
}

class RecordedFile : public vfs::File {
public:
  RecordedFile(std::unique_ptr<vfs::File> Real, std::string Path,
               std::vector<Input> &Log)
      : Real(std::move(Real)), Path(std::move(Path)), Log(Log) {}
  ~RecordedFile() override = default;

  llvm::ErrorOr<vfs::Status> status() override { return Real->status(); }
  llvm::ErrorOr<std::string> getName() override { return Real->getName(); }
  std::error_code close() override { return Real->close(); }

  BufferOrError getBuffer(const llvm::Twine &Name, std::int64_t Size,
                          bool NullTerminated, bool) override {
    // A copy, since a mapped file could change after it was hashed.
    BufferOrError Read =
        Real->getBuffer(Name, Size, NullTerminated, /*IsVolatile=*/true);
    Log.push_back({Question::Content, Path, contentOf(Read)});
    return Read;
  }

private:
  std::unique_ptr<vfs::File> Real;
  std::string Path;
  std::vector<Input> &Log;
};

class RecordingFileSystem : public vfs::ProxyFileSystem {
public:
  explicit RecordingFileSystem(std::vector<Input> &Log)
      : ProxyFileSystem(vfs::createPhysicalFileSystem()), Log(Log) {}

  llvm::ErrorOr<vfs::Status> status(const llvm::Twine &Path) override {
    llvm::ErrorOr<vfs::Status> Found = ProxyFileSystem::status(Path);
    Log.push_back({Question::Presence, absolute(Path), presenceOf(Found)});
    return Found;
  }

  bool exists(const llvm::Twine &Path) override {
    return static_cast<bool>(status(Path));
  }

  llvm::ErrorOr<std::unique_ptr<vfs::File>>
  openFileForRead(const llvm::Twine &Path) override {
    auto Opened = ProxyFileSystem::openFileForRead(Path);
    Log.push_back({Question::Presence, absolute(Path),
                   Opened ? presenceOf((*Opened)->status()) : ""});
    if (!Opened)
      return Opened;
    return std::make_unique<RecordedFile>(std::move(*Opened), absolute(Path),
                                          Log);
  }

  vfs::directory_iterator dir_begin(const llvm::Twine &Folder,
                                    std::error_code &Code) override {
    Log.push_back({Question::Listing, absolute(Folder),
                   listingOf(getUnderlyingFS(), Folder)});
    return ProxyFileSystem::dir_begin(Folder, Code);
  }

private:
  std::string absolute(const llvm::Twine &Path) const {
    llvm::SmallString<256> Full;
    Path.toVector(Full);
    return makeAbsolute(Full) ? Path.str() : Full.str().str();
  }

  std::vector<Input> &Log;
};

std::string ask(Question Asked, llvm::StringRef Path) {
  const llvm::IntrusiveRefCntPtr<vfs::FileSystem> Disk =
      vfs::getRealFileSystem();
  switch (Asked) {
  case Question::Presence:
    return presenceOf(Disk->status(Path));
  case Question::Content:
    // Reading a pipe or a device could wait for ever.
    if (!llvm::sys::fs::is_regular_file(Path))
      return "";
    return contentOf(Disk->getBufferForFile(Path));
  case Question::Listing:
    return listingOf(*Disk, Path);
  }
  llvm_unreachable("not a question");
}

} // namespace

llvm::IntrusiveRefCntPtr<vfs::FileSystem>
recordingFileSystem(std::vector<Input> &Log) {
  return llvm::makeIntrusiveRefCnt<RecordingFileSystem>(Log);
}

const std::string &InputChecker::answer(Question Asked, llvm::StringRef Path) {
  auto [Known, Fresh] =
      Answers[static_cast<std::size_t>(Asked)].try_emplace(Path);
  if (Fresh)
    Known->second = ask(Asked, Path);
  return Known->second;
}

bool InputChecker::unchanged(const Input &Earlier) {
  return answer(Earlier.Asked, Earlier.Path) == Earlier.Answer;
}

} // namespace invar
