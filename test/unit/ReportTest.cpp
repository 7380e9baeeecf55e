// Gathering results, and each format.

#include "invar/Report/Formats.h"

#include "llvm/Support/JSON.h"

#include <gtest/gtest.h>

#include <random>

namespace invar {
namespace {

Location at(unsigned Line, const std::string &File = "a.cpp") {
  return {std::make_shared<const std::string>(File), Line, 3};
}

Obligation owed(Verdict Result, unsigned Line, const std::string &Clause) {
  Obligation Item;
  Item.Routine = "ns::A::f";
  Item.Signature = "void f()";
  Item.Entry = "AS1";
  Item.Clause = Clause;
  Item.Result = Result;
  Item.Where = at(Line);
  if (Result != Verdict::Proved)
    Item.Message = "'f' fails";
  return Item;
}

template <typename Printer> std::string printed(Printer Print) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Print(Out);
  return Text;
}

llvm::json::Value jsonOf(const Report &Run) {
  return llvm::cantFail(llvm::json::parse(
      printed([&](auto &Out) { printJson(Run, true, Out); })));
}

const llvm::json::Object &firstObligation(const llvm::json::Value &Root) {
  return *Root.getAsObject()->getArray("obligations")->front().getAsObject();
}

TEST(Report, DropsOnlyWhatAnEarlierFileGave) {
  const Obligation Shared = owed(Verdict::Violated, 1, "x");
  Report Run;
  EXPECT_EQ(Run.add({{Shared, Shared}, {"no threads"}}).size(), 2U);
  EXPECT_EQ(
      Run.add({{Shared, owed(Verdict::Undecided, 1, "y")}, {"no threads"}})
          .size(),
      1U);
  EXPECT_EQ(Run.tally().Violated, 2U);
  EXPECT_EQ(Run.tally().Undecided, 1U);
  EXPECT_EQ(Run.results().Assumptions.size(), 1U);
}

TEST(Report, MatchesRoutinesAtQualifiers) {
  EXPECT_TRUE(namesRoutine("f", "ns::A::f"));
  EXPECT_TRUE(namesRoutine("A::f", "ns::A::f"));
  EXPECT_TRUE(namesRoutine("::ns::A::f", "ns::A::f"));
  EXPECT_FALSE(namesRoutine("::A::f", "ns::A::f"));
  EXPECT_FALSE(namesRoutine("f", "ns::A::off"));
}

TEST(Report, KeepsTheCallsThatARoutineReaches) {
  Results Unit;
  Unit.Details.CallGraph = {{"g", "h"}, {"A::f", "g"}, {"other", "g"}};
  keepRoutine(Unit, "f");
  EXPECT_EQ(printed([&](auto &Out) { printDot(Unit.Details, Out); }),
            "digraph calls {\n  rankdir=LR;\n  node [shape=box];\n"
            "  \"A::f\" -> \"g\";\n  \"g\" -> \"h\";\n}\n");
}

TEST(Text, FindingHasNotesAndFixes) {
  Obligation Item = owed(Verdict::Undecided, 4, "x");
  Item.Notes = {{at(2), "here"}, {{}, "nowhere"}};
  Item.Fixes = {{at(9), "A(A &&)\n    = delete;\n"}};
  EXPECT_EQ(printed([&](auto &Out) { printFinding(Item, Out); }),
            "a.cpp:4:3: warning: 'f' fails [invar-undecided]\n"
            "a.cpp:2:3: note: here\n"
            "note: nowhere\n"
            "a.cpp:9:3: note: insert 'A(A &&) = delete;'\n");
}

TEST(Text, ClosingLineCountsAndNamesWhatWasLeftOut) {
  Report Run;
  (void)Run.add({{owed(Verdict::Proved, 1, "x")}, {}, "it trusts you"});
  Run.Unannotated = {"b.cpp", "c.cpp"};
  Run.Failed = {"d.cpp"};
  EXPECT_EQ(printed([&](auto &Out) { printClosing(Run, Out); }),
            "invar: it trusts you\n"
            "invar: 1 proved, 0 violated, 0 undecided; no annotations in 2 "
            "files; could not check d.cpp\n");
}

TEST(Json, UndecidedKeepsWhatItIsAbout) {
  Report Run;
  (void)Run.add({{owed(Verdict::Undecided, 4, "x > 0")}});
  const llvm::json::Value Root = jsonOf(Run);
  const llvm::json::Object &Item = firstObligation(Root);
  EXPECT_EQ(Item.getString("check"), "invar-undecided");
  EXPECT_EQ(Item.getString("about"), "invar-exit");
  EXPECT_EQ(Item.getString("verdict"), "undecided");
  EXPECT_EQ(Item.getString("file"), "a.cpp");
  EXPECT_EQ(Item.getInteger("line"), 4);
  EXPECT_EQ(Item.getInteger("column"), 3);
}

TEST(Json, AnyBytesGiveValidJsonAndValidTextSurvives) {
  std::mt19937 Random(1);
  for (int Round = 0; Round < 300; ++Round) {
    std::string Text(Random() % 12, ' ');
    for (char &Letter : Text)
      Letter = static_cast<char>(Random() % (Round % 2 ? 256 : 128));
    Obligation Item = owed(Verdict::Violated, 1, Text);
    Item.Notes = {{at(1, Text), Text}};
    Report Run;
    (void)Run.add({{Item}, {Text}});
    const llvm::json::Value Root = jsonOf(Run);
    EXPECT_EQ(firstObligation(Root).getString("clause") == Text,
              llvm::json::isUTF8(Text));
  }
}

TEST(Dot, EscapesNamesAndMarksCallbacks) {
  Explanation Details;
  Details.CallGraph = {{"operator\"\"_x", "a\\b\n", false},
                       {"operator\"\"_x", "a\\b\n", true}};
  const std::string Graph = printed([&](auto &Out) { printDot(Details, Out); });
  EXPECT_NE(Graph.find(R"("operator\"\"_x" -> "a\\b\n" [color=red)"),
            std::string::npos);
  EXPECT_EQ(llvm::StringRef(Graph).count("->"), 1U);
}

TEST(Explanation, ShowsGoalsByFacts) {
  Results All;
  All.Obligations = {owed(Verdict::Proved, 5, "x"),
                     owed(Verdict::Violated, 5, "y"),
                     owed(Verdict::Proved, 6, "z")};
  const UsedFact Entry = {"BS1", "x", at(1)}, Pre = {"pre", "n", at(2, "b.h")};
  All.Obligations[0].Needed = {Entry};
  All.Obligations[2].Needed = {Pre, Entry};
  All.Assumptions = {"no threads"};
  All.Details.Clauses = {{"ns::A", "x", "tag", at(1), "A", false, "reads p"}};
  RoutineSummary Routine = {"ns::A::f", "void f()", at(3),     "everyone",
                            "Weak-S",   {"x", "y"}, {"a", "b"}};
  Routine.Calls = {{"g", at(4), true, false, "it is virtual", {"b is other"}}};
  All.Details.Routines = {Routine};
  EXPECT_EQ(printed([&](auto &Out) { printExplanation(All, Out); }),
            R"(class ns::A
  "tag": x  (a.cpp:1:3)
    visible to A; remote: reads p

routine ns::A::f  (a.cpp:3:3)
  signature   void f()
  rule        Weak-S
  visible to  everyone
  slice       x
              y
  frame       a, b
  calls
    g  (line 4)
      CBF: no; it is virtual
      NCA: b is other
  obligations
    G1  AS1  proved     x  (line 5)
    G2  AS1  violated   y  (line 5)
        a.cpp:5:3: warning: 'f' fails [invar-exit]
    G3  AS1  proved     z  (line 6)
  facts needed
    F1  BS1  x  (line 1)
    F2  pre  n  (b.h:2:3)
  goals by facts
        F1  F2
    G1   x   .
    G3   x   x

assumptions
  - no threads

)");
}

} // namespace
} // namespace invar
