// The configuration's parser, globs, NOLINT comments and baselines.

#include "invar/Driver/Baseline.h"
#include "invar/Driver/Configuration.h"
#include "invar/Driver/Selection.h"
#include "invar/Driver/TextFile.h"
#include "invar/Report/Formats.h"

#include <gtest/gtest.h>

#include <random>

namespace invar {
namespace {

using Words = std::vector<std::string>;

llvm::Expected<Options> configure(llvm::StringRef Text, const Words &Given) {
  return applyConfiguration(
      Text, "/p/c.yaml", llvm::cantFail(parseOptions(Given, Front::Command)));
}

Options configured(llvm::StringRef Text, const Words &Given = {}) {
  llvm::Expected<Options> Chosen = configure(Text, Given);
  if (Chosen)
    return *Chosen;
  ADD_FAILURE() << llvm::toString(Chosen.takeError());
  return {};
}

std::string errorOf(llvm::StringRef Text, const Words &Given = {}) {
  return llvm::toString(configure(Text, Given).takeError());
}

Obligation findingAt(unsigned Line, const std::string &File = "/p/a.cpp") {
  Obligation Item;
  Item.Result = Verdict::Violated;
  Item.Where = {std::make_shared<const std::string>(File), Line, 1};
  return Item;
}

std::string randomText(const Words &Pieces, std::mt19937 &Random) {
  std::string Text;
  for (unsigned Count = Random() % 12; Count != 0; --Count)
    Text += Pieces[Random() % Pieces.size()];
  return Text;
}

TEST(Configuration, CommandLineReplacesValuesAndAddsToLists) {
  const Options Chosen = configured(
      "rule: strong\nsafety: [null, bounds]\ninline-depth: 3\n"
      "assert-macros: A\nchecks: >\n  -*,\n  invar-exit\n",
      {"--safety=overflow", "--assert-macro=B", "--checks=-invar-exit"});
  const RuleOptions &Rules = Chosen.Verify.Rules;
  EXPECT_EQ(Rules.Rule, "strong");
  EXPECT_EQ(Rules.InlineDepth, 3U);
  EXPECT_TRUE(Rules.CheckOverflow && !Rules.CheckNull && !Rules.CheckBounds);
  EXPECT_EQ(Chosen.Frontend.AssertMacros, (Words{"B", "A"}));
  EXPECT_EQ(Chosen.Checks, (Words{"-*", "invar-exit", "-invar-exit"}));
  EXPECT_TRUE(configured("safety: null, bounds").Verify.Rules.CheckNull);
}

TEST(Configuration, AListMayBeEmpty) {
  EXPECT_EQ(errorOf("exclude: # !none\nchecks: []\ninvariants:\n# - !a"), "");
}

TEST(Configuration, InvariantsHaveSeveralSpellings) {
  for (const char *Text : {"invariants: ['a::B: x', 'a::B: !y']",
                           "invariants:\n- a::B: x\n- a::B: '!y'",
                           "invariants:\n  a::B:\n    - x\n    - \"!y\"\n"})
    EXPECT_EQ(configured(Text).Frontend.InvariantsIfPresent,
              (Words{"a::B: x", "a::B: !y"}));
}

TEST(Configuration, ErrorsHaveTheirPlace) {
  for (const auto &[Text, Start] :
       std::vector<std::pair<const char *, const char *>>{
           {"\nrlue: a", "2:1: unknown key 'rlue'; did you mean 'rule'?"},
           {"banana: 1", "1:1: unknown key 'banana'; the keys are version,"},
           {"format: json", "1:1: 'format' is no key"},
           {"version:\nrule: ideal", "1:1: 'version' needs a value"},
           {"rule:\u00A0ideal\nsafety: all", "1:1: replace the no-break space"},
           {"version: 2", "1:10: this invar reads version 1"},
           {"rule: ideal\nrule: ideal", "2:1: 'rule' is given twice"},
           {"rule:\nsafety: all", "1:1: 'rule' needs a value"},
           {"rule: [a]", "1:8: expected a single value"},
           {"safety:\n- null\n- bonds", "3:3: safety: 'bonds' is not one of"},
           {"checks: -exit", "1:9: checks: 'exit' matches no check; did you "
                             "mean 'invar-exit'?"},
           {"solver-limit: 0", "1:15: solver-limit: '0' is not"},
           {"exclude: *.h", "1:11: put quotes"},
           {"invariants:\n  A: !done", "2:6: put quotes"},
           {"invariants:\n  A: ! done", "2:6: put quotes"},
           {"invariants:\n  A:\n", "2:3: 'A' needs a value"},
           {"rule: 'a", "1:7: this quote is not closed"},
           {"rule: \"a", "1:8: not valid YAML"},
           {"invariants:\n  A:\n  - !done # c\n\n  - x", "3:5: put quotes"},
           {"exclude: [a, !b ]", "1:14: put quotes"},
           {"exclude: !b\nrule: strong", "1:10: put quotes"},
           {"rule: ideal\n---\nrlue: a", "3:1: unknown key"},
           {"rule=strong", "1:1: expected lines"}}) {
    const std::string Message = errorOf(Text);
    EXPECT_TRUE(Message.starts_with("/p/c.yaml:" + std::string(Start)))
        << Message << "\nfor " << Text;
  }
  EXPECT_NE(errorOf("rule: stong", {"--rule=strong"}), "");
}

TEST(Configuration, RandomTextGivesOptionsOrAPlacedError) {
  const Words Pieces = {"rule", "invariants", "checks", "strong", ": ", "\n",
                        "- ",   "  ",         "[",      "]",      "{",  "}",
                        "'",    "!",          "&",      "*",      "|",  "? ",
                        ",",    "---\n",      "%",      "#",      "\t", "\""};
  std::mt19937 Random(1);
  for (int Round = 0; Round < 20000; ++Round) {
    const std::string Text = randomText(Pieces, Random);
    const std::string Message = errorOf(Text);
    EXPECT_TRUE(Message.empty() || Message.starts_with("/p/c.yaml:")) << Text;
  }
  EXPECT_NE(errorOf("invariants: " + std::string(5000, '[')), "");
}

TEST(Fingerprint, FollowsWhatCanChangeAVerdict) {
  const std::string Plain = fingerprint(configured(""));
  EXPECT_EQ(fingerprint(configured("exclude: a", {"--format=json", "-ox"})),
            Plain);
  EXPECT_EQ(fingerprint(configured("rule: strong", {"--inline-depth=2"})),
            fingerprint(configured("inline-depth: 2", {"--rule=strong"})));
  for (const char *Text : {"rule: strong", "safety: null", "solver-limit: 9",
                           "assert-macros: A", "invariants: 'A: x'"})
    EXPECT_NE(fingerprint(configured(Text)), Plain) << Text;
}

TEST(Paths, GlobsStartFromTheConfiguration) {
  for (const auto &[Glob, Matched, Missed] :
       std::vector<std::array<std::string, 3>>{
           {"gen", "/p/a/gen/x.h", "/p/general/x.h"},
           {"p", "/p/p/x.h", "/p/x.h"},
           {"*.pb.h", "/p/a/x.pb.h", "/q/x.pb.h"},
           {"./gen/", "/p/gen/x.h", "/p/a/gen/x.h"},
           {"a/*.h", "/p/b/../a/x.h", "/p/a/b/x.h"},
           {"a/**/x.h", "/p/a/x.h", "/p/a/b/y.h"},
           {"a/[1].h", "/p/a/[1].h", "/p/a/1.h"},
           {"../q", "/q/x.h", "/p/q/x.h"},
           {"/q", "/q/x.h", "/p/q/x.h"}}) {
    const Options Chosen = configured("exclude: '" + Glob + "'");
    EXPECT_FALSE(wantsFile(Matched, Chosen)) << Glob;
    EXPECT_TRUE(wantsFile(Missed, Chosen)) << Glob;
  }
}

TEST(NoLint, MeansWhatItDoesInClangTidy) {
  for (const auto &[Text, Silenced] :
       std::vector<std::pair<const char *, bool>>{
           {"\n// NOLINT: why", true},
           {"\n// NOLINT (other)", true},
           {"\n// NOLINT(other", true},
           {"\n// NOLINT(*)", true},
           {"\n// NOLINT(a) NOLINT(invar-exit)", true},
           {"\n// NOLINT()", false},
           {"\n// NOLINTS", false},
           {"\n// NOLINT(-invar-leak)", false},
           {"// NOLINT\n", false},
           {"// NOLINTNEXTLINE\r", true},
           {"\n// NOLINTNEXTLINE", false},
           {"NOLINTBEGIN(a, invar-*)\n\nNOLINTEND(a,invar-*)", true},
           {"NOLINTBEGIN NOLINTBEGIN(a) NOLINTEND(a)\n\nNOLINTEND", true},
           {"NOLINTBEGIN\n\nNOLINTEND(invar-exit)", false}}) {
    SourceCache Sources;
    Sources.setText("/p/a.cpp", Text);
    Results Found{{findingAt(2)}};
    select(Found, {}, Sources);
    EXPECT_EQ(Found.Obligations.empty(), Silenced) << Text;
    EXPECT_EQ(Found.Suppressed.size(), Silenced ? 1U : 0U) << Text;
  }
}

TEST(SourceCache, CountsColumnsAsEditorsDo) {
  SourceCache Sources;
  Sources.setText("/p/a.cpp", "\xEF\xBB\xBFé😀\xE9x\r\ny");
  EXPECT_EQ(Sources.column("/p/a.cpp", 1, 11), 5U);
  EXPECT_EQ(Sources.line("/p/./a.cpp", 2), "y");
  EXPECT_EQ(Sources.column("/p/absent", 3, 7), 7U);
}

TEST(Baseline, ExcusesAsManyAsItListsWhateverTheirText) {
  const Words Pieces = {"\"", "\\", "\n", "\r", "\xff", "é", "x", "\t", "{"};
  std::mt19937 Random(1);
  for (int Round = 0; Round < 200; ++Round) {
    const std::string Name = "/a" + randomText(Pieces, Random);
    Obligation Old = findingAt(1, "/p" + Name), New = findingAt(5, "/q" + Name);
    Old.Clause = New.Clause = randomText(Pieces, Random);
    SourceCache Sources;
    Sources.setText(*Old.Where.File, randomText(Pieces, Random));
    const std::vector<const Obligation *> Listed(Random() % 4, &Old);
    const std::string Text = llvm::cantFail(
        decodeText(Baseline::print(Listed, "/p", Sources), "known"));
    Results Found;
    for (; Found.Obligations.size() < 3; ++New.Where.Line)
      Found.Obligations.push_back(New);
    llvm::cantFail(Baseline::parse(Text, "known")).apply(Found, "/q", Sources);
    EXPECT_EQ(Found.Suppressed.size(), Listed.size()) << Text;
  }
}

TEST(Baseline, RejectsWhatItCannotRead) {
  const std::string Header = "{\"invar-baseline\":1}\n";
  for (const auto &[Text, Start] : std::vector<std::array<std::string, 2>>{
           {"", "b:1: this is not a baseline"},
           {"{\"invar-baseline\":2}", "b:1: this invar reads version 1"},
           {Header + "\n{\"file\":1}", "b:3: the entry has no text"},
           {Header + std::string(100000, '['), "b:2: expected one finding"}})
    EXPECT_TRUE(llvm::toString(Baseline::parse(Text, "b").takeError())
                    .starts_with(Start))
        << Start;
}

TEST(Report, KeepsTheWorstVerdictInAnyOrder) {
  // Proved, suppressed, undecided and violated, as four files may give it.
  std::vector<Results> Files(4, Results{{findingAt(1), findingAt(2)}});
  Files[0].Obligations[0].Result = Verdict::Proved;
  Files[1] = {{findingAt(2)}};
  Files[1].Suppressed = {{findingAt(1)}};
  Files[2].Obligations[0].Result = Verdict::Undecided;
  std::array<int, 4> Order = {0, 1, 2, 3};
  do {
    Report Run;
    int Worst = 0;
    for (const int File : Order) {
      Run.add(Files[File]);
      Worst = std::max(Worst, File);
      const Tally Count = Run.tally();
      std::array<std::size_t, 4> Expected = {0, 0, 0, 1};
      ++Expected[Worst];
      EXPECT_EQ((std::array{Count.Proved, Count.Suppressed, Count.Undecided,
                            Count.Violated}),
                Expected);
    }
  } while (std::ranges::next_permutation(Order).found);
}

} // namespace
} // namespace invar
