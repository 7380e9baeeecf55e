// The work that is left for one file, counted alike on every machine.

#ifndef INVAR_SUPPORT_BUDGET_H
#define INVAR_SUPPORT_BUDGET_H

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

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

  /// For one of so many routines that are waiting: an equal part of what is
  /// left. Half of the file's steps are a pool, of which it may take half.
  std::uint64_t shareFor(std::size_t Waiting) const {
    const std::uint64_t Left = Total - std::min(Spent, Total);
    const std::uint64_t Pool = Left - std::min(Left, Total / 2);
    return std::min(Left,
                    std::max({Left / Waiting, Pool / 2, Total / MostShares}));
  }
  /// Holds the work until endRoutine() to one routine's share, and returns
  /// that.
  std::uint64_t beginRoutine(std::size_t Waiting) {
    End = Spent + shareFor(Waiting);
    return left();
  }
  /// Runs Work with at most so many of the steps. False if it has used them up.
  template <class Action> bool within(std::uint64_t Steps, Action Work) {
    const std::uint64_t Outer =
        std::exchange(End, std::min(End, Spent + Steps));
    Work();
    const bool Finished = !exhausted();
    End = Outer;
    return Finished;
  }
  /// The work until endRoutine() is too little to count against the file.
  std::uint64_t beginUnpaid() {
    Paid = std::exchange(Spent, 0);
    return End = Total;
  }
  void endRoutine() {
    Spent = std::exchange(Paid, std::nullopt).value_or(Spent);
    End = Total;
  }

private:
  static constexpr std::uint64_t Million = 1000000;
  /// With smaller shares, a file of many routines would finish none of them.
  static constexpr std::uint64_t MostShares = 64;

  std::uint64_t Total, Spent = 0, End;
  /// What had been spent when unpaid work began.
  std::optional<std::uint64_t> Paid;
};

} // namespace invar

#endif
