// A using-declaration makes public a protected routine that breaks the invariant.
// expect: not-proved spoil
class [[invariant(x >= 0)]] Base {
protected:
  void spoil() { x = -1; }
  int x = 0;
};
class D : public Base {
public:
  using Base::spoil;
};
