// A lambda in a constant global can be called by anyone and breaks its argument.
// expect: violated spoil
class [[invariant(x >= 0)]] A {
public:
  int x = 0;
};
inline constexpr auto spoil = [](A &a) { a.x = -1; };
