// Turns findings into warnings, notes and fix-its.

#include "common/Diagnostics.h"

#include "invar/Report/Formats.h"

#include "clang/Basic/Diagnostic.h"

namespace invar {
namespace {

using clang::DiagnosticsEngine;

clang::SourceLocation decode(std::uint64_t Encoding) {
  return clang::SourceLocation::getFromRawEncoding(
      static_cast<clang::SourceLocation::UIntTy>(Encoding));
}

bool sameLine(const Location &A, const Location &B) {
  return A && B && A.Line == B.Line && *A.File == *B.File;
}

/// Clang shows a fix-it only under the line of its diagnostic, so each takes
/// from Pending those on its own line.
void emit(DiagnosticsEngine &Engine, DiagnosticsEngine::Level Level,
          const Location &Where, llvm::StringRef Text,
          std::vector<FixIt> &Pending) {
  const clang::DiagnosticBuilder Builder =
      Engine.Report(caretOf(Where), Engine.getCustomDiagID(Level, "%0"));
  Builder << Text;
  underline(Where, Builder);
  auto IsHere = [&](const FixIt &Fix) { return sameLine(Fix.Where, Where); };
  for (const FixIt &Fix : llvm::make_filter_range(Pending, IsHere))
    Builder << clang::FixItHint::CreateInsertion(caretOf(Fix.Where),
                                                 Fix.Insertion);
  std::erase_if(Pending, IsHere);
}

void emitFinding(const Obligation &Finding, DiagnosticsEngine &Engine) {
  std::vector<FixIt> Pending = Finding.Fixes;
  std::erase_if(Pending, [](const FixIt &Fix) { return !Fix.Where; });
  const auto Level = Engine.getWarningsAsErrors() ? DiagnosticsEngine::Error
                                                  : DiagnosticsEngine::Warning;
  emit(Engine, Level, Finding.Where, headline(Finding), Pending);
  for (const Note &Each : Finding.Notes)
    emit(Engine, DiagnosticsEngine::Note, Each.Where, Each.Text, Pending);
  while (!Pending.empty()) {
    const FixIt Fix = Pending.front();
    emit(Engine, DiagnosticsEngine::Note, Fix.Where, describe(Fix), Pending);
  }
}

} // namespace

clang::SourceLocation caretOf(const Location &Where) {
  return decode(Where.Caret);
}

void underline(const Location &Where, const clang::DiagnosticBuilder &Builder) {
  if (Where.Begin != 0 && Where.End != 0)
    Builder << clang::SourceRange(decode(Where.Begin), decode(Where.End));
}

void emitFindings(llvm::ArrayRef<Obligation> Obligations,
                  DiagnosticsEngine &Engine) {
  // Clang applies -w and -Werror only to its own warnings.
  if (Engine.getIgnoreAllWarnings())
    return;
  for (const Obligation &Item : Obligations)
    if (Item.Result != Verdict::Proved)
      emitFinding(Item, Engine);
}

} // namespace invar
