#include "invar/Rule/Table.h"

#include <array>

namespace invar {
namespace {

constexpr Part No = Part::None, Inv = Part::Whole, InvR = Part::Slice,
               LocR = Part::LocalSlice, RemR = Part::RemoteSlice;

// clang-format off
constexpr std::array<Rule, 8> Rules = {{
//                                 BS1   BS2   AS1   AS2  BC1   BC2   BC3   AC1   AC2  all   Dep
  {"weak-s",       "Weak-S",       LocR, InvR, InvR, Inv, InvR, InvR, No,   InvR, Inv, LocR, false, ""},
  {"weak-c",       "Weak-C",       InvR, InvR, InvR, Inv, InvR, InvR, RemR, InvR, Inv, LocR, false, ""},
  {"strong",       "Strong",       InvR, InvR, InvR, Inv, InvR, InvR, No,   InvR, Inv, InvR, true,  ""},
  {"sliced",       "Sliced",       InvR, InvR, InvR, Inv, InvR, InvR, No,   InvR, Inv, LocR, false,
   "the sliced rule assumes that no change to one object breaks a clause of another"},
  {"callbacks",    "Callbacks",    Inv,  No,   Inv,  No,  Inv,  No,   No,   Inv,  No,  Inv,  false,
   "the callbacks rule assumes that no routine breaks a clause of an argument or of any other object"},
  {"ideal",        "Ideal",        Inv,  No,   Inv,  No,  No,   No,   No,   Inv,  No,  Inv,  false,
   "the ideal rule assumes that nothing calls back, and that no routine breaks a clause of another object"},
  {"pointless",    "Pointless",    Inv,  No,   Inv,  No,  No,   No,   Inv,  Inv,  No,  Inv,  false,
   "the pointless rule assumes that nothing calls back, and that every caller proves its target's invariant"},
  {"no-invariant", "No-Invariant", No,   No,   No,   No,  No,   No,   No,   No,   No,  No,   false,
   "the no-invariant rule assumes nothing about invariants and proves nothing about them: only pre and post are checked"},
}};
// clang-format on

} // namespace

llvm::ArrayRef<Rule> allRules() { return Rules; }

const Rule *findRule(llvm::StringRef Name) {
  for (const Rule &Row : Rules)
    if (Row.Name == Name)
      return &Row;
  return nullptr;
}

Rule creation(Rule Base) {
  Base.BS1 = Base.BC3 = No;
  if (Base.AS1 != No)
    Base.AS1 = Base.AC1 = Inv;
  return Base;
}

Rule pure(Rule Base) {
  Base.AS1 = Base.AS2 = Base.AC1 = Base.AC2 = No;
  return Base;
}

} // namespace invar
