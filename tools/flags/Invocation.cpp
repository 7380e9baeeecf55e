// Runs Clang's driver on the flags, and adapts the result for checking.

#include "flags/Invocation.h"

#include "clang/Basic/DiagnosticFrontend.h"
#include "clang/Driver/CreateInvocationFromArgs.h"
#include "clang/Frontend/CompilerInvocation.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VirtualFileSystem.h"
#include "llvm/Support/WithColor.h"

namespace invar {
namespace {

using llvm::StringRef;
using FileSystem = llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem>;

/// Prints the driver's complaints about the flags.
class FlagErrorPrinter : public clang::TextDiagnosticPrinter {
public:
  FlagErrorPrinter(llvm::raw_ostream &Out, clang::DiagnosticOptions &Style)
      : TextDiagnosticPrinter(Out, Style), Out(Out) {
    setPrefix("invar");
  }

  void HandleDiagnostic(clang::DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override {
    // Clang's own message is a dump of its internal command lines.
    if (Info.getID() != clang::diag::err_fe_expected_compiler_job)
      TextDiagnosticPrinter::HandleDiagnostic(Level, Info);
    else if (getNumErrors() == 0)
      llvm::WithColor::error(Out, "invar")
          << "the flags after '--' must compile one file; files to check go "
             "before '--'\n";
  }

private:
  llvm::raw_ostream &Out;
};

/// Null if the flags are wrong.
std::unique_ptr<clang::CompilerInvocation>
parseFlags(const CompileJob &Job, llvm::ArrayRef<std::string> UserFlags,
           const FileSystem &Disk, std::string &Errors) {
  // From the driver's path Clang finds its own headers and the system's. A
  // build that names no standard has its compiler's, which is gnu++17 in both
  // Clang and GCC; and GCC accepts some code of which Clang's warnings are
  // errors unless they are switched off. Later flags win.
  std::vector<const char *> Arguments = {INVAR_CLANG_DRIVER, "-xc++",
                                         Job.fromBuild() ? "-Wno-everything"
                                                         : "-std=c++20"};
  for (const std::string &Flag :
       llvm::concat<const std::string>(Job.BuildFlags, UserFlags))
    Arguments.push_back(Flag.c_str());
  Arguments.push_back(Job.File.c_str());

  // The driver takes its choice of colours from here, not from the flags.
  clang::DiagnosticOptions Style;
  Style.ShowColors = clang::CreateAndPopulateDiagOpts(Arguments)->ShowColors;
  Style.IgnoreWarnings = true;
  llvm::raw_string_ostream Out(Errors);
  Out.enable_colors(Style.ShowColors);
  FlagErrorPrinter Printer(Out, Style);
  clang::CreateInvocationOptions Creation;
  Creation.VFS = Disk;
  Creation.Diags = llvm::makeIntrusiveRefCnt<clang::DiagnosticsEngine>(
      clang::DiagnosticIDs::create(), Style, &Printer,
      /*ShouldOwnClient=*/false);
  Creation.Diags->setIgnoreAllWarnings(true);
  auto Invocation = clang::createInvocation(Arguments, Creation);
  return Creation.Diags->hasErrorOccurred() ? nullptr : std::move(Invocation);
}

/// Drops the flags for code generation that Errors name, such as one whose
/// value only GCC knows. Returns whether there were any.
bool dropRefusedFlags(std::vector<std::string> &Flags, StringRef Errors) {
  return std::erase_if(Flags, [&](StringRef Flag) {
           if (!Flag.starts_with("-f") && !Flag.starts_with("-m") &&
               !Flag.starts_with("-O"))
             return false;
           auto Quotes = [&](const llvm::Twine &Text) {
             return Errors.contains(("'" + Text + "'").str());
           };
           const auto [Name, Value] = Flag.split('=');
           return Quotes(Flag) || Quotes(Name) || Quotes(Name + "=");
         }) != 0;
}

/// Flags copied from a build must neither write files nor hide asserts.
void adaptForChecking(clang::CompilerInvocation &Invocation) {
  Invocation.getPreprocessorOpts().addMacroUndef("NDEBUG");
  Invocation.getDependencyOutputOpts() = {};
  Invocation.getDiagnosticOpts().IgnoreWarnings = true;
  Invocation.getDiagnosticOpts().DiagnosticSerializationFile.clear();
  clang::FrontendOptions &Frontend = Invocation.getFrontendOpts();
  Frontend.AddPluginActions.clear();
  Frontend.StatsFile.clear();
  Frontend.DisableFree = false;
}

/// CMake makes system headers of all that it precompiles, which would turn the
/// project's own code into a library.
void keepOrdinary(const std::string &Header, llvm::vfs::FileSystem &Disk,
                  clang::PreprocessorOptions &Preprocessing) {
  const auto Read = Disk.getBufferForFile(Header);
  if (!Read)
    return;
  std::string Text;
  for (const StringRef Line : llvm::split((*Read)->getBuffer(), '\n'))
    Text += (Line.rtrim().ends_with(" system_header") ? "" : Line.str()) + "\n";
  Preprocessing.addRemappedFile(
      Header, llvm::MemoryBuffer::getMemBufferCopy(Text, Header).release());
}

/// Annotations in a precompiled header cannot be seen, and it may not be built
/// yet, or be another compiler's.
void readPrecompiledAsText(clang::PreprocessorOptions &Preprocessing,
                           llvm::vfs::FileSystem &Disk) {
  std::vector<std::string> &Includes = Preprocessing.Includes;
  llvm::SmallString<256> Source(
      std::exchange(Preprocessing.ImplicitPCHInclude, ""));
  llvm::sys::path::replace_extension(Source, "");
  if (!Source.empty() && !llvm::is_contained(Includes, Source) &&
      Disk.exists(Source))
    Includes.insert(Includes.begin(), Source.str().str());
  for (const std::string &Header : Includes)
    if (llvm::sys::path::stem(Header) == "cmake_pch")
      keepOrdinary(Header, Disk, Preprocessing);
}

} // namespace

std::unique_ptr<clang::CompilerInvocation>
createInvocation(const CompileJob &Job, llvm::ArrayRef<std::string> UserFlags,
                 const FileSystem &Disk, llvm::raw_ostream &Complaints) {
  CompileJob Accepted = Job;
  std::string Errors;
  std::unique_ptr<clang::CompilerInvocation> Invocation;
  do {
    Errors.clear();
    Invocation = parseFlags(Accepted, UserFlags, Disk, Errors);
  } while (!Invocation && dropRefusedFlags(Accepted.BuildFlags, Errors));
  Complaints << Errors;
  if (!Invocation)
    return nullptr;
  adaptForChecking(*Invocation);
  if (Job.fromBuild())
    readPrecompiledAsText(Invocation->getPreprocessorOpts(), *Disk);
  return Invocation;
}

} // namespace invar
