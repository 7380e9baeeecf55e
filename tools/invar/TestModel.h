// 'invar test-model': compares models with the real types.

#ifndef INVAR_TOOLS_INVAR_TESTMODEL_H
#define INVAR_TOOLS_INVAR_TESTMODEL_H

#include "Session.h"

namespace invar {

/// Arguments are the words after the command, which has options of its own.
ExitStatus testModels(llvm::ArrayRef<std::string> Arguments);

} // namespace invar

#endif
