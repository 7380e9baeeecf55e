// The language server's side of the protocol, one message at a time.

#include "lsp/Server.h"

#include "flags/JsonDepth.h"
#include "lsp/Settings.h"

#include "invar/Report/SourceCache.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace invar::lsp {

using llvm::json::Array;
using llvm::json::Object;
using llvm::json::Value;
using llvm::lsp::ErrorCode;

struct ClientAbilities {
  bool ShowsRelated = false, WatchesFiles = false;
};

struct ChangedFiles {
  std::vector<llvm::lsp::TextDocumentIdentifier> Changes;
};

static bool isSet(const Object *Within, llvm::ArrayRef<llvm::StringRef> Keys) {
  for (const llvm::StringRef Key : Keys.drop_back())
    Within = Within ? Within->getObject(Key) : nullptr;
  return Within && Within->getBoolean(Keys.back()).value_or(false);
}

static bool fromJSON(const Value &Raw, ClientAbilities &Client,
                     llvm::json::Path Where) {
  const Object *All = Raw.getAsObject();
  Client.ShowsRelated =
      isSet(All, {"capabilities", "textDocument", "publishDiagnostics",
                  "relatedInformation"});
  Client.WatchesFiles =
      isSet(All, {"capabilities", "workspace", "didChangeWatchedFiles",
                  "dynamicRegistration"});
  return bool(llvm::json::ObjectMapper(Raw, Where));
}

static bool fromJSON(const Value &Raw, ChangedFiles &Event,
                     llvm::json::Path Where) {
  llvm::json::ObjectMapper In(Raw, Where);
  return In && In.map("changes", Event.Changes);
}

static llvm::Error failure(ErrorCode Code, const llvm::Twine &Reason) {
  return llvm::make_error<llvm::lsp::LSPError>(Reason.str(), Code);
}

/// Editors call any '.h' file C, and some send every file of a project.
static bool isChecked(const Uri &File) {
  return !isSettingsFile(File.file()) &&
         llvm::sys::path::extension(File.file()) != ".c";
}

Server::Server(const Options &Given, llvm::raw_ostream &Out)
    : Transport(std::unique_ptr<llvm::lsp::JSONTransportInput>(), Out),
      Handlers(Transport),
      Files(Given, std::bind_front(&Server::publish, this)) {
  Handlers.method("initialize", this, &Server::onInitialize);
  Handlers.method("shutdown", this, &Server::onShutdown);
  Handlers.method("textDocument/hover", this, &Server::onHover);
  Handlers.method("textDocument/codeAction", this, &Server::onCodeAction);
  Handlers.notification("initialized", this, &Server::onInitialized);
  Handlers.notification("textDocument/didOpen", this, &Server::onOpen);
  Handlers.notification("textDocument/didChange", this, &Server::onChange);
  Handlers.notification("textDocument/didSave", this, &Server::onSave);
  Handlers.notification("textDocument/didClose", this, &Server::onClose);
  Handlers.notification("workspace/didChangeWatchedFiles", this,
                        &Server::onChangeOnDisk);
}

void Server::refuse(ErrorCode Code, const llvm::Twine &Reason) {
  Transport.reply(nullptr, failure(Code, Reason));
}

void Server::handle(llvm::StringRef Message) {
  if (nestsTooDeeply(Message))
    return refuse(ErrorCode::ParseError, "the message is nested too deeply");
  // Some editors pass on the bytes of a Latin-1 comment as they are.
  llvm::Expected<Value> Parsed = llvm::json::parse(asUtf8(Message));
  if (!Parsed)
    return refuse(ErrorCode::ParseError, llvm::toString(Parsed.takeError()));
  if (!Parsed->getAsObject())
    return refuse(ErrorCode::InvalidRequest, "a message must be an object");
  dispatch(*Parsed->getAsObject());
}

void Server::dispatch(Object &Message) {
  const Value *Id = Message.get("id");
  // The only request that the server makes needs no answer.
  if (!Message.get("method") && (Message.get("result") || Message.get("error")))
    return;
  if (Id && !Id->getAsInteger() && !Id->getAsString())
    return refuse(ErrorCode::InvalidRequest,
                  "an id must be an integer or a string");
  const std::optional<llvm::StringRef> Method = Message.getString("method");
  if (!Method || Message.getString("jsonrpc") != "2.0")
    return Transport.reply(
        Id ? *Id : nullptr,
        failure(ErrorCode::InvalidRequest,
                "a message must have a method and be of JSON-RPC 2.0"));
  Value *Given = Message.get("params");
  Value Parameters = Given ? std::move(*Given) : nullptr;
  if (Id)
    call(*Method, std::move(Parameters), *Id);
  else if (*Method == "exit")
    Exited = true;
  else if (Now == Phase::Running)
    Handlers.onNotify(*Method, std::move(Parameters));
}

void Server::call(llvm::StringRef Method, Value Parameters, Value Id) {
  auto Refuse = [&](ErrorCode Code, llvm::StringRef Reason) {
    Transport.reply(std::move(Id), failure(Code, Reason));
  };
  if (Now == Phase::ShutDown)
    Refuse(ErrorCode::InvalidRequest, "the server is shut down");
  else if (Now == Phase::New && Method != "initialize")
    Refuse(ErrorCode::ServerNotInitialized, "'initialize' must come first");
  else if (Now == Phase::Running && Method == "initialize")
    Refuse(ErrorCode::InvalidRequest, "the server is initialized already");
  else
    Handlers.onCall(Method, std::move(Parameters), std::move(Id));
}

void Server::onInitialize(const ClientAbilities &Client, Reply Send) {
  Now = Phase::Running;
  ShowsRelated = Client.ShowsRelated;
  WatchesFiles = Client.WatchesFiles;
  Object Sync{{"openClose", true},
              {"change",
               static_cast<int>(llvm::lsp::TextDocumentSyncKind::Incremental)},
              {"save", true}};
  Object Actions{{"codeActionKinds", Array{llvm::lsp::CodeAction::kQuickFix}}};
  Send(Object{
      {"capabilities", Object{{"textDocumentSync", std::move(Sync)},
                              {"hoverProvider", true},
                              {"codeActionProvider", std::move(Actions)}}},
      {"serverInfo", Object{{"name", "invar"}, {"version", toolVersion()}}}});
}

void Server::onInitialized(const llvm::lsp::NoParams &) {
  if (!std::exchange(WatchesFiles, false))
    return;
  Array Watchers{
      Object{{"globPattern", "**/*.{h,hh,hpp,hxx,inc,inl,ipp,tpp,yaml,yml}"}}};
  for (const llvm::StringRef Name : SettingsFiles)
    Watchers.push_back(Object{{"globPattern", ("**/" + Name).str()}});
  Object Registration{
      {"id", "files"},
      {"method", "workspace/didChangeWatchedFiles"},
      {"registerOptions", Object{{"watchers", std::move(Watchers)}}}};
  Transport.call("client/registerCapability",
                 Object{{"registrations", Array{std::move(Registration)}}},
                 "files");
}

void Server::onShutdown(const llvm::lsp::NoParams &, Reply Send) {
  Now = Phase::ShutDown;
  Files.clear();
  Send(nullptr);
}

void Server::onOpen(const llvm::lsp::DidOpenTextDocumentParams &Event) {
  const llvm::lsp::TextDocumentItem &Item = Event.textDocument;
  if (isChecked(Item.uri))
    Files.open(Item.uri, Item.version, Item.text);
}

void Server::onChange(const llvm::lsp::DidChangeTextDocumentParams &Event) {
  if (isChecked(Event.textDocument.uri) && !Files.edit(Event))
    llvm::lsp::Logger::error("{0} was changed, but is not open",
                             Event.textDocument.uri.uri());
}

void Server::onSave(const llvm::lsp::DidCloseTextDocumentParams &Event) {
  Files.changedOnDisk(Event.textDocument.uri);
}

void Server::onClose(const llvm::lsp::DidCloseTextDocumentParams &Event) {
  Files.close(Event.textDocument.uri);
}

void Server::onChangeOnDisk(const ChangedFiles &Event) {
  for (const llvm::lsp::TextDocumentIdentifier &Each : Event.Changes)
    Files.changedOnDisk(Each.uri);
}

/// Refers to the URIs in Found.
Value Server::diagnosticOf(const Finding &Found) const {
  Value Encoded = toJSON(Found.Shown);
  Object &Fields = *Encoded.getAsObject();
  if (!Found.Check.empty())
    Fields["code"] = Found.Check;
  if (ShowsRelated || !Found.Shown.relatedInformation)
    return Encoded;
  std::string Message = Found.Shown.message;
  for (const auto &[Where, Text] : *Found.Shown.relatedInformation)
    Message += "\n" + asUtf8(llvm::sys::path::filename(Where.uri.file())) +
               ":" + std::to_string(Where.range.start.line + 1) + ": " + Text;
  Fields["message"] = std::move(Message);
  Fields.erase("relatedInformation");
  return Encoded;
}

void Server::publish(const Uri &File, std::optional<std::int64_t> Version,
                     llvm::ArrayRef<const Finding *> Findings) {
  Array Diagnostics;
  for (const Finding *Found : Findings)
    Diagnostics.push_back(diagnosticOf(*Found));
  Object Event{{"uri", File}, {"diagnostics", std::move(Diagnostics)}};
  if (Version)
    Event["version"] = *Version;
  Transport.notify("textDocument/publishDiagnostics", std::move(Event));
}

static bool overlap(const llvm::lsp::Range &A, const llvm::lsp::Range &B) {
  return A.start <= B.end && B.start <= A.end;
}

void Server::onHover(const llvm::lsp::TextDocumentPositionParams &Asked,
                     Reply Send) {
  // Files that instantiate one template may each have their own verdicts.
  std::vector<llvm::StringRef> Texts;
  llvm::lsp::Range Name;
  for (const Answer *Known : Files.currentAnswers())
    for (const RoutineHover &Routine : Known->Routines)
      for (const llvm::lsp::Location &Mention : Routine.Mentions)
        if (Mention.range.contains(Asked.position) &&
            Mention.uri == Asked.textDocument.uri &&
            !llvm::is_contained(Texts, Routine.Markdown)) {
          Texts.emplace_back(Routine.Markdown);
          Name = Mention.range;
        }
  if (Texts.empty())
    return Send(nullptr);
  llvm::lsp::Hover Shown(Name);
  Shown.contents.value = llvm::join(Texts, "\n---\n\n");
  Send(toJSON(Shown));
}

void Server::onCodeAction(const llvm::lsp::CodeActionParams &Asked,
                          Reply Send) {
  const llvm::StringRef Kind = llvm::lsp::CodeAction::kQuickFix;
  Array Actions;
  if (!Asked.context.only.empty() &&
      !llvm::is_contained(Asked.context.only, Kind))
    return Send(std::move(Actions));
  // Editors ask about the cursor, and users mean its line.
  const llvm::lsp::Range Lines({Asked.range.start.line, 0},
                               {Asked.range.end.line, INT_MAX});
  for (const Answer *Known : Files.currentAnswers())
    for (const Finding &Found : Known->Findings) {
      if (Found.Fix.empty() || Found.File != Asked.textDocument.uri ||
          !overlap(Found.Shown.range, Lines))
        continue;
      llvm::lsp::WorkspaceEdit Edit;
      for (const Insertion &Each : Found.Fix)
        Edit.changes[Each.Where.uri.uri().str()].push_back(
            {Each.Where.range, Each.Text});
      Value Action = Object{{"title", Found.FixTitle},
                            {"kind", Kind},
                            {"diagnostics", Array{diagnosticOf(Found)}},
                            {"edit", Edit}};
      if (!llvm::is_contained(Actions, Action))
        Actions.push_back(std::move(Action));
    }
  Send(std::move(Actions));
}

} // namespace invar::lsp
