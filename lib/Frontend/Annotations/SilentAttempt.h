// Counts errors without reporting them.

#ifndef INVAR_FRONTEND_ANNOTATIONS_SILENTATTEMPT_H
#define INVAR_FRONTEND_ANNOTATIONS_SILENTATTEMPT_H

#include "clang/Basic/Diagnostic.h"

namespace invar {

class SilentAttempt {
public:
  explicit SilentAttempt(clang::DiagnosticsEngine &Engine)
      : Engine(Engine), Errors(Engine),
        WasSilent(Engine.getSuppressAllDiagnostics()) {
    Engine.setSuppressAllDiagnostics(true);
  }
  SilentAttempt(const SilentAttempt &) = delete;
  SilentAttempt &operator=(const SilentAttempt &) = delete;
  ~SilentAttempt() { Engine.setSuppressAllDiagnostics(WasSilent); }

  bool failed() const { return Errors.hasErrorOccurred(); }

private:
  clang::DiagnosticsEngine &Engine;
  clang::DiagnosticErrorTrap Errors;
  bool WasSilent;
};

} // namespace invar

#endif
