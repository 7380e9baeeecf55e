// Finds the options and the compiler's flags for a file.

#include "lsp/Settings.h"

#include "flags/BuildFlags.h"
#include "flags/Database.h"

#include "invar/Library/ModelFile.h"
#include "invar/Report/Paths.h"
#include "invar/Report/SourceCache.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace invar::lsp {
namespace {

namespace path = llvm::sys::path;
using llvm::StringRef;
using llvm::vfs::FileSystem;

std::optional<std::string> findIn(StringRef Folder,
                                  llvm::ArrayRef<std::string> Names,
                                  FileSystem &Watcher) {
  for (const std::string &Name : Names)
    if (std::string Path = (Folder.rtrim('/') + "/" + Name).str();
        Watcher.exists(Path))
      return Path;
  return std::nullopt;
}

std::optional<std::string> findAbove(StringRef File,
                                     llvm::ArrayRef<std::string> Names,
                                     FileSystem &Watcher) {
  for (StringRef Folder = path::parent_path(File); !Folder.empty();
       Folder = path::parent_path(Folder))
    if (std::optional<std::string> Path = findIn(Folder, Names, Watcher))
      return Path;
  return std::nullopt;
}

/// The database or the list of flags, if there is one. As in clangd.
std::optional<std::string> findFlags(StringRef File, const Options &Given,
                                     FileSystem &Watcher) {
  const std::string Database = DatabaseName.str(), List = FlagListName.str();
  if (!Given.Project.Database.empty()) {
    const std::string Named = absolutePath(Given.Project.Database);
    (void)Watcher.exists(Named);
    return findIn(Named, {Database, List}, Watcher).value_or(Named);
  }
  if (!Given.CompilerFlags.empty())
    return std::nullopt;
  return findAbove(File, {Database, "build/" + Database, List}, Watcher);
}

llvm::Expected<CompileJob> commandFromList(StringRef File, StringRef List) {
  const auto Read = llvm::MemoryBuffer::getFile(List);
  if (!Read)
    return llvm::createStringError("cannot read '" + List +
                                   "': " + Read.getError().message());
  StringRef Text = (*Read)->getBuffer();
  Text.consume_front(ByteOrderMark);
  std::vector<std::string> Words = {"clang++"};
  for (const StringRef Line : llvm::split(Text, '\n'))
    if (!Line.trim().empty())
      Words.push_back(Line.trim().str());
  Words.push_back(File.str());
  return CompileJob{File.str(), path::parent_path(List).str(),
                    readBuildCommand(Words, File).Flags};
}

llvm::Expected<CompileJob> commandFor(StringRef File, const Options &Given,
                                      FileSystem &Watcher) {
  const std::optional<std::string> Source = findFlags(File, Given, Watcher);
  if (!Source)
    return CompileJob{File.str()};
  if (path::filename(*Source) == FlagListName)
    return commandFromList(File, *Source);
  llvm::Expected<std::vector<CompileJob>> Jobs =
      jobsFromDatabase(*Source, {File.str()});
  if (!Jobs)
    return Jobs.takeError();
  if (Jobs->empty())
    return CompileJob{File.str()};
  if (!Jobs->front().Problem.empty())
    return llvm::createStringError(Jobs->front().Problem);
  return std::move(Jobs->front());
}

} // namespace

bool isSettingsFile(StringRef Path) {
  // A model file may have any name.
  return llvm::is_contained(SettingsFiles, path::filename(Path)) ||
         llvm::is_contained({".yaml", ".yml"}, path::extension(Path));
}

llvm::Expected<FileSettings> adoptSettings(StringRef File, const Options &Given,
                                           FileSystem &Watcher) {
  if (Given.Configuration.empty())
    findAbove(File, {ConfigurationName.str()}, Watcher);
  else
    (void)Watcher.exists(Given.Configuration);
  llvm::Expected<Options> Chosen = optionsFor(File, Given);
  if (!Chosen)
    return Chosen.takeError();
  for (const auto &Models : Chosen->Frontend.Models)
    (void)Watcher.exists(Models->Path);
  Chosen->Verify.Solving.Store = Given.Verify.Solving.Store;
  llvm::Expected<CompileJob> Command = commandFor(File, Given, Watcher);
  if (!Command)
    return Command.takeError();
  if (Command->fromBuild())
    if (const std::error_code Code =
            llvm::sys::fs::set_current_path(Command->Directory))
      return llvm::createStringError("cannot enter '" + Command->Directory +
                                     "': " + Code.message());
  return FileSettings{std::move(*Chosen), std::move(*Command)};
}

} // namespace invar::lsp
