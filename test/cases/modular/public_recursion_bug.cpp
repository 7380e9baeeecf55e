// A public routine that calls itself breaks the invariant at the bottom.
// expect: violated Page::wipe
// expect: violated Page::wipeSoon
class [[invariant(level >= 0)]] Page {
public:
  void wipe(int delay) { if (delay > 0) return wipe(delay - 1); level = -1; }
  void wipeSoon(int delay) { wipe(delay); }
private:
  int level = 0;
};
