// The option parser, and the pages that list options and checks.

#include "invar/Driver/Options.h"
#include "invar/Report/Formats.h"
#include "invar/Rule/Table.h"

#include "llvm/Support/MemoryBuffer.h"

#include <gtest/gtest.h>

#include <random>

namespace invar {
namespace {

using Words = std::vector<std::string>;

Options parsed(const Words &Arguments, Front For = Front::Command) {
  return llvm::cantFail(parseOptions(Arguments, For));
}

std::string errorOf(const Words &Arguments, Front For = Front::Command) {
  return llvm::toString(parseOptions(Arguments, For).takeError());
}

std::string page(const std::string &Name) {
  auto Buffer = llvm::MemoryBuffer::getFile(INVAR_SOURCE_DIR "/docs/" + Name);
  return Buffer ? (*Buffer)->getBuffer().str() : "";
}

TEST(Options, SeparatesFilesOptionsAndCompilerFlags) {
  const Options Chosen =
      parsed({"a.cpp", "--rule", "strong", "b.cpp", "--", "-DX", "--rule=x"});
  EXPECT_EQ(Chosen.Files, (Words{"a.cpp", "b.cpp"}));
  EXPECT_EQ(Chosen.Verify.Rules.Rule, "strong");
  EXPECT_EQ(Chosen.CompilerFlags, (Words{"-DX", "--rule=x"}));
}

TEST(Options, CollectsRepeatedValuesInBothSpellings) {
  const Options Chosen =
      parsed({"--invariant", "ns::A: x == 1", "--invariant=B: ::y >= 0",
              "--assert-macro=CHECK", "--assert-macro", "REQUIRE"});
  EXPECT_EQ(Chosen.Frontend.Invariants,
            (Words{"ns::A: x == 1", "B: ::y >= 0"}));
  EXPECT_EQ(Chosen.Frontend.AssertMacros, (Words{"CHECK", "REQUIRE"}));
}

TEST(Options, SafetyAddsUp) {
  const RuleOptions Some =
      parsed({"--safety=null,bounds", "--safety=asserts"}).Verify.Rules;
  EXPECT_TRUE(Some.CheckNull && Some.CheckBounds && Some.CheckAsserts);
  EXPECT_FALSE(Some.CheckOverflow);
  const RuleOptions All = parsed({"--safety=all"}).Verify.Rules;
  EXPECT_TRUE(All.CheckNull && All.CheckBounds && All.CheckAsserts &&
              All.CheckOverflow);
}

TEST(Options, SetsLimitsAndExceptions) {
  const VerifyOptions Verify = parsed({"--solver-limit=7", "--inline-depth=8",
                                       "--routine-size=9", "--exceptions=all"})
                                   .Verify;
  EXPECT_EQ(Verify.Solving.ResourceLimit, 7U);
  EXPECT_EQ(Verify.Rules.InlineDepth, 8U);
  EXPECT_EQ(Verify.Rules.RoutineSize, 9U);
  EXPECT_TRUE(Verify.Rules.AllExceptions);
  EXPECT_EQ(parsed({"--inline-depth=0"}).Verify.Rules.InlineDepth, 0U);
}

TEST(Options, PluginNeedsNoDashesAndTakesNoFormat) {
  EXPECT_EQ(parsed({"rule=ideal"}, Front::Plugin).Verify.Rules.Rule, "ideal");
  EXPECT_EQ(parsed({"--rule", "ideal"}, Front::Plugin).Verify.Rules.Rule,
            "ideal");
  EXPECT_EQ(errorOf({"a.cpp"}, Front::Plugin), "unknown option 'a.cpp'");
  EXPECT_NE(errorOf({"format=json"}, Front::Plugin), "");
}

TEST(Options, SuggestsWhatIsClose) {
  EXPECT_EQ(errorOf({"--rlue=strong"}),
            "unknown option '--rlue'; did you mean '--rule'?");
  EXPECT_EQ(errorOf({"-rule=strong"}),
            "unknown option '-rule'; did you mean '--rule'?");
  EXPECT_EQ(errorOf({"--format=jsno"}),
            "--format: 'jsno' is not one of text, json, sarif, dot; did you "
            "mean 'json'?");
  EXPECT_EQ(errorOf({"--banana"}), "unknown option '--banana'");
  EXPECT_EQ(errorOf({"-Iinclude"}), "unknown option '-Iinclude'; flags for the "
                                    "compiler go after '--'");
}

TEST(Options, RejectsBadValues) {
  for (const char *Word :
       {"--rule", "--rule=", "--safety=null,", "--exceptions=none",
        "--solver-limit=0", "--solver-limit=-1", "--inline-depth=1x",
        "--routine-size=4294967296", "--invariant=ns::A", "--invariant=: x",
        "--invariant=A: ", "--assert-macro=a b", "--dump-ir=yes"})
    EXPECT_NE(errorOf({Word}), "") << Word;
  EXPECT_NE(errorOf({"--routine", "--", "-DX"}), "");
}

TEST(Options, AcceptsOnlyValidSettingsFromRandomWords) {
  const Words Pieces = {"--",  "=", "-", ",", ":", "::",  "strong",
                        "all", "7", "0", "",  " ", "\xff"};
  std::mt19937 Random(1);
  for (int Round = 0; Round < 5000; ++Round) {
    Words Arguments(1 + Random() % 2);
    for (std::string &Word : Arguments) {
      if (Random() % 4 != 0)
        Word = "--" + allOptions()[Random() % allOptions().size()].Name.str();
      for (unsigned Count = Random() % 3; Count != 0; --Count)
        Word += Pieces[Random() % Pieces.size()];
    }
    llvm::Expected<Options> Chosen = parseOptions(Arguments, Front::Command);
    if (!Chosen) {
      EXPECT_NE(llvm::toString(Chosen.takeError()).find("-"),
                std::string::npos);
      continue;
    }
    EXPECT_NE(findRule(Chosen->Verify.Rules.Rule), nullptr);
    EXPECT_NE(Chosen->Verify.Solving.ResourceLimit, 0U);
  }
}

TEST(Docs, UsageListsExactlyTheOptions) {
  const std::string Usage = page("usage.md");
  for (const OptionInfo &Option : allOptions()) {
    const std::string Row = "\n| `--" + Option.Name.str() +
                            (Option.Value.empty() ? "" : "=") +
                            Option.Value.str() + "` |";
    EXPECT_NE(Usage.find(Row), std::string::npos) << Row;
  }
  EXPECT_EQ(llvm::StringRef(Usage).count("\n| `--"), allOptions().size());
}

TEST(Docs, UsageGivesTheDefaultLimits) {
  const std::string Usage = page("usage.md");
  const VerifyOptions Defaults;
  for (const unsigned Limit :
       {Defaults.Solving.ResourceLimit, Defaults.Rules.InlineDepth,
        Defaults.Rules.RoutineSize})
    EXPECT_NE(Usage.find("` | " + std::to_string(Limit) + " |"),
              std::string::npos)
        << Limit;
}

TEST(Docs, UsageAndHelpNameEveryRule) {
  std::string Help;
  llvm::raw_string_ostream Out(Help);
  printOptionHelp(Out);
  for (const Rule &Row : allRules()) {
    const std::string Name = Row.Name.str();
    EXPECT_NE(Help.find(Name), std::string::npos) << Name;
    EXPECT_NE(page("usage.md").find('`' + Name + '`'), std::string::npos)
        << Name;
  }
}

std::string pageName(const CheckInfo &Info) {
  return "checks/" + Info.Name.split('-').second.str() + ".md";
}

TEST(Docs, ChecksListsExactlyTheChecks) {
  const std::string Checks = page("checks.md");
  for (const CheckInfo &Info : allChecks()) {
    const std::string Row = "\n| [`" + Info.Name.str() + "`](" +
                            pageName(Info) + ") | " + Info.Summary.str() + " |";
    EXPECT_NE(Checks.find(Row), std::string::npos) << Row;
  }
  EXPECT_EQ(llvm::StringRef(Checks).count("\n| [`invar-"), allChecks().size());
}

// Another test runs the commands whose output the pages show.
TEST(Docs, EachCheckHasItsFaultItsSafeFormAndItsRemedy) {
  for (const CheckInfo &Info : allChecks()) {
    std::string Page = page(pageName(Info));
    std::ranges::replace(Page, '\n', ' ');
    const auto [Fault, Rest] = llvm::StringRef(Page).split("## The safe form");
    EXPECT_TRUE(Fault.contains(Info.Summary)) << Page;
    EXPECT_TRUE(Fault.contains("[" + Info.Name.str() + "]")) << Page;
    EXPECT_TRUE(Rest.contains(" 0 violated, 0 undecided")) << Page;
    EXPECT_TRUE(Rest.contains(Info.Remedy)) << Page;
  }
}

} // namespace
} // namespace invar
