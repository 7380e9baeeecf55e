// The NOLINT comments of one file, read as clang-tidy reads them.

#include "NoLint.h"

#include "invar/Driver/Patterns.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <limits>

namespace invar {
namespace {

using llvm::StringRef;

constexpr llvm::StringLiteral Marker = "NOLINT";

std::optional<std::string> globsAtStartOf(StringRef Text) {
  if (!Text.consume_front("(") || !Text.contains(')'))
    return std::nullopt;
  return llvm::join(splitGlobs(Text.split(')').first), ",");
}

} // namespace

NoLintComments::NoLintComments(StringRef File, SourceCache &Sources) {
  if (!Sources.text(File).contains(Marker))
    return;
  for (unsigned Line = 1; Line <= Sources.lineCount(File); ++Line)
    readLine(Sources.line(File, Line), Line);
}

void NoLintComments::readLine(StringRef Text, unsigned Line) {
  while (Text.contains(Marker)) {
    Text = Text.split(Marker).second;
    const StringRef Kind = Text.take_while(llvm::isAlpha);
    Text = Text.drop_front(Kind.size());
    const std::optional<std::string> Globs = globsAtStartOf(Text);
    if (Kind.empty()) {
      Spans.push_back({Line, Line, Globs});
    } else if (Kind == "NEXTLINE") {
      Spans.push_back({Line + 1, Line + 1, Globs});
    } else if (Kind == "BEGIN") {
      Open.push_back({Line, std::numeric_limits<unsigned>::max(), Globs});
    } else if (Kind == "END" && !Open.empty() && Open.back().Globs == Globs) {
      Spans.push_back({Open.back().First, Line, Globs});
      Open.pop_back();
    }
  }
}

bool NoLintComments::Span::covers(StringRef Check, unsigned Line) const {
  if (Line < First || Line > Last)
    return false;
  return !Globs || llvm::any_of(splitGlobs(*Globs), [&](StringRef Glob) {
    return matchesName(Glob, Check);
  });
}

bool NoLintComments::silences(StringRef Check, unsigned Line) const {
  return llvm::any_of(
      Spans, [&](const Span &Each) { return Each.covers(Check, Line); });
}

std::optional<unsigned> NoLintComments::openBlock(StringRef Check,
                                                  unsigned Line) const {
  for (const Span &Each : Open)
    if (Each.covers(Check, Line))
      return Each.First;
  return std::nullopt;
}

} // namespace invar
