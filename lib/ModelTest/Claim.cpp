#include "Claim.h"

namespace invar::modeltest {
namespace {

using Reason = Departure::Reason;

/// A condition that holds if something else is observed.
std::string differs(const Seen &Real) {
  llvm::StringRef Value = Real.Value;
  const std::string Observed = "(" + Real.Expression + ")";
  if (Value.ends_with("nan"))
    return Observed + " == " + Observed;
  if (Value.consume_back("inf"))
    return Observed + " != " + Value.str() + "__builtin_inf()";
  if (Value.contains('p'))
    return Observed + " != " + Real.Value;
  return "(long long)" + Observed + " != (long long)" + Real.Value + "ULL";
}

} // namespace

Claim::Claim(const Trial &Run, bool InDetail) : Run(Run), InDetail(InDetail) {
  for (const auto [Number, Each] : llvm::enumerate(Run.Steps)) {
    const bool Open = Run.Tested->Open || (Each.Drawn && Each.Drawn->Open);
    if (Each.Drawn)
      addOperation(Number, Open);
    else
      Body += "  " + Each.Text + "\n";
    if (InDetail)
      Body += "  if (stopAt == " + std::to_string(Number) + ") " +
              depart(Reason::Passed, Number, /*Open=*/true) + "\n";
    // The state is compared once the objects are filled.
    if (Number + 1 < Run.Steps.size() && Run.Steps[Number + 1].Drawn->fills())
      continue;
    for (const Seen &Real : Each.State)
      Body += "  if (" + differs(Real) + ") " +
              depart(Reason::Value, Number, Open || Real.Open, &Real) + "\n";
  }
}

std::string Claim::depart(Reason Why, std::size_t StepNumber, bool Open,
                          const Seen *Real) {
  const int Number = static_cast<int>(Departures.size()) + 1;
  Departures.push_back({Why, StepNumber, Real, Open ? -Number : Number});
  return "return " + std::to_string(Departures.back().Result) + ";";
}

void Claim::addOperation(std::size_t Number, bool Open) {
  const Step &Done = Run.Steps[Number];
  const std::string Otherwise = depart(Reason::Ending, Number, Open);
  if (Done.Drawn->ends())
    Body += "  if (stopAt < 0) return 0;\n";
  Body += "  try { { " + Done.Text + " } ";
  if (Done.Drawn->ends() || !Done.Thrown.empty())
    Body += Otherwise;
  if (Done.Thrown == "...") {
    Body += " } catch (...) {}\n";
    return;
  }
  if (!Done.Thrown.empty())
    Body += " } catch (const " + Done.Thrown + " &) {";
  Body += " } catch (...) { " + Otherwise + " }\n";
}

void Claim::define(std::size_t Index, llvm::raw_ostream &Out) const {
  auto Post = [&](llvm::StringRef Condition) {
    Out << "[[invar::post(result: " << Condition << ")]]\n";
  };
  if (Run.Verified)
    Out << "[[invar::pre(x == " << Run.Given << ")]]\n";
  if (InDetail) {
    for (const Departure &Each : Departures)
      Post(Each.never());
  } else if (Run.Verified) {
    Post(Determined);
    Post(RuledOut);
  }
  Out << "int trial" << Index << "(int x, int stopAt) {\n"
      << Body << "  return 0;\n}\n";
}

std::optional<std::size_t> Claim::indexOf(llvm::StringRef Routine) {
  std::size_t Index = 0;
  if (Routine.rsplit("::trial").second.getAsInteger(10, Index))
    return std::nullopt;
  return Index;
}

} // namespace invar::modeltest
