// A trial as a function for the verifier, which returns 0 where it does just
// what the real program did.

#ifndef INVAR_MODELTEST_CLAIM_H
#define INVAR_MODELTEST_CLAIM_H

#include "Trial.h"

namespace invar::modeltest {

/// A place at which the function can return early.
struct Departure {
  enum class Reason : std::uint8_t {
    /// Only to show that the step can end as it really did.
    Passed,
    /// The step ends in another way.
    Ending,
    /// Another value is observed.
    Value,
  };

  Reason Why;
  std::size_t StepNumber;
  const Seen *Real;
  /// What the function returns; it is negative if that is no fault of a model.
  int Result;

  /// A postcondition that holds unless the function can return here.
  std::string never() const { return "result != " + std::to_string(Result); }
};

class Claim {
public:
  /// A postcondition that holds if the models determine all that is not open.
  static constexpr llvm::StringLiteral Determined = "result <= 0";
  /// One that holds if they rule out what really happened.
  static constexpr llvm::StringLiteral RuledOut = "result != 0";
  static constexpr llvm::StringLiteral Preamble =
      "#include <utility>\ntemplate <class T> void forget(T &);\n";

  /// The function has those two postconditions or, InDetail, one for each
  /// departure.
  Claim(const Trial &Run, bool InDetail);

  void define(std::size_t Index, llvm::raw_ostream &Out) const;
  /// The index that define was given for this routine, if it is a claim.
  static std::optional<std::size_t> indexOf(llvm::StringRef Routine);

  /// In the order of execution.
  std::vector<Departure> Departures;

private:
  /// The statement that returns.
  std::string depart(Departure::Reason Why, std::size_t StepNumber, bool Open,
                     const Seen *Real = nullptr);
  void addOperation(std::size_t Number, bool Open);

  const Trial &Run;
  bool InDetail;
  std::string Body;
};

} // namespace invar::modeltest

#endif
