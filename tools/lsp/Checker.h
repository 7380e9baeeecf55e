// A process that checks one file again and again, so that no crash, long run
// or leak of the compiler or the engine can harm the server.

#ifndef INVAR_TOOLS_LSP_CHECKER_H
#define INVAR_TOOLS_LSP_CHECKER_H

#include "lsp/Channel.h"
#include "lsp/Job.h"

namespace invar {
struct Options;
} // namespace invar

namespace invar::lsp {

/// The server's side. It sends a job only when the last one is answered, and an
/// empty line to stop one, which may then be answered with an empty line. A
/// process that cannot serve a job with what it has parsed ends instead.
class Checker {
public:
  /// Given must outlive this.
  explicit Checker(const Options &Given) : Given(Given) {}

  bool busy() const { return Asked.has_value(); }
  /// Null if there is no process.
  const Channel *link() const { return Link.get(); }

  /// Only if not busy. Returns an answer at once if no process can be had.
  std::optional<Answer> start(Job Next);
  /// Asks the process to drop its job, and ends one that has long been asked.
  void stop();
  bool stopping() const { return StopAsked.has_value(); }
  /// Takes what the process has sent. Returns the answer if that completes it,
  /// and if the job is still wanted.
  std::optional<Answer> receive();
  /// Ends the process.
  void release();

private:
  std::optional<Answer> spawn();

  const Options &Given;
  std::unique_ptr<Channel> Link;
  std::optional<Job> Asked;
  /// The process was started for this job.
  bool Fresh = false;
  std::optional<std::chrono::steady_clock::time_point> StopAsked;
};

/// The process's side.
[[noreturn]] void serveJobs(Job First, const Options &Given,
                            std::unique_ptr<Channel> Server);

/// The answer for Main when its process ended for the given Cause.
Answer crashed(const Uri &Main, llvm::StringRef Cause);

} // namespace invar::lsp

#endif
