// The language server's side of the protocol, one message at a time.

#ifndef INVAR_TOOLS_LSP_SERVER_H
#define INVAR_TOOLS_LSP_SERVER_H

#include "lsp/Workspace.h"

#include "llvm/Support/LSP/Transport.h"

namespace invar::lsp {

struct ClientAbilities;
struct ChangedFiles;

class Server {
public:
  /// Writes framed messages to Out. Both arguments must outlive this.
  Server(const Options &Given, llvm::raw_ostream &Out);

  /// Takes any bytes as the body of one message. Starts no process; that is
  /// left to the workspace's schedule().
  void handle(llvm::StringRef Message);
  /// Answers input that is no request.
  void refuse(llvm::lsp::ErrorCode Code, const llvm::Twine &Reason);

  Workspace &workspace() { return Files; }
  bool exited() const { return Exited; }
  /// As the protocol demands: 0 only after a 'shutdown'.
  int exitStatus() const { return Now == Phase::ShutDown ? 0 : 1; }

private:
  enum class Phase : std::uint8_t { New, Running, ShutDown };
  using Value = llvm::json::Value;
  using Reply = llvm::lsp::Callback<Value>;

  void dispatch(llvm::json::Object &Message);
  void call(llvm::StringRef Method, Value Parameters, Value Id);
  void publish(const Uri &File, std::optional<std::int64_t> Version,
               llvm::ArrayRef<const Finding *> Findings);
  Value diagnosticOf(const Finding &Found) const;

  void onInitialize(const ClientAbilities &Client, Reply Send);
  void onInitialized(const llvm::lsp::NoParams &);
  void onShutdown(const llvm::lsp::NoParams &, Reply Send);
  void onOpen(const llvm::lsp::DidOpenTextDocumentParams &Event);
  void onChange(const llvm::lsp::DidChangeTextDocumentParams &Event);
  void onSave(const llvm::lsp::DidCloseTextDocumentParams &Event);
  void onClose(const llvm::lsp::DidCloseTextDocumentParams &Event);
  void onChangeOnDisk(const ChangedFiles &Event);
  void onHover(const llvm::lsp::TextDocumentPositionParams &Asked, Reply Send);
  void onCodeAction(const llvm::lsp::CodeActionParams &Asked, Reply Send);

  llvm::lsp::JSONTransport Transport;
  llvm::lsp::MessageHandler Handlers;
  Workspace Files;
  Phase Now = Phase::New;
  bool Exited = false;
  bool ShowsRelated = false, WatchesFiles = false;
};

} // namespace invar::lsp

#endif
