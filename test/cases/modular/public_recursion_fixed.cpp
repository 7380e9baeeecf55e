// A public routine calls itself before it changes anything.
// expect: proved
class [[invariant(level >= 0)]] Page {
public:
  void wipe(int delay) { if (delay > 0) return wipe(delay - 1); level = 0; }
  void wipeSoon(int delay) { wipe(delay); }
private:
  int level = 0;
};
