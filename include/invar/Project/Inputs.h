// What a compilation learnt from the disk, and whether that is still so.

#ifndef INVAR_PROJECT_INPUTS_H
#define INVAR_PROJECT_INPUTS_H

#include "invar/Link/Channel.h"

#include "llvm/ADT/IntrusiveRefCntPtr.h"
#include "llvm/ADT/StringMap.h"

#include <array>

namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace invar {

/// One question to the file system, with its answer. A search for a header asks
/// about places where it is not, so a new header that hides another is noticed.
struct Input {
  enum class Question : std::uint8_t { Presence, Content, Listing };

  Question Asked = Question::Presence;
  /// Absolute.
  std::string Path;
  /// Empty if nothing is there.
  std::string Answer;

  auto operator<=>(const Input &) const = default;
  friend void transfer(Channel &Bytes, Question &Value) {
    Bytes.bounded(Value, Question::Listing);
  }
  friend auto fieldsOf(Input &I) { return std::tie(I.Asked, I.Path, I.Answer); }
};

/// The real file system, which adds what it is asked to Log. The answers are of
/// the very bytes that it gave out, whatever happens to the files later.
llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem>
recordingFileSystem(std::vector<Input> &Log);

/// Asks the disk each question only once.
class InputChecker {
public:
  const std::string &answer(Input::Question Asked, llvm::StringRef Path);
  bool unchanged(const Input &Earlier);

private:
  std::array<llvm::StringMap<std::string>, 3> Answers;
};

} // namespace invar

#endif
