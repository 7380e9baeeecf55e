// The work that is left for one file, counted alike on every machine.

#ifndef INVAR_RULES_BUDGET_H
#define INVAR_RULES_BUDGET_H

#include <cstdint>
#include <string>

namespace invar {

/// Counts in the solver's steps. Other work is priced by the time that it takes
/// beside them.
class Budget {
public:
  static constexpr std::uint64_t Statement = 20, Term = 5;

  explicit Budget(unsigned Millions) : Millions(Millions) {}

  void charge(std::uint64_t Steps) { Spent += Steps; }
  bool exhausted() const { return Spent / 1000000 >= Millions; }
  /// Completes "cannot decide, because ...".
  std::string reason() const {
    return "this file has used its " + std::to_string(Millions) +
           " million steps; --file-limit raises the limit";
  }

private:
  unsigned Millions;
  std::uint64_t Spent = 0;
};

} // namespace invar

#endif
