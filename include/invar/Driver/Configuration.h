// The options that a project keeps in .invar.yaml.

#ifndef INVAR_DRIVER_CONFIGURATION_H
#define INVAR_DRIVER_CONFIGURATION_H

#include "invar/Driver/Options.h"

namespace invar {

inline constexpr llvm::StringLiteral ConfigurationName = ".invar.yaml";
/// Its value names model files, or is itself what one holds.
inline constexpr llvm::StringLiteral ModelsKey = "models";

/// The options for the source File: those of the nearest .invar.yaml, or of the
/// file that --config names, overridden by Given. The result's Configuration is
/// the file that was read. An error starts with its "file:line:column: ".
llvm::Expected<Options> optionsFor(llvm::StringRef File, const Options &Given);

/// The same, where Text is that of the configuration at Path.
llvm::Expected<Options> applyConfiguration(llvm::StringRef Text,
                                           llvm::StringRef Path,
                                           const Options &Given);

/// The real path of the folder that stored reports name files from, for a run
/// whose first file is File.
std::string sourceRootFor(llvm::StringRef File, const Options &Given);

} // namespace invar

#endif
