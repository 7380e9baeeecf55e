// Jobs and answers as JSON, for the way between processes.

#include "lsp/Job.h"

#include "invar/Report/SourceCache.h"

namespace invar::lsp {

using llvm::json::Object;
using llvm::json::ObjectMapper;
using llvm::json::Path;
using llvm::json::Value;

static Value toJSON(const Buffer &Item) {
  return Object{{"name", Item.Name}, {"text", Item.Text}};
}

static bool fromJSON(const Value &Raw, Buffer &Item, Path Where) {
  ObjectMapper In(Raw, Where);
  return In && In.map("name", Item.Name) && In.map("text", Item.Text);
}

static bool fromJSON(const Value &Raw, Job &Item, Path Where) {
  ObjectMapper In(Raw, Where);
  return In && In.map("main", Item.Main) && In.map("focus", Item.Focus) &&
         In.map("buffers", Item.Buffers);
}

static Value toJSON(const Insertion &Item) {
  return Object{{"where", Item.Where}, {"text", Item.Text}};
}

static bool fromJSON(const Value &Raw, Insertion &Item, Path Where) {
  ObjectMapper In(Raw, Where);
  return In && In.map("where", Item.Where) && In.map("text", Item.Text);
}

static Value toJSON(const Finding &Item) {
  return Object{{"file", Item.File},
                {"shown", Item.Shown},
                {"check", Item.Check},
                {"title", Item.FixTitle},
                {"fix", Item.Fix}};
}

static bool fromJSON(const Value &Raw, Finding &Item, Path Where) {
  ObjectMapper In(Raw, Where);
  return In && In.map("file", Item.File) && In.map("shown", Item.Shown) &&
         In.map("check", Item.Check) && In.map("title", Item.FixTitle) &&
         In.map("fix", Item.Fix);
}

static Value toJSON(const RoutineHover &Item) {
  return Object{{"mentions", Item.Mentions}, {"markdown", Item.Markdown}};
}

static bool fromJSON(const Value &Raw, RoutineHover &Item, Path Where) {
  ObjectMapper In(Raw, Where);
  return In && In.map("mentions", Item.Mentions) &&
         In.map("markdown", Item.Markdown);
}

static bool fromJSON(const Value &Raw, Answer &Item, Path Where) {
  ObjectMapper In(Raw, Where);
  return In && In.map("findings", Item.Findings) &&
         In.map("routines", Item.Routines) && In.map("inputs", Item.Inputs) &&
         In.map("verified", Item.Verified);
}

static std::string print(const Value &Whole) {
  std::string Line;
  llvm::raw_string_ostream(Line) << Whole;
  return Line;
}

std::string encode(const Job &Asked) {
  return print(Object{{"main", Asked.Main},
                      {"focus", Asked.Focus},
                      {"buffers", Asked.Buffers}});
}

std::string encode(const Answer &Given) {
  return print(Object{{"findings", Given.Findings},
                      {"routines", Given.Routines},
                      {"inputs", Given.Inputs},
                      {"verified", Given.Verified}});
}

std::optional<Job> decodeJob(llvm::StringRef Line) {
  return llvm::expectedToOptional(llvm::json::parse<Job>(Line));
}

std::optional<Answer> decodeAnswer(llvm::StringRef Line) {
  return llvm::expectedToOptional(llvm::json::parse<Answer>(Line));
}

Answer notVerified(const llvm::lsp::Location &Where, const llvm::Twine &Reason,
                   llvm::lsp::DiagnosticSeverity Severity) {
  return {{{Where.uri,
            {Where.range, Severity, "invar",
             asUtf8("this file is not verified: " + Reason.str())}}}};
}

} // namespace invar::lsp
