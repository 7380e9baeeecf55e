// Stands between the compiler and clang-tidy's consumer of diagnostics.

#include "CustomDiagnostics.h"

#include "clang/Basic/Diagnostic.h"
#include "clang/Basic/DiagnosticFrontend.h"
#include "llvm/ADT/SmallString.h"

namespace invar {
namespace {

class Translator : public clang::DiagnosticConsumer {
public:
  explicit Translator(clang::DiagnosticsEngine &Engine)
      : Next(*Engine.getClient()), Owned(Engine.takeClient()) {}

  void HandleDiagnostic(clang::DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override {
    if (Info.getID() < clang::diag::DIAG_UPPER_LIMIT)
      return Next.HandleDiagnostic(Level, Info);
    llvm::SmallString<128> Text;
    Info.FormatDiagnostic(Text);
    clang::DiagnosticStorage Parts;
    llvm::append_range(Parts.DiagRanges, Info.getRanges());
    llvm::append_range(Parts.FixItHints, Info.getFixItHints());
    // Any built-in one will do that belongs to no warning option.
    Next.HandleDiagnostic(Level,
                          clang::Diagnostic(Info.getDiags(), Info.getLocation(),
                                            clang::diag::err_fe_backend_plugin,
                                            Parts, Text));
  }

  void EndSourceFile() override {
    Next.EndSourceFile();
    // The compiler asks us whether it has failed.
    NumErrors = Next.getNumErrors();
    NumWarnings = Next.getNumWarnings();
  }

  void finish() override { Next.finish(); }

private:
  clang::DiagnosticConsumer &Next;
  std::unique_ptr<clang::DiagnosticConsumer> Owned;
};

} // namespace

void translateCustomDiagnostics(clang::DiagnosticsEngine &Engine) {
  Engine.setClient(new Translator(Engine));
}

} // namespace invar
