// A file-local constant lambda runs in place.
// expect: proved
class [[invariant(x >= 0)]] A {
public:
  int x = 0;
};
static constexpr auto spoil = [](A &a) { a.x = -1; };
void reset(A &a) { spoil(a); a.x = 0; }
