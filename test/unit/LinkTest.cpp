// Summaries and the linker, on programs built by hand.

#include "invar/IR/Builder.h"
#include "invar/IR/Printer.h"
#include "invar/Link/Channel.h"
#include "invar/Link/Hashes.h"
#include "invar/Link/Linker.h"

#include <gtest/gtest.h>

#include <random>

namespace invar {
namespace {

/// A file that includes a class Gauge, whose invariant is 'level >= 0'.
struct File {
  /// Padding moves the tags of the fields that follow.
  explicit File(unsigned Padding = 0) {
    for (unsigned Index = 0; Index < Padding; ++Index)
      Unit.addField(nullptr, "padding", Int);
    Gauge.Link = {"5Gauge", true};
    Level = &Unit.addField(&Gauge, "level", Int);
    Clause &Positive = Unit.addClause(Gauge);
    Positive.Self = Terms.variable("this", Sort::Address);
    Positive.Condition.Value = Terms.lessEqual(
        Terms.integer(0), Terms.load(Int, Terms.member(Positive.Self, *Level)));
  }

  Function &declare(const std::string &Name, bool Member) {
    Function &Added = Unit.addFunction();
    Added.Name = Added.ShortName = Name;
    Added.Link = {Name, true};
    Added.Result.Ty = Unit.voidType();
    if (Member) {
      Added.Kind = FunctionKind::Method;
      Added.Owner = &Gauge;
      Added.This = Terms.variable("this", Sort::Address);
    }
    return Added;
  }
  void calls(Function &Caller, const Function &Callee) {
    Caller.Body = Code.collect([&] { Code.emit(stmt::Call{&Callee}); });
  }
  void sets(Function &Method, std::int64_t Value) {
    Method.Body = Code.collect(
        [&] { Code.write(Method.This, *Level, Terms.integer(Value)); });
  }
  std::string bytes() const {
    return summarize(Unit, [](llvm::StringRef Name) { return Name.str(); });
  }

  Program Unit;
  TermPool &Terms = Unit.Terms;
  Builder Code{Unit};
  const Type *Int = Unit.integerType(32, true);
  Class &Gauge = Unit.addClass("Gauge");
  Field *Level;
};

std::unique_ptr<Linker> linkerOf(std::initializer_list<const File *> Files) {
  std::vector<LinkInput> Inputs;
  for (const File *Each : Files)
    Inputs.push_back({llvm::cantFail(FileIR::read(Each->bytes()))});
  return std::make_unique<Linker>(std::move(Inputs));
}

const Function &named(const Program &Unit, llvm::StringRef Name) {
  for (const Function &Each : Unit.functions())
    if (Each.Name == Name)
      return Each;
  throw std::out_of_range(Name.str());
}

std::string storedBy(const Program &Unit, llvm::StringRef Name) {
  const auto *Write = named(Unit, Name).Body.value().front().as<stmt::Store>();
  return toString(Write->Address, Unit) + " := " + toString(Write->Value, Unit);
}

/// A caller of Gauge::set, and a file that defines it.
struct TwoFiles : testing::Test {
  TwoFiles() {
    Caller.calls(Caller.declare("run", true), Declared);
    Definer.sets(Defined, 7);
  }

  File Caller, Definer{5};
  Function &Declared = Caller.declare("set", true);
  Function &Defined = Definer.declare("set", true);
};

TEST_F(TwoFiles, ABodyComesFromTheOtherFileWithItsFieldsRenumbered) {
  auto Unit = llvm::cantFail(linkerOf({&Caller, &Definer})->link(0));
  EXPECT_EQ(storedBy(*Unit, "set"), storedBy(Definer.Unit, "set"));
  EXPECT_EQ(Unit->classes().size(), 1U);
  EXPECT_TRUE(named(*Unit, "set").Imported);
  EXPECT_FALSE(named(*Unit, "run").Imported);
}

TEST_F(TwoFiles, TwoDifferentDefinitionsLeaveItOutOfSight) {
  File Rival;
  Rival.sets(Rival.declare("set", true), 8);
  auto Unit = llvm::cantFail(linkerOf({&Caller, &Definer, &Rival})->link(0));
  const auto *Call = named(*Unit, "run").Body.value()[0].as<stmt::Call>();
  EXPECT_FALSE(Call->Callee->Body);
}

TEST_F(TwoFiles, AClassWithOtherMembersIsAnotherClass) {
  Definer.Unit.addField(&Definer.Gauge, "extra", Definer.Int);
  auto Project = linkerOf({&Caller, &Definer});
  EXPECT_FALSE(named(*llvm::cantFail(Project->link(0)), "set").Body);
  EXPECT_EQ(Project->undefinedRoutines().size(), 1U);
}

TEST_F(TwoFiles, ADefinitionMustSeeTheContractThatCallersRelyOn) {
  Declared.Link.Annotations = "post level > 0\n";
  EXPECT_EQ(linkerOf({&Caller, &Definer})->undefinedRoutines().size(), 1U);
  Defined.Link.Annotations = "pre true\npost level > 0\n";
  EXPECT_TRUE(linkerOf({&Caller, &Definer})->undefinedRoutines().empty());
}

TEST_F(TwoFiles, TheDigestFollowsWhatIsUsedAndNothingElse) {
  const std::string Before = linkerOf({&Caller, &Definer})->digest(0);
  File Stranger;
  Function &Unrelated = Stranger.declare("unrelated", false);
  Stranger.calls(Unrelated, Unrelated);
  auto Project = linkerOf({&Stranger, &Caller, &Definer});
  EXPECT_EQ(Project->digest(0), "");
  EXPECT_EQ(Project->digest(1), Before);
  Definer.sets(Defined, -1);
  EXPECT_NE(linkerOf({&Caller, &Definer})->digest(0), Before);
}

TEST_F(TwoFiles, ARoutineInAHeaderGoesToTheFirstFile) {
  Caller.sets(Declared, 7);
  auto Project = linkerOf({&Caller, &Definer});
  EXPECT_FALSE(named(*llvm::cantFail(Project->link(0)), "set").Imported);
  EXPECT_EQ(Project->digest(1), "");
}

TEST_F(TwoFiles, AnyChangedOrMissingByteIsNoticed) {
  const std::string Whole = Definer.bytes();
  for (std::size_t Index = 0; Index < Whole.size(); ++Index) {
    std::string Changed = Whole;
    Changed[Index] ^= 1;
    EXPECT_TRUE(llvm::errorToBool(FileIR::read(Changed).takeError()));
    EXPECT_TRUE(
        llvm::errorToBool(FileIR::read(Whole.substr(0, Index)).takeError()));
  }
}

TEST_F(TwoFiles, ASummaryOfAnotherVersionIsRefusedAsSuch) {
  const std::string Whole = Definer.bytes();
  const std::string Old =
      seal("invar summary 1", llvm::StringRef(Whole).split('\n').second);
  EXPECT_EQ(llvm::toString(FileIR::read(Old).takeError()),
            "not a summary of this version of invar");
}

// All but link runs outside a worker, where nothing would catch a crash.
TEST_F(TwoFiles, DamageBehindAGoodChecksumIsAnErrorOrAProgram) {
  const std::string Whole = Definer.bytes();
  const auto [Heading, Payload] = llvm::StringRef(Whole).split('\n');
  const FileIR Intact = llvm::cantFail(FileIR::read(Caller.bytes()));
  std::mt19937 Random(1);
  unsigned Refused = 0, Linked = 0;
  for (unsigned Trial = 0; Trial < 2000; ++Trial) {
    std::string Bytes = Payload.str();
    Bytes[Random() % Bytes.size()] = static_cast<char>(Random() % 40);
    llvm::Expected<FileIR> Read =
        FileIR::read(seal(Heading.rsplit(' ').first, Bytes));
    if (llvm::errorToBool(Read.takeError())) {
      ++Refused;
      continue;
    }
    const Linker Project({{Intact}, {.Contents = *Read, .Dependents = true}});
    Project.undefinedRoutines();
    for (const std::size_t Each : {0, 1})
      if (!Project.digest(Each).empty())
        ++(llvm::errorToBool(Project.link(Each).takeError()) ? Refused
                                                             : Linked);
  }
  EXPECT_GT(Refused, 200U);
  EXPECT_GT(Linked, 200U);
}

/// Addresses whose tags are compared, chosen and passed on.
Term randomAddress(File &In, Term Root, std::mt19937 &Random, unsigned Depth) {
  TermPool &Terms = In.Terms;
  if (Depth == 0)
    return Root;
  Term A = randomAddress(In, Root, Random, Depth - 1);
  Term B = randomAddress(In, Root, Random, Depth - 1);
  Term Loaded = Terms.load(In.Unit.pointerTo(In.Int, true), B);
  switch (Random() % 4) {
  case 0:
    return Terms.member(A, *In.Level);
  case 1:
    return Terms.advance(A, Terms.integer(In.Level->Tag));
  case 2:
    return Terms.ite(
        Terms.equal(Terms.tag(Loaded), Terms.integer(In.Level->Tag)), A, B);
  default:
    return Terms.ite(Terms.equal(A, Terms.advance(Loaded, Terms.integer(1))),
                     Terms.member(B, *In.Level), Loaded);
  }
}

/// The constants that stand as tags, and those that stand as indices.
std::pair<std::set<Integer>, std::set<Integer>> constantsOf(Term Root) {
  std::set<Integer> Tags, Indices;
  walk(Root, [&](Term Each) {
    const bool Compares = Each->is(Op::Equal) && Each->operand(0)->is(Op::Tag);
    if ((Each->is(Op::At) || Compares) && Each->operand(1)->isConstant())
      Tags.insert(Each->operand(1)->Value);
    if (Each->is(Op::At) && Each->operand(2)->isConstant())
      Indices.insert(Each->operand(2)->Value);
    return true;
  });
  return {Tags, Indices};
}

TEST(Link, RenumbersTagsButNoNumberThatLooksLikeOne) {
  std::mt19937 Random(2);
  for (unsigned Trial = 0; Trial < 300; ++Trial) {
    File Source(9);
    Function &Method = Source.declare("set", true);
    Term Address = randomAddress(Source, Method.This, Random, 3);
    Method.Body = Source.Code.collect([&] {
      Source.Code.emit(
          stmt::Store{Address, Source.Int, Source.Terms.integer(0)});
    });
    auto Unit = llvm::cantFail(linkerOf({&Source})->link(0));
    const auto *Write = named(*Unit, "set").Body.value()[0].as<stmt::Store>();
    auto [Tags, Indices] = constantsOf(Write->Address);
    Tags.erase(Integer(Unit->classes().front().Fields.front()->Tag));
    EXPECT_TRUE(Tags.empty());
    EXPECT_EQ(Indices, constantsOf(Address).second);
  }
}

TEST(Link, RefusesANumberWithTooManyDigits) {
  auto Reads = [](std::size_t Zeros) {
    const std::string Digits = std::string(Zeros, '\x80') + '\0';
    Channel Bytes(Digits);
    std::uint64_t Value = 0;
    Bytes.number(Value);
    return Bytes.finished();
  };
  EXPECT_TRUE(Reads(9));
  EXPECT_FALSE(Reads(10));
}

} // namespace
} // namespace invar
