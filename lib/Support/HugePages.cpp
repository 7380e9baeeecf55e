// Z3 clears 17 MB of tables for a new context. In small pages that is 4,000
// faults, which cost more than most proofs.

#include "invar/Support/HugePages.h"

#include "llvm/Support/Alignment.h"
#include "llvm/Support/Process.h"

#include <cstdlib>
#include <sys/mman.h>

namespace invar {

void preferHugePages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  // Just under the largest block that glibc ever takes from its heap.
  constexpr std::size_t Bytes = 31U << 20;
  // glibc maps the first such block apart. Once it has seen that freed, it
  // grows the heap for the next, and keeps the space for what follows.
  void *volatile Block = std::malloc(Bytes);
  std::free(Block);
  Block = std::malloc(Bytes);
  if (!Block)
    return;
  const llvm::Align Page(llvm::sys::Process::getPageSizeEstimate());
  const std::size_t Skipped = llvm::offsetToAlignedAddr(Block, Page);
  madvise(static_cast<char *>(Block) + Skipped, Bytes - Page.value(),
          MADV_HUGEPAGE);
  std::free(Block);
#endif
}

} // namespace invar
