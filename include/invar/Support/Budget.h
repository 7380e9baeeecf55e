// The work that is left for one file, counted alike on every machine.

#ifndef INVAR_SUPPORT_BUDGET_H
#define INVAR_SUPPORT_BUDGET_H

#include <algorithm>
#include <cstdint>
#include <string>

namespace invar {

/// Counts in the solver's steps. Other work is priced by the time that it takes
/// beside them.
class Budget {
public:
  static constexpr std::uint64_t Statement = 20, Term = 5;

  explicit Budget(unsigned Millions) : Total(Millions * Million), End(Total) {}

  void charge(std::uint64_t Steps) { Spent += Steps; }
  std::uint64_t left() const { return End - std::min(Spent, End); }
  bool exhausted() const { return left() == 0; }
  /// Completes "cannot decide, because ...".
  std::string reason() const {
    return (Spent < Total ? "this routine has used its share of the file's "
                          : "this file has used its ") +
           std::to_string(Total / Million) +
           " million steps; --file-limit raises the limit";
  }

  /// Holds the work until endRoutine() to one routine's share. The last part of
  /// the steps is rationed, so that hard routines do not starve easy ones.
  void beginRoutine() {
    const std::uint64_t Ration = (Total - std::min(Spent, Total)) / Rations;
    End = std::min(Total, std::max(Total - Total / Reserve, Spent + Ration));
  }
  void endRoutine() { End = Total; }

private:
  static constexpr std::uint64_t Million = 1000000;
  /// As divisors: of all steps, and of those that are left.
  static constexpr std::uint64_t Reserve = 4, Rations = 16;

  std::uint64_t Total, Spent = 0, End;
};

} // namespace invar

#endif
