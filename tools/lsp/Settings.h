// Finds the options and the compiler's flags for a file.

#ifndef INVAR_TOOLS_LSP_SETTINGS_H
#define INVAR_TOOLS_LSP_SETTINGS_H

#include "flags/CompileJob.h"

#include "invar/Driver/Configuration.h"

#include "llvm/Support/VirtualFileSystem.h"

#include <array>

namespace invar::lsp {

inline constexpr llvm::StringLiteral DatabaseName = "compile_commands.json";
inline constexpr llvm::StringLiteral FlagListName = "compile_flags.txt";
inline constexpr std::array SettingsFiles = {ConfigurationName, DatabaseName,
                                             FlagListName};

bool isSettingsFile(llvm::StringRef Path);

struct FileSettings {
  Options Chosen;
  CompileJob Command;
};

/// Changes to the folder in which the flags are meant. Looks through Watcher at
/// each place where settings are or might be.
llvm::Expected<FileSettings> adoptSettings(llvm::StringRef File,
                                           const Options &Given,
                                           llvm::vfs::FileSystem &Watcher);

} // namespace invar::lsp

#endif
