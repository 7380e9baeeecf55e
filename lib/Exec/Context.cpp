#include "invar/Exec/Context.h"

#include "invar/Support/LimitReached.h"

namespace invar {

void Context::step() {
  constexpr unsigned TermsPerStatement = 10;
  if (++Steps > Addresses.Allowance ||
      Terms.size() / TermsPerStatement > Addresses.Allowance)
    throw LimitReached{"it takes more than " +
                       std::to_string(Options.RoutineSize) +
                       " steps; --routine-size raises the limit"};
  if (Budget *File = Options.File) {
    if (File->exhausted())
      throw LimitReached{File->reason()};
    File->charge(Budget::Statement);
  }
}

void Context::disclose(std::string Assumption) {
  if (!llvm::is_contained(Out.Assumptions, Assumption))
    Out.Assumptions.push_back(std::move(Assumption));
}

} // namespace invar
