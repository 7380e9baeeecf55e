// The literals of a generated program, and its search through clauses' text.

#include "../../lib/Repro/Literals.h"

#include "invar/IR/TermPool.h"

#include "llvm/ADT/bit.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace invar::repro {
namespace {

TEST(ReproLiterals, IntegersAtTheEndsOfTheirTypes) {
  TermPool Terms;
  EXPECT_EQ(literal(Terms.integer(-powerOfTwo(63))),
            "(-9223372036854775807 - 1)");
  EXPECT_EQ(literal(Terms.integer(powerOfTwo(64) - 1)),
            "18446744073709551615u");
  EXPECT_EQ(literal(Terms.integer(powerOfTwo(64) + 5)),
            "(__int128(1) << 64 | 5u)");
}

TEST(ReproLiterals, FloatsReadBackExactly) {
  TermPool Terms;
  std::mt19937_64 Random(1);
  for (int Round = 0; Round < 2000; ++Round) {
    const auto Number = llvm::bit_cast<double>(Random());
    if (std::isnan(Number))
      continue;
    const std::string Text = literal(Terms.floating(Number, Sort::Float64));
    EXPECT_EQ(std::strtod(Text.c_str(), nullptr), Number) << Text;
  }
  EXPECT_EQ(literal(Terms.floating(-0.0, Sort::Float32)), "-0.0");
  EXPECT_EQ(literal(Terms.floating(NAN, Sort::Float64)), "NAN");
}

TEST(ReproLiterals, TextStaysText) {
  EXPECT_EQ(stringLiteral(llvm::StringRef("a\"\\\n\0"
                                          "1",
                                          6)),
            R"("a\"\\\012\0001")");
}

TEST(ReproLiterals, NamesAreWholeTokens) {
  EXPECT_FALSE(usesName("bold + p.old + p->old + \"old\" + older", "old"));
  EXPECT_EQ(findName("1'000 + '\"' + old(x)", "old"), 14U);
  EXPECT_EQ(pastClosing("old(f(')'), 2) + 1", 3), 14U);
}

} // namespace
} // namespace invar::repro
