// The open files, what is known of each, and which to check next.

#ifndef INVAR_TOOLS_LSP_WORKSPACE_H
#define INVAR_TOOLS_LSP_WORKSPACE_H

#include "lsp/Checker.h"

#include "llvm/ADT/StringMap.h"

#include <functional>

namespace invar::lsp {

class Workspace {
public:
  /// Receives all the findings in a file, with its version if it is open.
  using Publisher =
      std::function<void(const Uri &, std::optional<std::int64_t> Version,
                         llvm::ArrayRef<const Finding *>)>;

  Workspace(const Options &Given, Publisher Publish)
      : Given(Given), Publish(std::move(Publish)) {}

  void open(const Uri &Name, std::int64_t Version, std::string Text);
  /// False if the file is not open.
  bool edit(const llvm::lsp::DidChangeTextDocumentParams &Edits);
  void close(const Uri &Name);
  void changedOnDisk(const Uri &Name);
  /// Ends all checks and forgets all files.
  void clear() { Documents.clear(); }

  /// Stops the checks that are out of date and starts those that are due.
  /// Nothing else starts a process.
  void schedule();
  /// Those on which checkers answer.
  std::vector<int> descriptors() const;
  void receive(int Descriptor);

  /// Without those that were found before the file last changed.
  std::vector<const Finding *> findingsIn(const Uri &File) const;
  /// Those that no later change can have made wrong.
  std::vector<const Answer *> currentAnswers() const;

private:
  /// Counts changes.
  using Time = std::uint64_t;

  struct Document {
    Buffer Content;
    std::int64_t Version = 0;
    std::string RealPath;
    Checker Process;
    Answer Latest;
    /// When the job of Latest started, and when the last job did.
    Time Answered = 0, Started = 0;
  };

  void touch(llvm::StringRef RealPath) { Changed[RealPath] = ++Now; }
  bool changedSince(const Document &Subject, Time Then) const;
  bool isCurrent(const Document &Subject) const {
    return !changedSince(Subject, Subject.Answered);
  }
  Job jobFor(const Document &Subject) const;
  void start(Document &Subject);
  void accept(Document &Subject, Answer Given);
  void publish(const Uri &File) const;

  const Options &Given;
  Publisher Publish;
  std::map<Uri, Document> Documents;
  Time Now = 0;
  /// By real path.
  llvm::StringMap<Time> Changed;
  /// When flags or options last changed, and when a file may have appeared.
  Time SettingsChanged = 0, FilesChanged = 0;
};

} // namespace invar::lsp

#endif
