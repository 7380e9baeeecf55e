// A protected routine that stays protected may leave the object open.
// expect: proved
class [[invariant(x >= 0)]] Base {
protected:
  void spoil() { x = -1; }
  int x = 0;
};
class D : public Base {
protected:
  using Base::spoil;
};
