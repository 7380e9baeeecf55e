// The files as a compiler sees them: the editor's buffers over the disk.

#include "lsp/EditorFiles.h"

#include "invar/Report/Paths.h"
#include "invar/Report/SourceCache.h"

#include "llvm/ADT/Hashing.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

namespace invar::lsp {
namespace {

namespace fs = llvm::sys::fs;
using llvm::vfs::Status;

/// By how many bytes the focus can grow before a new compiler is needed.
constexpr std::size_t RoomToGrow = 32U << 10;

/// Holds no descriptor, which a copy of the process would lose.
class LoadedFile : public llvm::vfs::File {
public:
  LoadedFile(Status Facts, std::unique_ptr<llvm::MemoryBuffer> Text)
      : Facts(std::move(Facts)), Text(std::move(Text)) {}

  llvm::ErrorOr<Status> status() override { return Facts; }
  llvm::ErrorOr<std::unique_ptr<llvm::MemoryBuffer>>
  getBuffer(const llvm::Twine &, std::int64_t, bool, bool) override {
    if (!Text)
      return std::make_error_code(std::errc::bad_file_descriptor);
    return std::move(Text);
  }
  std::error_code close() override { return {}; }

private:
  Status Facts;
  std::unique_ptr<llvm::MemoryBuffer> Text;
};

std::uint64_t stampOf(const llvm::ErrorOr<Status> &OnDisk) {
  if (!OnDisk)
    return 0;
  if (OnDisk->isDirectory())
    return 1;
  return llvm::hash_combine(
      OnDisk->getUniqueID().getDevice(), OnDisk->getUniqueID().getFile(),
      OnDisk->getSize(),
      OnDisk->getLastModificationTime().time_since_epoch().count());
}

} // namespace

EditorFiles::EditorFiles(Job First)
    : ProxyFileSystem(llvm::vfs::getRealFileSystem()) {
  adopt(std::move(First));
  Padded = paddedFocus(0);
  Padded.append(RoomToGrow, ' ');
}

void EditorFiles::adopt(Job Next) {
  Current = std::move(Next);
  ByIdentity.clear();
  // One file may be open under two names.
  for (const Buffer &Each : Current.Buffers)
    if (fs::UniqueID Identity; !fs::getUniqueID(Each.Name.file(), Identity))
      if (!ByIdentity.contains(Identity) || Each.Name == Current.Main)
        ByIdentity[Identity] = &Each;
}

/// At least Size bytes long.
std::string EditorFiles::paddedFocus(std::size_t Size) const {
  std::string Text;
  for (const Buffer &Each : Current.Buffers)
    if (Each.Name == Current.Focus)
      Text = Each.Text + "\n";
  Text.resize(std::max(Size, Text.size()), ' ');
  return Text;
}

llvm::StringRef EditorFiles::textOf(const Buffer &Unsaved) const {
  return Unsaved.Name == Current.Focus ? Padded : Unsaved.Text;
}

EditorFiles::Entry EditorFiles::find(llvm::StringRef Path) {
  Entry Found{ProxyFileSystem::status(Path)};
  if (!Found.Status) {
    for (const Buffer &Each : Current.Buffers)
      if (llvm::sys::path::filename(Each.Name.file()) ==
              llvm::sys::path::filename(Path) &&
          realPath(Each.Name.file()) == realPath(Path))
        Found.Unsaved = &Each;
  } else if (const auto Open = ByIdentity.find(Found.Status->getUniqueID());
             Open != ByIdentity.end()) {
    Found.Unsaved = Open->second;
  }
  if (!Found.Unsaved) {
    // The folder of a new file need not exist yet.
    if (!Found.Status && pathWithin(Path, Current.Main.file()))
      Found.Status =
          Status(Path, fs::UniqueID(~0ULL, llvm::hash_value(Path)), {}, 0, 0, 0,
                 fs::file_type::directory_file, fs::all_all);
    Found.Stamp = stampOf(Found.Status);
    return Found;
  }
  // Saving may give the file another identity on disk, so it has its own.
  const llvm::hash_code Name = llvm::hash_value(Found.Unsaved->Name.file());
  const llvm::StringRef Text = textOf(*Found.Unsaved);
  Found.Status = Status(Path, fs::UniqueID(~0ULL, Name), {}, 0, 0, Text.size(),
                        fs::file_type::regular_file, fs::all_read);
  Found.Stamp = Found.Unsaved->Name == Current.Focus
                    ? Name
                    : llvm::hash_combine(Name, Text);
  return Found;
}

EditorFiles::Entry EditorFiles::findAndRemember(const llvm::Twine &Path) {
  llvm::SmallString<256> Absolute;
  Path.toVector(Absolute);
  Entry Found = find(Absolute);
  if (!makeAbsolute(Absolute))
    Stamps.try_emplace(Absolute, Found.Stamp);
  return Found;
}

llvm::ErrorOr<Status> EditorFiles::status(const llvm::Twine &Path) {
  return findAndRemember(Path).Status;
}

llvm::ErrorOr<std::unique_ptr<llvm::vfs::File>>
EditorFiles::openFileForRead(const llvm::Twine &Path) {
  const Entry Found = findAndRemember(Path);
  if (!Found.Status)
    return Found.Status.getError();
  const std::string Name = Path.str();
  Opened.insert(realPath(Name));
  if (!Found.Unsaved) {
    // Not mapped, because the file may be overwritten while it is in use.
    auto Text = llvm::MemoryBuffer::getFile(Name, /*IsText=*/false,
                                            /*RequiresNullTerminator=*/true,
                                            /*IsVolatile=*/true);
    if (!Text)
      return Text.getError();
    return std::make_unique<LoadedFile>(*Found.Status, std::move(*Text));
  }
  return std::make_unique<LoadedFile>(
      *Found.Status,
      Found.Unsaved->Name == Current.Focus
          ? llvm::MemoryBuffer::getMemBuffer(Padded, Name)
          : llvm::MemoryBuffer::getMemBufferCopy(Found.Unsaved->Text, Name));
}

const Buffer *EditorFiles::bufferAt(llvm::StringRef Path) {
  return find(Path).Unsaved;
}

bool EditorFiles::advance(Job Next, std::size_t Consumed) {
  if (Next.Focus != Current.Focus)
    return false;
  adopt(std::move(Next));
  const std::string Text = paddedFocus(Padded.size());
  // The lexer skips the mark before it is asked for anything.
  if (Text.size() != Padded.size() ||
      Text.compare(0, Consumed, Padded, 0, Consumed) != 0 ||
      Text.starts_with(ByteOrderMark) != Padded.starts_with(ByteOrderMark))
    return false;
  llvm::copy(Text, Padded.begin());
  return llvm::all_of(Stamps, [&](const auto &Known) {
    return find(Known.first()).Stamp == Known.second;
  });
}

} // namespace invar::lsp
