// libFuzzer targets for what invar parses. $INVAR_FUZZ names the one to run.

#include "../../lib/Frontend/Annotations/AttributeScanner.h"
#include "lsp/Framing.h"
#include "lsp/Server.h"

#include "invar/Driver/Baseline.h"
#include "invar/Driver/Configuration.h"
#include "invar/Driver/TextFile.h"
#include "invar/Link/Hashes.h"
#include "invar/Link/Linker.h"
#include "invar/Project/Shard.h"
#include "invar/Project/StoredResults.h"

#include "clang/Basic/LangOptions.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

#include <cstdlib>

namespace invar {
namespace {

using llvm::StringRef;

/// Refusing the input is as good as taking it.
template <class Value> bool accepted(llvm::Expected<Value> &Result) {
  if (Result)
    return true;
  llvm::consumeError(Result.takeError());
  return false;
}

void require(bool Holds) {
  if (!Holds)
    std::abort();
}

void fuzzAttributes(StringRef Bytes) {
  const std::string Text = Bytes.str();
  clang::LangOptions Language;
  Language.CPlusPlus = Language.CPlusPlus11 = Language.LineComment = true;
  clang::Lexer Raw({}, Language, Text.data(), Text.data(),
                   Text.data() + Text.size());
  std::deque<WrittenAttribute> Found;
  AttributeScanner Scanner(Found);
  std::size_t Hidden = 0;
  clang::Token Next{};
  do {
    Raw.LexFromRawLexer(Next);
    Hidden += Scanner.scan(Next) ? 1 : 0;
  } while (Next.isNot(clang::tok::eof));
  // The compiler must not get to parse any token of a clause.
  std::size_t Recorded = 0;
  for (const WrittenAttribute &Attribute : Found)
    Recorded += Attribute.Arguments.size();
  require(Recorded <= Hidden);
}

void fuzzConfiguration(StringRef Bytes) {
  llvm::Expected<std::string> Text = decodeText(Bytes, ConfigurationName);
  if (!accepted(Text))
    return;
  llvm::Expected<Options> Read =
      applyConfiguration(*Text, "/p/.invar.yaml", {});
  if (!accepted(Read))
    return;
  require(!fingerprint(*Read).empty());
  for (const PathPattern &Glob :
       llvm::concat<const PathPattern>(Read->Included, Read->Excluded))
    Glob.matches("/p/src/a/b/gen.h");
}

void fuzzBaseline(StringRef Bytes) {
  llvm::Expected<std::string> Text = decodeText(Bytes, "baseline");
  if (!accepted(Text))
    return;
  llvm::Expected<Baseline> Read = Baseline::parse(*Text, "baseline");
  accepted(Read);
}

void fuzzSummary(StringRef Bytes) {
  // With a wrong checksum, nothing behind it would be reached.
  const auto [Heading, Payload] = Bytes.split('\n');
  llvm::Expected<FileIR> Read =
      FileIR::read(seal(Heading.rsplit(' ').first, Payload));
  if (!accepted(Read))
    return;
  const Linker Project({{*Read, "one"}, {*Read, "other"}});
  Project.undefinedRoutines();
  if (Project.digest(0).empty())
    return;
  llvm::Expected<std::unique_ptr<Program>> Linked = Project.link(0);
  accepted(Linked);
}

/// Takes what follows the line with the checksum.
void fuzzShard(StringRef Bytes) {
  const std::optional<Shard> Part = fromBytes<Shard>(Bytes);
  if (!Part)
    return;
  for (const ShardResult &Stored : Part->Results)
    if (const std::optional<Results> Found = loadResults(Stored.Results))
      require(loadResults(storeResults(*Found)).has_value());
}

/// Each line is a message. The whole is also read as a stream of frames.
void fuzzLanguageServer(StringRef Bytes) {
  lsp::FrameReader Frames;
  for (const StringRef Half : {Bytes.take_front(Bytes.size() / 2),
                               Bytes.drop_front(Bytes.size() / 2)}) {
    Frames.feed(Half);
    for (bool More = true; More;) {
      llvm::Expected<std::optional<std::string>> Message = Frames.next();
      More = !accepted(Message) || Message->has_value();
    }
  }
  const Options Given;
  llvm::raw_null_ostream Out;
  lsp::Server Listener(Given, Out);
  for (const StringRef Message : llvm::split(Bytes, '\n'))
    Listener.handle(Message);
}

auto chosenTarget() {
  auto *Target = llvm::StringSwitch<void (*)(StringRef)>(
                     StringRef(std::getenv("INVAR_FUZZ")))
                     .Case("attributes", fuzzAttributes)
                     .Case("configuration", fuzzConfiguration)
                     .Case("baseline", fuzzBaseline)
                     .Case("summary", fuzzSummary)
                     .Case("shard", fuzzShard)
                     .Case("lsp", fuzzLanguageServer)
                     .Default(nullptr);
  if (!Target)
    llvm::reportFatalUsageError("$INVAR_FUZZ names no target; see utils/fuzz");
  return Target;
}

} // namespace
} // namespace invar

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char *Bytes, std::size_t Size) {
  static const auto Target = invar::chosenTarget();
  Target({Bytes, Size});
  return 0;
}
