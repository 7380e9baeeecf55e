// Appends statements to a body.

#ifndef INVAR_IR_BUILDER_H
#define INVAR_IR_BUILDER_H

#include "invar/IR/Program.h"

namespace invar {

class Builder {
public:
  using Emitter = llvm::function_ref<void()>;

  explicit Builder(Program &Unit) : Unit(Unit), Terms(Unit.Terms) {}

  /// The statements that Emit adds, instead of adding them.
  Statements collect(Emitter Emit);
  template <class Action> void emit(Action Next) {
    Current.push_back({std::move(Next), Where});
  }

  /// A term sees memory when its statement runs. This fixes its value now.
  Term keep(Term Value, std::string Name = "");
  /// The value that is at Address now.
  Term read(const Type *Ty, Term Address);
  Term read(Term Object, const Field &Member);
  void write(const Type *Ty, Term Address, Term Value);
  void write(Term Object, const Field &Member, Term Value);
  Term choose(const Type *Ty, std::string Approximation = "");
  Term allocate(const Type *Ty, std::string Name = "", bool Dynamic = false);
  void assume(Term Condition);
  void require(Hazard Kind, Term Condition, std::string Text);
  void branch(Term Condition, Emitter Then, Emitter Else = {});
  /// The region of one object.
  Region object(Term Address, const Type *Ty);

  Program &Unit;
  TermPool &Terms;
  /// Given to each new statement.
  Location Where;

private:
  Statements Current;
};

} // namespace invar

#endif
