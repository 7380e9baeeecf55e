// Sets up a compiler and runs the frontend in it.

#include "Compile.h"

#include "Colour.h"
#include "common/Diagnostics.h"
#include "flags/Invocation.h"
#include "invar/Frontend/Spell.h"

#include "invar/Link/FileIR.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/Stack.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendAction.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "llvm/Support/VirtualFileSystem.h"
#include "llvm/Support/WithColor.h"

#include <set>

namespace invar {
namespace {

class LowerAction : public clang::ASTFrontendAction {
public:
  LowerAction(FrontendOptions Options,
              std::function<void(const Program &)> Receive)
      : Options(std::move(Options)), Receive(std::move(Receive)) {}

protected:
  // In C++20, Clang crashes if it goes on with a file that it cannot decode.
  bool BeginSourceFileAction(clang::CompilerInstance &Compiler) override {
    const clang::SourceManager &Sources = Compiler.getSourceManager();
    return Sources.getBufferOrNone(Sources.getMainFileID()) &&
           ASTFrontendAction::BeginSourceFileAction(Compiler);
  }

  std::unique_ptr<clang::ASTConsumer>
  CreateASTConsumer(clang::CompilerInstance &Compiler,
                    llvm::StringRef) override {
    return createFrontend(Compiler, Options, Receive);
  }

private:
  FrontendOptions Options;
  std::function<void(const Program &)> Receive;
};

/// An engine of their own keeps findings apart from -w, -Werror and errors.
void printFindings(llvm::ArrayRef<Obligation> Obligations,
                   clang::CompilerInstance &Compiler, const Options &Chosen) {
  clang::DiagnosticOptions Style = Compiler.getDiagnosticOpts();
  // Clang looks at standard error, but findings go to standard output.
  Style.ShowColors = wantsColour(llvm::outs(), Chosen.CompilerFlags);
  // On a buffered stream, a note without a place overtakes the source line of
  // the note before it.
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Out.enable_colors(Style.ShowColors);
  clang::TextDiagnosticPrinter Printer(Out, Style);
  clang::DiagnosticsEngine Engine(clang::DiagnosticIDs::create(), Style,
                                  &Printer, /*ShouldOwnClient=*/false);
  Engine.setSourceManager(&Compiler.getSourceManager());
  Printer.BeginSourceFile(Compiler.getLangOpts(), &Compiler.getPreprocessor());
  emitFindings(Obligations, Engine);
  Printer.EndSourceFile();
  llvm::outs() << Text;
  llvm::outs().flush();
}

/// Clang names the encoding itself only if there is a byte-order mark.
void mentionUtf16(const std::string &File) {
  const auto Read = llvm::MemoryBuffer::getFile(File);
  const llvm::StringRef Start = Read ? (*Read)->getBuffer().take_front(4) : "";
  if (Start.size() == 4 && Start.count('\0') == 2 &&
      (Start[0] == '\0') == (Start[2] == '\0'))
    llvm::WithColor::note(llvm::errs(), "invar")
        << "'" << File << "' seems to be in UTF-16; save it as UTF-8\n";
}

/// Null if the flags are wrong. It is never freed.
clang::CompilerInstance *
createCompiler(const CompileJob &Job, const Options &Chosen,
               const llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> &Disk) {
  clang::noteBottomOfStack();
  std::unique_ptr<clang::CompilerInvocation> Invocation =
      createInvocation(Job, Chosen.CompilerFlags, Disk);
  if (!Invocation)
    return nullptr;
  auto *Compiler = new clang::CompilerInstance(std::move(Invocation));
  Compiler->createVirtualFileSystem(Disk);
  Compiler->createDiagnostics();
  // The process is about to end, which frees the AST much faster.
  Compiler->getFrontendOpts().DisableFree = true;
  llvm::BuryPointer(Compiler);
  return Compiler;
}

/// Whether File compiles.
bool lowerFile(clang::CompilerInstance &Compiler, const std::string &File,
               const FrontendOptions &Lowering,
               std::function<void(const Program &)> Receive) {
  LowerAction Action(Lowering, std::move(Receive));
  if (Compiler.ExecuteAction(Action))
    return true;
  mentionUtf16(File);
  return false;
}

/// The frontend reads an annotation from an option only if it finds its
/// subject, and then from a buffer of its own.
std::vector<std::string> attachedAmong(llvm::ArrayRef<std::string> Invariants,
                                       const clang::SourceManager &Sources) {
  std::vector<std::string> Attached;
  for (unsigned Index = 0;
       !Invariants.empty() && Index < Sources.local_sloc_entry_size();
       ++Index) {
    const clang::SrcMgr::SLocEntry &Entry = Sources.getLocalSLocEntry(Index);
    if (!Entry.isFile())
      continue;
    const auto Text = Entry.getFile().getContentCache().getBufferDataIfLoaded();
    if (Text && llvm::is_contained(Invariants, *Text))
      Attached.push_back(Text->str());
  }
  return Attached;
}

std::vector<std::string> outsideSources(const clang::SourceManager &Sources,
                                        const FileNames &Names) {
  std::set<std::string> Found;
  for (unsigned Index = 0; Index < Sources.local_sloc_entry_size(); ++Index) {
    const clang::SrcMgr::SLocEntry &Entry = Sources.getLocalSLocEntry(Index);
    if (!Entry.isFile() || isSystem(Entry.getFile().getFileCharacteristic()))
      continue;
    if (std::string Name = Names.nameOf(Entry.getFile().getName());
        Name.starts_with('/'))
      Found.insert(std::move(Name));
  }
  return {Found.begin(), Found.end()};
}

} // namespace

llvm::Error checkReadable(const std::string &File) {
  std::error_code Code =
      llvm::sys::fs::access(File, llvm::sys::fs::AccessMode::Exist);
  if (llvm::sys::fs::is_directory(File))
    Code = std::make_error_code(std::errc::is_a_directory);
  if (!Code)
    return llvm::Error::success();
  return llvm::createStringError("cannot read '" + File +
                                 "': " + Code.message());
}

bool compile(
    const std::string &File, const Options &Chosen,
    llvm::function_ref<void(const Program &, FindingPrinter)> Receive) {
  clang::CompilerInstance *Compiler =
      createCompiler({File}, Chosen, llvm::vfs::getRealFileSystem());
  if (!Compiler)
    return false;
  return lowerFile(*Compiler, File, Chosen.Frontend, [&](const Program &Unit) {
    Receive(Unit, [&](llvm::ArrayRef<Obligation> Obligations) {
      printFindings(Obligations, *Compiler, Chosen);
    });
  });
}

ParsedFile summarizeFile(const CompileJob &Job, const Options &Chosen,
                         const FileNames &Names) {
  ParsedFile Parsed;
  clang::CompilerInstance *Compiler =
      createCompiler(Job, Chosen, recordingFileSystem(Parsed.Inputs));
  if (!Compiler)
    return Parsed;
  FrontendOptions Lowering = Chosen.Frontend;
  Lowering.ForLinking = true;
  Lowering.allowAbsence();
  std::vector<std::string> Named = Lowering.InvariantsIfPresent;
  for (const NamedContract &Each : Lowering.Contracts)
    Named.push_back(Each.Text);
  Parsed.Compiled =
      lowerFile(*Compiler, Job.File, Lowering, [&](const Program &Unit) {
        Parsed.Summary = summarize(
            Unit, [&](llvm::StringRef File) { return Names.nameOf(File); });
        Parsed.OutsideSources =
            outsideSources(Compiler->getSourceManager(), Names);
        Parsed.AttachedInvariants =
            attachedAmong(Named, Compiler->getSourceManager());
      });
  llvm::sort(Parsed.Inputs);
  Parsed.Inputs.erase(llvm::unique(Parsed.Inputs), Parsed.Inputs.end());
  return Parsed;
}

bool compileAndSpell(
    const std::string &File, const Options &Chosen,
    llvm::function_ref<void(const Program &, const Spellings &)> Receive) {
  clang::CompilerInstance *Compiler =
      createCompiler({File}, Chosen, llvm::vfs::getRealFileSystem());
  if (!Compiler)
    return false;
  FrontendOptions Lowering = Chosen.Frontend;
  Lowering.ForLinking = true;
  return lowerFile(*Compiler, File, Lowering, [&](const Program &Unit) {
    Receive(Unit, spell(Compiler->getASTContext(), Unit));
  });
}

} // namespace invar
