// Reads and writes the text files that people keep for invar.

#ifndef INVAR_DRIVER_TEXTFILE_H
#define INVAR_DRIVER_TEXTFILE_H

#include "llvm/Support/Error.h"

namespace invar {

/// Bytes as UTF-8, without a byte-order mark and with '\n' for line breaks.
/// Fails, naming File and the cause, on UTF-16 and other wide encodings.
llvm::Expected<std::string> decodeText(llvm::StringRef Bytes,
                                       llvm::StringRef File);
/// Reads File and decodes it.
llvm::Expected<std::string> readText(llvm::StringRef File);

/// Fails if writeText is sure to, so that a long run need not find out last.
llvm::Error checkWritable(llvm::StringRef File);
/// The file appears whole or not at all.
llvm::Error writeText(llvm::StringRef File, llvm::StringRef Text);

} // namespace invar

#endif
