// Reads the linker's build IDs from the loaded program and libraries.

#include "invar/Project/BuildIdentity.h"

#include "invar/Link/Hashes.h"

#include "llvm/Support/MathExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <cstring>
#include <link.h>

namespace invar {
namespace {

/// Empty if none of the notes is a build ID.
llvm::StringRef buildIdAmong(llvm::StringRef Notes) {
  constexpr std::size_t Padding = 4;
  for (ElfW(Nhdr) Note; Notes.size() >= sizeof Note;) {
    std::memcpy(&Note, Notes.data(), sizeof Note);
    Notes = Notes.substr(sizeof Note + llvm::alignTo(Note.n_namesz, Padding));
    if (Note.n_type == NT_GNU_BUILD_ID)
      return Notes.take_front(Note.n_descsz);
    Notes = Notes.substr(llvm::alignTo(Note.n_descsz, Padding));
  }
  return "";
}

std::string identityOf(const dl_phdr_info &Object) {
  for (const auto &Segment :
       llvm::ArrayRef(Object.dlpi_phdr, Object.dlpi_phnum)) {
    if (Segment.p_type != PT_NOTE)
      continue;
    const llvm::StringRef Id = buildIdAmong(
        {reinterpret_cast<const char *>(Object.dlpi_addr + Segment.p_vaddr),
         Segment.p_memsz});
    if (!Id.empty())
      return Id.str();
  }
  const auto File = llvm::MemoryBuffer::getFile(
      *Object.dlpi_name ? Object.dlpi_name : "/proc/self/exe");
  return File ? digestOf((*File)->getBuffer()) : "";
}

int addObject(dl_phdr_info *Object, std::size_t, void *Identities) {
  // The program itself has no name.
  const llvm::StringRef Name = llvm::sys::path::filename(Object->dlpi_name);
  if (Name.empty() || Name.starts_with("libclang") ||
      Name.starts_with("libLLVM") || Name.starts_with("libz3"))
    *static_cast<std::string *>(Identities) += identityOf(*Object);
  return 0;
}

} // namespace

std::string buildIdentity() {
  std::string Identities;
  dl_iterate_phdr(addObject, &Identities);
  return digestOf(Identities);
}

} // namespace invar
