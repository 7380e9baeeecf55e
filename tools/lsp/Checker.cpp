// Starts, stops and listens to the process that checks a file.

#include "lsp/Checker.h"

#include <utility>

namespace invar::lsp {

/// A process listens only once it has parsed the headers, which is worth
/// waiting for unless it never gets there.
constexpr std::chrono::seconds PatienceWithHeaders(30);

Answer crashed(const Uri &Main, llvm::StringRef Cause) {
  return notVerified({Main, {}}, "the check ended early (" + Cause + ")",
                     llvm::lsp::DiagnosticSeverity::Error);
}

std::optional<Answer> Checker::start(Job Next) {
  Asked = std::move(Next);
  if (!Link)
    return spawn();
  Fresh = false;
  Link->send(encode(*Asked));
  return std::nullopt;
}

std::optional<Answer> Checker::spawn() {
  Link.reset();
  if (!Asked)
    return std::nullopt;
  llvm::Expected<std::unique_ptr<Channel>> Forked = Channel::fork();
  if (!Forked) {
    Answer Failure = crashed(Asked->Main, llvm::toString(Forked.takeError()));
    release();
    return Failure;
  }
  if ((*Forked)->inChild())
    serveJobs(std::move(*Asked), Given, std::move(*Forked));
  Link = std::move(*Forked);
  Fresh = true;
  return std::nullopt;
}

void Checker::stop() {
  const auto Now = std::chrono::steady_clock::now();
  if (busy() && !StopAsked) {
    StopAsked = Now;
    Link->send("");
  } else if (StopAsked && Now - *StopAsked > PatienceWithHeaders) {
    release();
  }
}

std::optional<Answer> Checker::receive() {
  if (Link->receive()) {
    const std::optional<std::string> Line = Link->takeLine();
    if (!Line || !Asked)
      return std::nullopt;
    const Uri Main = Asked->Main;
    Asked.reset();
    if (std::exchange(StopAsked, std::nullopt))
      return std::nullopt;
    return decodeAnswer(*Line).value_or(crashed(Main, "unreadable answer"));
  }
  std::optional<Answer> Failure;
  if (Asked && !stopping()) {
    if (!Fresh)
      return spawn();
    Failure = crashed(Asked->Main, Link->reap());
  }
  release();
  return Failure;
}

void Checker::release() {
  Link.reset();
  Asked.reset();
  StopAsked.reset();
}

} // namespace invar::lsp
