// Loads a compilation database, and turns its commands into jobs.

#include "flags/Database.h"

#include "flags/BuildFlags.h"
#include "flags/JsonDepth.h"

#include "invar/Project/FileNames.h"
#include "invar/Report/SourceCache.h"

#include "clang/Tooling/JSONCompilationDatabase.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/TargetSelect.h"

#include <set>

namespace invar {
namespace {

namespace path = llvm::sys::path;
namespace tooling = clang::tooling;
using llvm::StringRef;
using tooling::CompileCommand;

/// The C++ commands of a build, by the names of their files.
class CxxCommands : public tooling::CompilationDatabase {
public:
  std::vector<CompileCommand>
  getCompileCommands(StringRef File) const override {
    return ByFile.lookup(File);
  }
  std::vector<std::string> getAllFiles() const override {
    std::vector<std::string> Files(ByFile.keys().begin(), ByFile.keys().end());
    llvm::sort(Files);
    return Files;
  }

  llvm::StringMap<std::vector<CompileCommand>> ByFile;
};

std::string databaseAt(StringRef Path) {
  llvm::SmallString<256> File(Path);
  if (llvm::sys::fs::is_directory(Path))
    path::append(File, "compile_commands.json");
  return File.str().str();
}

/// Clang reads the file as YAML, which lets some damage pass.
llvm::Error checkSyntax(StringRef Text) {
  if (llvm::hasUTF16ByteOrderMark({Text.data(), Text.size()}) ||
      Text.take_front(2).contains('\0'))
    return llvm::createStringError("it is in UTF-16; save it as UTF-8");
  if (nestsTooDeeply(Text))
    return llvm::createStringError("it is nested too deeply");
  const std::string Valid =
      llvm::json::isUTF8(Text) ? Text.str() : llvm::json::fixUTF8(Text);
  const std::string Fault =
      llvm::toString(llvm::json::parse(Valid).takeError());
  return Fault.empty() ? llvm::Error::success()
                       : llvm::createStringError("it is not JSON: " + Fault);
}

llvm::Expected<std::vector<CompileCommand>> readCommands(StringRef File) {
  const auto Buffer = llvm::MemoryBuffer::getFile(File);
  if (!Buffer) {
    const bool Absent =
        Buffer.getError() == std::errc::no_such_file_or_directory;
    return llvm::createStringError(
        Buffer.getError().message() +
        (Absent ? "; CMake writes it with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON"
                : ""));
  }
  StringRef Text = (*Buffer)->getBuffer();
  Text.consume_front(ByteOrderMark);
  if (llvm::Error Bad = checkSyntax(Text))
    return Bad;
  std::string Fault;
  const auto Database = tooling::JSONCompilationDatabase::loadFromBuffer(
      Text, Fault, tooling::JSONCommandLineSyntax::Gnu);
  if (!Database)
    return llvm::createStringError(Fault);
  return Database->getAllCompileCommands();
}

/// Returns what went wrong, if anything.
std::string expandResponseFiles(CompileCommand &Command) {
  llvm::BumpPtrAllocator Storage;
  llvm::SmallVector<const char *> Words;
  for (const std::string &Word : Command.CommandLine)
    Words.push_back(Word.c_str());
  llvm::cl::ExpansionContext Expansion(Storage,
                                       llvm::cl::TokenizeGNUCommandLine);
  if (llvm::Error Bad =
          Expansion.setCurrentDir(Command.Directory).expandResponseFiles(Words))
    return llvm::toString(std::move(Bad));
  Command.CommandLine = std::vector<std::string>(Words.begin(), Words.end());
  for (StringRef Word : Command.CommandLine)
    if (Word.consume_front("@"))
      return "cannot read the response file '" + Word.str() + "'";
  return "";
}

class Database {
public:
  Database(std::vector<CompileCommand> Commands, StringRef Folder);

  void addJobs(const std::string &File, std::vector<CompileJob> &Jobs);
  std::vector<std::string> sources() const;

private:
  std::string realPath(StringRef File) const {
    return absoluteIn(Names.root(), Names.nameOf(File));
  }

  FileNames Names;
  std::unique_ptr<tooling::CompilationDatabase> Cxx;
  /// By file, including those that are not C++.
  llvm::StringMap<std::string> Problems;
  std::set<CompileJob> Added;
};

Database::Database(std::vector<CompileCommand> Commands, StringRef Folder) {
  auto Listed = std::make_unique<CxxCommands>();
  std::vector<std::string> Others;
  const std::string Base = absoluteIn(Names.root(), Folder);
  for (CompileCommand &Command : Commands) {
    Command.Directory = absoluteIn(Base, Command.Directory);
    Command.Filename = absoluteIn(Command.Directory, Command.Filename);
    const std::string File = realPath(Command.Filename);
    std::string Problem = expandResponseFiles(Command);
    BuildCommand Read = readBuildCommand(Command.CommandLine, Command.Filename);
    if (Command.CommandLine.empty())
      Problem = "its command is empty";
    else if (!Read.CompilesCxx) {
      Others.push_back(File);
      continue;
    }
    if (!Problem.empty())
      Problems[File] = Problem;
    Command.CommandLine = {Read.Compiler, "-xc++"};
    llvm::append_range(Command.CommandLine, Read.Flags);
    Listed->ByFile[File].push_back(std::move(Command));
  }
  for (const std::string &File : Others)
    if (!Listed->ByFile.contains(File))
      Problems[File] = "the build does not compile it as C++";
  // A cross compiler's name gives the target, if LLVM knows that.
  llvm::InitializeAllTargetInfos();
  Cxx = tooling::inferTargetAndDriverMode(
      tooling::inferMissingCompileCommands(std::move(Listed)));
}

std::vector<std::string> Database::sources() const {
  std::vector<std::string> Files = Cxx->getAllFiles();
  // CMake precompiles a header by way of an empty source.
  std::erase_if(Files, [](StringRef File) {
    return path::filename(File).starts_with("cmake_pch.");
  });
  return Files;
}

void Database::addJobs(const std::string &File, std::vector<CompileJob> &Jobs) {
  const std::string Real = realPath(absoluteIn(Names.root(), File));
  std::set<CompileJob> Variants;
  for (const CompileCommand &Command : Cxx->getCompileCommands(Real))
    Variants.insert({Command.Filename, Command.Directory,
                     readBuildCommand(Command.CommandLine, Real).Flags,
                     Problems.lookup(Real)});
  for (const CompileJob &Job : Variants)
    if (Added.insert(Job).second)
      Jobs.push_back(Job);
}

} // namespace

std::string buildFolderOf(StringRef Path) {
  const std::string Folder = path::parent_path(databaseAt(Path)).str();
  return Folder.empty() ? "." : Folder;
}

llvm::Expected<std::vector<CompileJob>>
jobsFromDatabase(StringRef Path, llvm::ArrayRef<std::string> Files) {
  const std::string File = databaseAt(Path);
  llvm::Expected<std::vector<CompileCommand>> Commands = readCommands(File);
  if (!Commands)
    return llvm::createStringError(
        "cannot read '" + File + "': " + llvm::toString(Commands.takeError()));
  Database Build(std::move(*Commands), buildFolderOf(Path));
  const std::vector<std::string> Sources = Build.sources();
  if (Sources.empty())
    return llvm::createStringError("'" + File + "' lists no C++ file");
  std::vector<CompileJob> Jobs;
  for (const std::string &Wanted :
       Files.empty() ? llvm::ArrayRef(Sources) : Files)
    Build.addJobs(Wanted, Jobs);
  return Jobs;
}

} // namespace invar
