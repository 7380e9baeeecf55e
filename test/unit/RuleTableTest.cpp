// The tables of rules and checks.

#include "invar/IR/Check.h"
#include "invar/Rule/Table.h"

#include <gtest/gtest.h>

#include <set>

namespace invar {
namespace {

TEST(CheckTable, FollowsTheEnumerationAndHasDistinctNames) {
  std::set<std::string> Names;
  for (const CheckInfo &Info : allChecks()) {
    EXPECT_EQ(&infoOf(Info.Id), &Info);
    EXPECT_TRUE(Info.Name.starts_with("invar-"));
    EXPECT_TRUE(Names.insert(Info.Name.str()).second) << Info.Name.str();
  }
}

TEST(RuleTable, FindsEachRuleByName) {
  for (const Rule &Row : allRules())
    EXPECT_EQ(findRule(Row.Name), &Row);
  EXPECT_EQ(findRule("weak"), nullptr);
}

} // namespace
} // namespace invar
