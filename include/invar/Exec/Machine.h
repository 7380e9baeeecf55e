// Executes statements symbolically, joining paths. This is the one place that
// says what a statement does.

#ifndef INVAR_EXEC_MACHINE_H
#define INVAR_EXEC_MACHINE_H

#include "invar/Exec/Context.h"
#include "invar/Exec/Monitor.h"

namespace invar {

struct Reading;

/// The paths of Now and of the Departures are disjoint, and together cover
/// every way in which the statements so far can have gone. Each change to
/// memory is in the journal, and each fact has come through assume() or
/// grant().
class Machine {
public:
  /// The machine of a routine.
  explicit Machine(Context &Shared);
  /// A trial, which starts from a state of its own and is then thrown away.
  Machine(Machine &Parent, State Start);
  Machine(const Machine &) = delete;
  Machine &operator=(const Machine &) = delete;

  /// A trial from the present state, as if every path led there.
  std::unique_ptr<Machine> trial();
  bool isTrial() const { return Log.Parent != nullptr; }
  Monitor &watcher() { return *Watcher; }
  /// Returns the monitor that watched before.
  std::unique_ptr<Monitor> watchWith(std::unique_ptr<Monitor> Next) {
    return std::exchange(Watcher, std::move(Next));
  }

  void run(llvm::ArrayRef<Statement> Body);
  /// Runs a callee's body; AtExit runs in its activation for each way out.
  void runBody(CallSite &Site, bool Qualified,
               llvm::function_ref<void(Exit)> AtExit = {});
  /// Why a body that is in sight cannot be run here.
  std::optional<std::string> obstacleTo(const CallSite &Site) const;
  bool isRunning(const Function &Callee) const;
  /// Removes the departures since From, with those to one place joined.
  std::vector<Departure> takeDepartures(std::size_t From);
  void join(State &Into, State Other);
  void abandon() { Now.Path = Terms.boolean(false); }

  Term value(Term Expression);
  /// Rebuilds a term from its leaves; Replace may return null for no change.
  Term transform(Term Root, Substitution &Done,
                 llvm::function_ref<Term(Term, llvm::ArrayRef<Term>)> Replace);
  Term unknown(Symbol Sym, Provenance From = {});
  Term arbitrary(const Type *Ty, const Inexactness &Inexact);
  Term freshBool(const Inexactness &Inexact = {});
  Term indexWithin(Term Low, Term High);
  std::vector<Argument> pointersIn(const Argument &Value) {
    return Shared.Pointers.pointersIn(Now.Memory, Value);
  }
  std::vector<HeldPointer> pointersBehind(const Argument &Value) {
    return Shared.Pointers.pointersBehind(Now.Memory, Value);
  }

  void store(Term Address, const Type *Ty, Term Value);
  /// Makes objects arbitrary. The monitor hears of the write.
  void havoc(const Region &Target, const Inexactness &Inexact);
  /// Pointers into some storage may from now on lead anywhere.
  void loseTrackOf(const Area &Moved, const Approximation &Inexact);

  /// Entry and Text say what grants it; neither does for a truth of C++.
  void assume(Term Holds, std::string Entry = "", std::string Text = "",
              Location From = {});
  void grant(Granted Truth);
  /// Grants, for every index in a range, what was found for one.
  void grantForAll(llvm::ArrayRef<Granted> Truths, Term Index, Term Low,
                   Term High, Moment Before);
  /// The facts that Work comes by, instead of granting them.
  std::vector<Granted> collectFacts(llvm::function_ref<void()> Work);
  void raise(Guard Condition);
  void event(std::string Text);

  Context &Shared;
  State Now;
  Location Where;
  std::vector<Activation> Stack;
  std::vector<Departure> Departures;
  Journal Log;
  /// Set for the trial that evaluates a condition, and for its own trials.
  Reading *Condition = nullptr;

private:
  /// One for each kind of statement; a kind without one does not compile.
  friend class Semantics;

  State split(Term When);
  void mayThrow(const std::string &Cause);
  void stop();
  void call(const stmt::Call &S);
  void call(const stmt::Call &S, bool LateBound);
  void apply(CallSite *Site, Summary Does);
  void giveResult(CallSite &Site, const Inexactness &Inexact);
  Term load(const Type *Ty, Term Address);
  /// False if the write must not take place.
  bool noteWrite(const Region &Target, Term Value = nullptr);
  void notePointer(Term Address, const Argument &Pointer);
  void overwrite(Damage What, const Inexactness &Inexact);
  void write(const Damage &What, const Inexactness &Inexact);
  void followMoves(std::size_t First);

  TermPool &Terms;
  /// A trial may leave its mark on the roots from here on, as they end with it.
  unsigned FirstOwnRoot = 0;
  std::unique_ptr<Monitor> Watcher;
};

/// The names that every class which works with a machine needs.
class MachineView {
protected:
  explicit MachineView(Machine &M)
      : M(M), Known(M.Shared.Known), Options(M.Shared.Options),
        Terms(M.Shared.Terms), Addresses(M.Shared.Addresses),
        Memory(M.Shared.Memory), Now(M.Now), Stack(M.Stack),
        Always(Terms.boolean(true)), Never(Terms.boolean(false)) {}

  Machine &M;
  const Analysis &Known;
  const RuleOptions &Options;
  TermPool &Terms;
  invar::Addresses &Addresses;
  History &Memory;
  State &Now;
  std::vector<Activation> &Stack;
  Term Always, Never;
};

} // namespace invar

#endif
