// A compiler's settings, from the flags of a build and of the user.

#ifndef INVAR_TOOLS_FLAGS_INVOCATION_H
#define INVAR_TOOLS_FLAGS_INVOCATION_H

#include "flags/CompileJob.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/IntrusiveRefCntPtr.h"
#include "llvm/Support/raw_ostream.h"

#include <memory>

namespace clang {
class CompilerInvocation;
} // namespace clang
namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace invar {

/// Settings that write no file, show no warning and keep asserts. Null if the
/// flags are wrong; the errors are then in Complaints.
std::unique_ptr<clang::CompilerInvocation>
createInvocation(const CompileJob &Job, llvm::ArrayRef<std::string> UserFlags,
                 const llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> &Disk,
                 llvm::raw_ostream &Complaints = llvm::errs());

} // namespace invar

#endif
