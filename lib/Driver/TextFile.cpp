// Reads the text files that people keep for invar, and writes files whole.

#include "invar/Driver/TextFile.h"

#include "invar/Report/Paths.h"
#include "invar/Report/SourceCache.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <random>

namespace invar {
namespace {

namespace fs = llvm::sys::fs;
using llvm::StringRef;

llvm::Error cannot(StringRef Verb, StringRef File, std::error_code Code) {
  if (!Code)
    return llvm::Error::success();
  return llvm::createStringError("cannot " + Verb + " '" + File +
                                 "': " + Code.message());
}

std::error_code writeAll(int Descriptor, StringRef Text) {
  llvm::raw_fd_ostream Out(Descriptor, /*shouldClose=*/true);
  Out << Text;
  Out.close();
  const std::error_code Code = Out.error();
  Out.clear_error();
  return Code;
}

/// llvm::writeToOutput would make a fatal error of a full disk, and takes a '%'
/// in the folder's name for a random digit.
std::error_code replace(const std::string &File, StringRef Text) {
  constexpr std::size_t LongestStem = 32;
  int Descriptor = -1;
  // It starts like the file, so that a cache prunes what a killed run has left.
  const std::string Temporary =
      llvm::formatv("{0}/{1}-{2:x-}.tmp", llvm::sys::path::parent_path(File),
                    llvm::sys::path::filename(File)
                        .take_front(LongestStem)
                        .take_while(llvm::isAlnum),
                    std::random_device()());
  std::error_code Code =
      fs::openFileForWrite(Temporary, Descriptor, fs::CD_CreateNew);
  if (Code)
    return Code;
  Code = writeAll(Descriptor, Text);
  if (!Code)
    Code = fs::rename(Temporary, File);
  if (Code)
    std::ignore = fs::remove(Temporary);
  return Code;
}

/// A device, a pipe or an open descriptor, which must be written to and not
/// replaced.
bool isStream(StringRef File) {
  bool Other = false;
  return File.starts_with("/dev/std") || File.starts_with("/dev/fd/") ||
         (!fs::is_other(File, Other) && Other);
}

} // namespace

llvm::Expected<std::string> decodeText(StringRef Bytes, StringRef File) {
  const bool Marked =
      Bytes.starts_with("\xFF\xFE") || Bytes.starts_with("\xFE\xFF");
  if (Marked || Bytes.contains('\0'))
    return llvm::createStringError(
        File + ": the file is " +
        (Marked ? "in UTF-16" : "in UTF-16, or is not text") +
        "; save it as UTF-8");
  Bytes.consume_front(ByteOrderMark);
  std::string Text;
  for (std::size_t I = 0; I < Bytes.size(); ++I)
    if (!Bytes.substr(I).starts_with("\r\n"))
      Text += Bytes[I] == '\r' ? '\n' : Bytes[I];
  return asUtf8(Text);
}

llvm::Expected<std::string> readText(StringRef File) {
  const auto Buffer = llvm::MemoryBuffer::getFile(File);
  if (!Buffer)
    return cannot("read", File, Buffer.getError());
  return decodeText((*Buffer)->getBuffer(), File);
}

llvm::Error checkWritable(StringRef File) {
  if (isStream(File))
    return llvm::Error::success();
  if (fs::is_directory(File))
    return cannot("write", File,
                  std::make_error_code(std::errc::is_a_directory));
  return cannot("write", File,
                fs::access(llvm::sys::path::parent_path(realPath(File)),
                           fs::AccessMode::Write));
}

std::error_code writeWhole(StringRef File, StringRef Bytes) {
  if (!isStream(File))
    return replace(realPath(File), Bytes);
  int Descriptor = -1;
  const std::error_code Code = fs::openFileForWrite(
      File, Descriptor, fs::CD_OpenExisting, fs::OF_Append);
  return Code ? Code : writeAll(Descriptor, Bytes);
}

llvm::Error writeFile(StringRef File, StringRef Bytes) {
  return cannot("write", File, writeWhole(File, Bytes));
}

} // namespace invar
