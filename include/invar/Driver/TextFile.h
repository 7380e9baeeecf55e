// Reads the text files that people keep for invar, and writes files whole.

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

/// Fails if writeFile is sure to, so that a long run need not find out last.
llvm::Error checkWritable(llvm::StringRef File);
/// The file appears whole or not at all.
std::error_code writeWhole(llvm::StringRef File, llvm::StringRef Bytes);
/// The same, with an error that names the file.
llvm::Error writeFile(llvm::StringRef File, llvm::StringRef Bytes);

} // namespace invar

#endif
