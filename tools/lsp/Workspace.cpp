// The open files, what is known of each, and which to check next.

#include "lsp/Workspace.h"

#include "lsp/Edits.h"
#include "lsp/Settings.h"

#include "invar/Report/Paths.h"

#include "llvm/Support/Threading.h"

#include <set>

namespace invar::lsp {
namespace {

/// Each holds the memory of a compiler.
constexpr unsigned MostIdleCheckers = 6;

/// Leaves half the machine to clangd and the build.
unsigned mostBusyCheckers() {
  return std::max(2U, llvm::hardware_concurrency().compute_thread_count() / 2);
}

void addFilesOf(const Answer &Given, std::set<Uri> &Files) {
  for (const Finding &Each : Given.Findings)
    Files.insert(Each.File);
}

} // namespace

void Workspace::open(const Uri &Name, std::int64_t Version, std::string Text) {
  if (Documents.contains(Name))
    close(Name);
  const std::string RealPath = realPath(Name.file());
  Documents.emplace(
      Name,
      Document{{Name, std::move(Text)}, Version, RealPath, Checker(Given)});
  touch(RealPath);
  FilesChanged = Now;
}

bool Workspace::edit(const llvm::lsp::DidChangeTextDocumentParams &Edits) {
  const auto Found = Documents.find(Edits.textDocument.uri);
  if (Found == Documents.end())
    return false;
  Document &Subject = Found->second;
  for (const auto &Change : Edits.contentChanges)
    applyChange(Change, Subject.Content.Text);
  Subject.Version = Edits.textDocument.version;
  touch(Subject.RealPath);
  return true;
}

void Workspace::close(const Uri &Name) {
  const auto Closed = Documents.extract(Name);
  if (!Closed)
    return;
  touch(Closed.mapped().RealPath);
  std::set<Uri> Files = {Name};
  addFilesOf(Closed.mapped().Latest, Files);
  for (const Uri &File : Files)
    publish(File);
}

void Workspace::changedOnDisk(const Uri &Name) {
  FilesChanged = ++Now;
  if (isSettingsFile(Name.file()))
    SettingsChanged = Now;
  else if (!Documents.contains(Name))
    touch(realPath(Name.file()));
}

bool Workspace::changedSince(const Document &Subject, Time Then) const {
  auto IsNewer = [&](const Uri &Input) {
    return Changed.lookup(Input.file()) > Then;
  };
  return Changed.lookup(Subject.RealPath) > Then || SettingsChanged > Then ||
         llvm::any_of(Subject.Latest.Inputs, IsNewer) ||
         (Subject.Answered != 0 && !Subject.Latest.Verified &&
          FilesChanged > Then);
}

Job Workspace::jobFor(const Document &Subject) const {
  Job Next{Subject.Content.Name};
  const Document *Focus = &Subject;
  for (const Document &Each : llvm::make_second_range(Documents)) {
    Next.Buffers.push_back(Each.Content);
    if (Changed.lookup(Each.RealPath) > Changed.lookup(Focus->RealPath) &&
        llvm::any_of(Subject.Latest.Inputs, [&](const Uri &Input) {
          return Input.file() == Each.RealPath;
        }))
      Focus = &Each;
  }
  Next.Focus = Focus->Content.Name;
  return Next;
}

void Workspace::start(Document &Subject) {
  Subject.Started = Now;
  if (std::optional<Answer> Failure = Subject.Process.start(jobFor(Subject)))
    accept(Subject, std::move(*Failure));
}

void Workspace::schedule() {
  std::vector<Document *> ByRecency;
  unsigned Busy = 0, Idle = 0;
  for (Document &Each : llvm::make_second_range(Documents)) {
    if (Each.Process.busy() && changedSince(Each, Each.Started))
      Each.Process.stop();
    Busy += Each.Process.busy() ? 1 : 0;
    ByRecency.push_back(&Each);
  }
  llvm::sort(ByRecency, [&](const Document *A, const Document *B) {
    return Changed.lookup(A->RealPath) > Changed.lookup(B->RealPath);
  });
  for (Document *Each : ByRecency) {
    if (Each->Process.busy())
      continue;
    if (isCurrent(*Each)) {
      if (Each->Process.link() && ++Idle > MostIdleCheckers)
        Each->Process.release();
    } else if (Each == ByRecency.front() || Busy < mostBusyCheckers()) {
      // The file that is being edited waits for no other.
      start(*Each);
      ++Busy;
    }
  }
}

std::vector<int> Workspace::descriptors() const {
  std::vector<int> All;
  for (const Document &Each : llvm::make_second_range(Documents))
    if (const Channel *Link = Each.Process.link())
      All.push_back(Link->descriptor());
  return All;
}

void Workspace::receive(int Descriptor) {
  for (Document &Each : llvm::make_second_range(Documents)) {
    if (!Each.Process.link() || Each.Process.link()->descriptor() != Descriptor)
      continue;
    if (std::optional<Answer> Given = Each.Process.receive())
      accept(Each, std::move(*Given));
    return;
  }
}

void Workspace::accept(Document &Subject, Answer Given) {
  // A check that ended early does not know all that the file includes.
  if (!Given.Inputs.empty())
    Subject.Latest.Inputs = Given.Inputs;
  if (changedSince(Subject, Subject.Started))
    return;
  Given.Inputs = Subject.Latest.Inputs;
  std::set<Uri> Files;
  addFilesOf(Subject.Latest, Files);
  addFilesOf(Given, Files);
  Subject.Latest = std::move(Given);
  Subject.Answered = Subject.Started;
  // The file itself comes last, which tells a client that it has everything.
  Files.erase(Subject.Content.Name);
  for (const Uri &File : Files)
    publish(File);
  publish(Subject.Content.Name);
}

void Workspace::publish(const Uri &File) const {
  const auto Open = Documents.find(File);
  if (Open == Documents.end())
    Publish(File, std::nullopt, findingsIn(File));
  else if (isCurrent(Open->second))
    Publish(Open->first, Open->second.Version, findingsIn(File));
}

std::vector<const Finding *> Workspace::findingsIn(const Uri &File) const {
  const Time LastChange = Changed.lookup(realPath(File.file()));
  std::vector<const Finding *> All;
  std::set<std::pair<llvm::lsp::Range, llvm::StringRef>> Seen;
  for (const Document &Each : llvm::make_second_range(Documents))
    for (const Finding &Found : Each.Latest.Findings)
      if (Found.File == File && Each.Answered >= LastChange &&
          Seen.emplace(Found.Shown.range, Found.Shown.message).second)
        All.push_back(&Found);
  return All;
}

std::vector<const Answer *> Workspace::currentAnswers() const {
  std::vector<const Answer *> All;
  for (const Document &Each : llvm::make_second_range(Documents))
    if (isCurrent(Each))
      All.push_back(&Each.Latest);
  return All;
}

} // namespace invar::lsp
