// A visitor made of lambdas.

#ifndef INVAR_IR_OVERLOADED_H
#define INVAR_IR_OVERLOADED_H

namespace invar {

template <class... Cases> struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases> Overloaded(Cases...) -> Overloaded<Cases...>;

} // namespace invar

#endif
